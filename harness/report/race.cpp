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

std::optional<double> least_error_of_two_codes(const std::vector<Entrant>& entrants) {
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

std::optional<double> target_for(const RunId& run, const Suite& suite) {
  for (const Group& group : suite.groups) {
    if (group.target && RunId(group.runs.front()).has_problem_of(run)) return group.target;
  }
  return std::nullopt;
}

/// Another code's core_seconds are those of its whole command, and ours are those of the steps.
double whole_seconds(const Result& run) {
  const Cost& cost = run.cost;
  if (!cost.core_seconds) return 0;
  return cost.command_seconds ? *cost.command_seconds * cost.ranks.value_or(1) : *cost.core_seconds;
}

bool can_enter(const Result& run) {
  return run.status == Status::kFinished && run.may_be_ranked() && whole_seconds(run) > 0;
}

bool is_repeat(const Result& run, const Result& first) {
  const auto conditions = [](const Result& result) {
    return std::tuple{result.provenance.build, result.cost.command_seconds.has_value(),
                      result.ran_beside_others()};
  };
  return run.id.cells == first.id.cells && run.id.scheme == first.id.scheme && can_enter(run) &&
         on_like_hardware(run, first) && conditions(run) == conditions(first) &&
         run.id.key() == first.id.key();
}

Entrant::Point point_of(const Result& first, double error, const std::vector<Result>& results) {
  std::vector<double> seconds;
  for (const Result& run : results) {
    if (is_repeat(run, first)) seconds.push_back(whole_seconds(run));
  }
  return {&first,
          error,
          {quantile(seconds, 0.5), std::ranges::min(seconds), std::ranges::max(seconds)},
          seconds.size(),
          !first.is_scored() && !first.cost.command_seconds};
}

std::optional<Race> race_of(const Study& study, const std::vector<Result>& results,
                            const Suite& targets) {
  const std::optional<Yardstick> yardstick = study.yardstick();
  const auto is_first_code = [&](const Result* run) {
    return run->code() == study.results.front()->code();
  };
  if (!yardstick || std::ranges::all_of(study.results, is_first_code)) return std::nullopt;
  Race race{study.name, study.title, *yardstick};
  const UsualHardware usual(study.results);
  for (const auto& runs : study.by_scheme()) {
    for (const Result* run : runs) {
      const double error = run->metric(yardstick->metric).value_or(0);
      if (!can_enter(*run) || !(error > 0)) continue;
      if (usual.differs_for(*run)) {
        ++race.left_out;
      } else {
        enter(race, point_of(*run, error, results));
      }
    }
  }
  const std::optional<double> reached = least_error_of_two_codes(race.entrants);
  if (!reached) return std::nullopt;
  const double target = target_for(study.results.front()->id, targets).value_or(0);
  race.goal = std::max(target, *reached);
  race.goal_is_target = target >= *reached;
  std::ranges::sort(race.entrants, {}, [&](const Entrant& entrant) {
    const auto time = entrant.time_to(race.goal);
    return std::tuple{time ? time->seconds.median : HUGE_VAL, entrant.most_accurate().error,
                      entrant.name};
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
  const auto between = [&](double Timing::* figure) {
    return fine->seconds.*figure * std::pow(coarse.seconds.*figure / fine->seconds.*figure, share);
  };
  return Time{{between(&Timing::median), between(&Timing::least), between(&Timing::most)}, false};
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

std::vector<Race> races_of(const std::vector<Result>& results, const Suite& targets) {
  std::vector<Race> races;
  for (const Study& study : studies_of(results, &RunId::problem)) {
    if (auto race = race_of(study, results, targets)) races.push_back(std::move(*race));
  }
  return races;
}

}  // namespace mhdbench
