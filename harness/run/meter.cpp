#include "harness/run/meter.hpp"

#include <numeric>

#include "cases/series.hpp"
#include "harness/system/machine.hpp"
#include "solver/parallel/exact_sum.hpp"

namespace mhdbench {
namespace {

double sum_over(const Communicator& ranks, double value) {
  ExactSum sum;
  sum.add(value);
  return sum.total(ranks);
}

double seconds_in(const Profile& profile) {
  return std::accumulate(profile.seconds.begin(), profile.seconds.end(), 0.0);
}

}  // namespace

void Meter::step() {
  const Block& block = simulation_.block();
  const double time = simulation_.time();
  const std::int64_t evaluations = simulation_.evaluations();
  block.profile() = profile_;
  block.profile().since = Profile::Clock::now();
  const double busy = processor_seconds();
  const Stopwatch watch;
  simulation_.step();
  const double seconds = watch.seconds();
  processor_seconds_ += processor_seconds() - busy;
  block.profile().switch_to(Phase::kOther);
  profile_ = block.profile();

  stepping_seconds_ += seconds;
  if (simulation_.problem().device == Device::kGpu) {
    gpu_seconds_ += seconds;
  } else {
    core_seconds_ += seconds * block.ranks().size();
  }
  longest_step_ = std::max(longest_step_, seconds);
  last_dt_ = simulation_.time() - time;
  own_evaluations_ += simulation_.evaluations() - evaluations;
  if (!simulation_.started_up()) steady_steps_.push_back(seconds / simulation_.tries());
}

double Meter::seconds_per_step() const {
  const auto evaluations = static_cast<double>(std::max<std::int64_t>(own_evaluations_, 1));
  return seconds_in(profile_) / evaluations * simulation_.problem().scheme.method->stages();
}

Cost Meter::cost() const {
  const Communicator& ranks = simulation_.block().ranks();
  const auto cells = static_cast<double>(simulation_.block().grid().cell_count());
  const double total = sum_over(ranks, seconds_in(profile_));
  Metrics shares;
  // The host's clock cannot tell the phases of a GPU apart, since it does not wait for each.
  const bool on_gpu = simulation_.problem().device == Device::kGpu;
  for (std::size_t phase = 0; !on_gpu && phase < kPhaseNames.size(); ++phase) {
    shares.push_back(
        {std::string(kPhaseNames[phase]), sum_over(ranks, profile_.seconds[phase]) / total});
  }
  const auto per_evaluation = [&](std::int64_t count) {
    return sum_over(ranks, static_cast<double>(count)) / static_cast<double>(own_evaluations_);
  };
  const bool all_steps_here = own_evaluations_ == simulation_.evaluations();
  const double step_seconds = quantile(steady_steps_, 0.5);
  const auto if_known = [](bool known, double figure) {
    return known ? Cost::Figure(figure) : std::nullopt;
  };
  return {
      .ranks = ranks.size(),
      .split = simulation_.block().split(),
      .steps = simulation_.steps(),
      .rhs_evaluations = simulation_.evaluations(),
      .wall_seconds = earlier_wall_seconds_ + clock_.seconds(),
      // A run that took steps on both devices reports neither time.
      .core_seconds = if_known(!on_gpu && gpu_seconds_ == 0, core_seconds_),
      .gpu_seconds = if_known(gpu_seconds_ > 0 && core_seconds_ == 0, gpu_seconds_),
      .processor_seconds = if_known(all_steps_here, sum_over(ranks, processor_seconds_)),
      .cell_rhs_per_second =
          cells * static_cast<double>(simulation_.evaluations()) / stepping_seconds_,
      .peak_bytes_per_cell = sum_over(ranks, peak_memory()) / cells,
      .timed_steps = steady_steps_.size(),
      .step_seconds = step_seconds,
      .step_spread = (quantile(steady_steps_, 0.75) - quantile(steady_steps_, 0.25)) / step_seconds,
      .seconds_per_time = step_seconds / last_dt_,
      .halo_messages_per_rhs = per_evaluation(profile_.messages),
      .halo_bytes_per_rhs = per_evaluation(profile_.bytes),
      .time_shares = shares};
}

Json Meter::saved() const {
  return Json::object({{"wall_seconds", earlier_wall_seconds_ + clock_.seconds()},
                       {"stepping_seconds", stepping_seconds_},
                       {"core_seconds", core_seconds_},
                       {"gpu_seconds", gpu_seconds_},
                       {"longest_step", longest_step_}});
}

void Meter::restore(const Json& saved) {
  earlier_wall_seconds_ = saved["wall_seconds"].real();
  stepping_seconds_ = saved["stepping_seconds"].real();
  core_seconds_ = saved["core_seconds"].real();
  if (const Json* seconds = saved.find("gpu_seconds")) gpu_seconds_ = seconds->real();
  longest_step_ = saved["longest_step"].real();
}

}  // namespace mhdbench
