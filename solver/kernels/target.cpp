#include "solver/kernels/target.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <hwy/highway.h>

#include <algorithm>

#include "solver/errors.hpp"

namespace mhdbench {
namespace {

/// No target of Highway has this number.
constexpr std::int64_t kStandIn = 0;

std::string name_of(std::int64_t target) {
  switch (target) {
    case kStandIn:
      return "scalar";
    case HWY_AVX3:
      return "avx512";
    case HWY_AVX2:
      return "avx2";
    case HWY_SCALAR:
    case HWY_EMU128:
      return "portable";
    default:
      return (target & HWY_NEON) != 0 ? "neon" : hwy::TargetName(target);
  }
}

/// What the processor offers, noted before any restriction is applied.
const std::vector<std::int64_t>& offered() {
  static const std::vector<std::int64_t> targets = [] {
    std::vector<std::int64_t> all = hwy::SupportedAndGeneratedTargets();
    if (name_of(all.front()) != "portable") all.push_back(kStandIn);
    return all;
  }();
  return targets;
}

std::int64_t& chosen() {
  static std::int64_t target = offered().front();
  return target;
}

}  // namespace

std::vector<std::string> vector_targets() {
  std::vector<std::string> names;
  for (const std::int64_t target : offered()) names.push_back(name_of(target));
  return names;
}

std::string vector_target() { return name_of(chosen()); }

void use_vector_target(std::string_view name) {
  const auto found = std::ranges::find(offered(), name, name_of);
  if (found == offered().end()) {
    throw InputError(fmt::format("this machine has no vector target '{}'; choose one of {}", name,
                                 fmt::join(vector_targets(), ", ")));
  }
  chosen() = *found;
  hwy::GetChosenTarget().Update(uses_stand_in() ? offered().front() : *found);
}

bool uses_stand_in() { return chosen() == kStandIn; }

}  // namespace mhdbench
