#include "harness/report/race.hpp"

#include <cmath>
#include <map>

#include "harness/report/hardware.hpp"

namespace mhdbench {
namespace {

std::string entrant_name(const RunId& id) {
  RunId method = id;
  std::erase_if(method.changes, [&](const Setting& setting) {
    return declaration_of(id.case_name, setting.name).role != Role::kMethod;
  });
  return id.scheme + (method.changes.empty() ? "" : " with " + method.settings_text());
}

void enter(Race& race, const Entrant::Point& point) {
  const std::string name = entrant_name(point.run->id);
  auto entrant = std::ranges::find(race.entrants, name, &Entrant::name);
  if (entrant == race.entrants.end()) entrant = race.entrants.insert(entrant, {name});
  entrant->points.push_back(point);
}

std::optional<double> goal_of(const std::vector<Entrant>& entrants) {
  std::map<std::string, double> least;
  for (const Entrant& entrant : entrants) {
    double& error = least.try_emplace(entrant.first().code(), HUGE_VAL).first->second;
    error = std::min(error, entrant.most_accurate().error);
  }
  if (least.size() < 2) return std::nullopt;
  std::vector<double> errors;
  errors.reserve(least.size());
  for (const auto& [code, error] : least) errors.push_back(error);
  std::ranges::sort(errors);
  return errors[1];
}

std::optional<Race> race_of(const Study& study) {
  const std::optional<Yardstick> yardstick = study.yardstick();
  if (!yardstick) return std::nullopt;
  Race race{study.name, study.title, *yardstick};
  const UsualHardware usual(study.results);
  for (const auto& runs : study.by_scheme()) {
    for (const Result* run : runs) {
      const double error = run->metric(yardstick->metric).value_or(0);
      const double seconds = run->cost.core_seconds.value_or(0);
      if (run->status != Status::kFinished || !run->may_be_ranked() || !(error > 0) ||
          !(seconds > 0))
        continue;
      if (usual.differs_for(*run)) {
        ++race.left_out;
      } else {
        enter(race, {run, error, seconds});
      }
    }
  }
  const std::optional<double> goal = goal_of(race.entrants);
  if (!goal) return std::nullopt;
  race.goal = *goal;
  std::ranges::sort(race.entrants, {}, [&](const Entrant& entrant) {
    const auto time = entrant.time_to(race.goal);
    return std::tuple{time ? time->seconds : HUGE_VAL, entrant.most_accurate().error, entrant.name};
  });
  return race;
}

}  // namespace

const Entrant::Point& Entrant::most_accurate() const {
  return *std::ranges::min_element(points, {}, &Point::error);
}

std::optional<Entrant::Time> Entrant::time_to(double error) const {
  const auto fine = std::ranges::find_if(points, [&](const Point& p) { return p.error <= error; });
  if (fine == points.end()) return std::nullopt;
  if (fine == points.begin()) return Time{fine->seconds, fine->error < error};
  const Point& coarse = fine[-1];
  const double share = std::log(error / fine->error) / std::log(coarse.error / fine->error);
  return Time{fine->seconds * std::pow(coarse.seconds / fine->seconds, share), false};
}

const Entrant::Point* Entrant::on_grid(const Index3& cells) const {
  const auto found =
      std::ranges::find(points, cells, [](const Point& point) { return point.run->id.cells; });
  return found != points.end() ? &*found : nullptr;
}

std::optional<Index3> Race::shared_grid() const {
  std::optional<Index3> finest;
  for (const Entrant::Point& point : entrants.front().points) {
    const Index3& cells = point.run->id.cells;
    if (std::ranges::all_of(entrants, [&](const Entrant& e) { return e.on_grid(cells); }))
      finest = cells;
  }
  return finest;
}

std::vector<Race> races_of(const std::vector<Result>& results) {
  std::vector<Race> races;
  for (const Study& study : studies_of(results, &RunId::problem)) {
    if (auto race = race_of(study)) races.push_back(std::move(*race));
  }
  return races;
}

}  // namespace mhdbench
