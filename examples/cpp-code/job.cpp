// This file reads job.json.
#include "job.hpp"

#include <fstream>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <string>

namespace {

Boundary boundary_named(const std::string& name) {
  if (name == "periodic") return Boundary::kPeriodic;
  if (name == "outflow") return Boundary::kOutflow;
  if (name == "wall") return Boundary::kWall;
  if (name == "no-slip") return Boundary::kNoSlip;
  throw std::runtime_error("there is no boundary named " + name);
}

}  // namespace

Job read_job(const char* path) {
  std::ifstream file(path);
  if (!file) throw std::runtime_error(std::string("cannot open ") + path);
  const nlohmann::json text = nlohmann::json::parse(file);
  Job job;
  for (int axis = 0; axis < 3; ++axis) {
    const double lower = text.at("lower").at(axis), upper = text.at("upper").at(axis);
    job.n[axis] = text.at("n").at(axis);
    job.spacing[axis] = (upper - lower) / job.n[axis];
    job.boundaries[axis] = boundary_named(text.at("boundaries").at(axis));
  }
  job.gas.isothermal = text.at("eos") == "isothermal";
  if (job.gas.isothermal) {
    job.gas.sound_speed = text.at("sound_speed");
  } else {
    job.gas.gamma = text.at("gamma");
  }
  job.hlle = text.at("scheme") == "hlle";
  job.magnetic = text.at("magnetic");
  job.viscosity = text.at("viscosity");
  job.resistivity = text.at("resistivity");
  job.conductivity = text.at("conductivity");
  job.diffusivity = text.at("diffusivity");
  text.at("acceleration").get_to(job.acceleration);
  text.at("scalars").get_to(job.scalars);
  job.t_end = text.at("t_end");
  return job;
}
