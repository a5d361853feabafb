#include "harness/score/case_state.hpp"

#include "cases/support/exact_case.hpp"
#include "harness/config/settings.hpp"
#include "harness/foreign/foreign_state.hpp"
#include "solver/fields/boundary_faces.hpp"
#include "solver/io/snapshot.hpp"

namespace mhdbench {
namespace {

std::unique_ptr<Case> checked_case(const Configuration& configuration) {
  std::unique_ptr<Case> subject = configuration.make_case();
  validate(subject->problem());
  require_memory_for(configuration.cells);
  return subject;
}

}  // namespace

CaseState::CaseState(Configuration configuration, double time)
    : configuration_(std::move(configuration)),
      time_(time),
      subject_(checked_case(configuration_)),
      block_(Communicator(MPI_COMM_SELF), subject_->problem().grid,
             subject_->problem().scheme.halo()),
      solution_(block_, subject_->problem().physics, subject_->problem().scheme) {
  State& state = solution_.edit();
  if (time == 0) {
    time_ = subject_->problem().start_time;
    subject_->initialise(block_, state);
  } else if (const auto* exact = dynamic_cast<const ExactCase*>(subject_.get())) {
    set_averages(block_, exact->exact(block_, time), state);
  } else {
    throw InputError(
        "the case has no exact solution, so only its initial state is known; leave --time out");
  }
  derive_upper_faces(block_, state);
  require_field_along_walls(block_, state);
  solution_.complete();
}

void CaseState::write(const std::filesystem::path& path) const {
  const CellFields& interpolated = solution_.cell_field();
  CellFields field(block_.layout_without_halo(), interpolated.components());
  copy(block_.cells(), field.components(), interpolated[0], field[0]);
  if (const auto* exact = dynamic_cast<const ExactCase*>(subject_.get())) {
    const ExactCase::Averages averages = exact->exact_over_cells(block_, time_);
    for_each_index(block_.cells(), [&](const Index3& cell) {
      const Vector3 b = averages(cell).b;
      for (int i = 0; i < field.components(); ++i) field[i](cell) = b[i];
    });
  }
  Json problem = problem_json(configuration_);
  problem.erase("scheme");
  write_snapshot(solution_, field, time_, path, problem.dump());
}

}  // namespace mhdbench
