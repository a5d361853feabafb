// A problem's own source. It runs on the host, so on a GPU the rate is copied to the host and back
// in every stage.

#include "solver/terms/sampled_field.hpp"
#include "solver/terms/term_list.hpp"

namespace mhdbench {
namespace {

class ProblemSource : public Term {
 public:
  explicit ProblemSource(const TermSetting& setting)
      : source_(setting.problem.source),
        host_block_(setting.solution.block().at(Place::kHost)),
        rate_(setting.solution.block().sweep_layout(), setting.solution.physics()) {
    if (const GivenField& given = setting.problem.magnetic_source; given.set)
      magnetic_.emplace(setting.solution.block(), given, 3, setting.balance.magnetic_source());
  }

  static std::unique_ptr<Term> make(TermSetting& setting) {
    const bool acts = setting.problem.source || setting.problem.magnetic_source.set;
    return acts ? std::make_unique<ProblemSource>(setting) : nullptr;
  }

  void add(Balance& balance, const EulerStep& step) override {
    const auto timer = host_block_.timed(Phase::kSources);
    if (source_)
      rate_.edit(balance.settle(), [&](Rate& rate) { source_(host_block_, step.time, rate); });
    if (magnetic_) magnetic_->move_to(step.time);
  }

 private:
  ExternalSource source_;
  Block host_block_;
  HostCopy<Rate> rate_;
  std::optional<SampledField> magnetic_;
};

}  // namespace

const TermKind kExternalSource{ProblemSource::make, Reads::kPointValues};

}  // namespace mhdbench
