#pragma once

#include <array>
#include <string>
#include <vector>

enum class Boundary : char { kPeriodic, kOutflow, kWall, kNoSlip };

struct Gas {
  bool isothermal = false;
  double gamma = 1;        // An isothermal gas has γ = 1.
  double sound_speed = 0;  // Only an isothermal gas has a fixed sound speed.
};

// A job is the problem that mhdbench sets.
struct Job {
  std::array<int, 3> n{};
  std::array<double, 3> spacing{};
  std::array<Boundary, 3> boundaries{};
  Gas gas;
  bool magnetic = false;
  bool hlle = false;
  double viscosity = 0;    // The viscosity is the dynamic one, μ.
  double resistivity = 0;  // The resistivity is the diffusivity η.
  double conductivity = 0;
  double diffusivity = 0;  // The diffusivity is that of the scalars.
  std::array<double, 3> acceleration{};
  std::vector<std::string> scalars;
  double t_end = 0;
};

Job read_job(const char* path);
