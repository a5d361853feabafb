#include "harness/score/initial_state.hpp"

#include <fmt/core.h>

#include "harness/system/machine.hpp"
#include "solver/errors.hpp"

namespace mhdbench {
namespace {

std::unique_ptr<Case> checked_case(const Configuration& configuration) {
  std::unique_ptr<Case> subject = configuration.make_case();
  validate(subject->problem());
  // The state, the exact one, and what a file holds.
  constexpr double kBytesPerCell = 40 * sizeof(double);
  constexpr double kGibibyte = 1 << 30;
  const double needed = kBytesPerCell * static_cast<double>(product(configuration.cells));
  if (needed > usable_memory()) {
    throw InputError(fmt::format(
        "this grid needs about {:.1f} GiB in one process, and the machine offers {:.1f} GiB; "
        "choose a smaller grid or a larger machine",
        needed / kGibibyte, usable_memory() / kGibibyte));
  }
  return subject;
}

}  // namespace

InitialState::InitialState(const Configuration& configuration)
    : subject_(checked_case(configuration)),
      block_(Communicator(MPI_COMM_SELF), subject_->problem().grid,
             subject_->problem().scheme.halo()),
      solution_(block_, subject_->problem().physics, subject_->problem().scheme) {
  subject_->initialise(block_, solution_.edit());
  solution_.complete();
}

}  // namespace mhdbench
