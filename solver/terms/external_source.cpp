// A problem's own source. It is code for the host, so a GPU sends it the rate in every stage.

#include "solver/fields/host_copy.hpp"
#include "solver/terms/term_list.hpp"

namespace mhdbench {
namespace {

class ProblemSource : public Term {
 public:
  explicit ProblemSource(const TermSetting& setting)
      : source_(setting.external),
        host_block_(setting.solution.block().at(Place::kHost)),
        rate_(setting.solution.block().sweep_layout(), setting.solution.physics()) {}

  static std::unique_ptr<Term> make(TermSetting& setting) {
    return setting.external ? std::make_unique<ProblemSource>(setting) : nullptr;
  }

  void add(Balance& balance, const EulerStep& step) override {
    const auto timer = host_block_.timed(Phase::kSources);
    rate_.edit(balance.settle(), [&](Rate& rate) { source_(host_block_, step.time, rate); });
  }

 private:
  ExternalSource source_;
  Block host_block_;
  HostCopy<Rate> rate_;
};

}  // namespace

const TermKind kExternalSource{ProblemSource::make, Reads::kPointValues};

}  // namespace mhdbench
