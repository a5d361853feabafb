#pragma once

#include <cstdint>
#include <span>
#include <string>

/// When numbers confirm a claim, when they speak against it, and when they are too few to say.
namespace mhdbench {

/// In the order in which one part of the evidence outweighs another.
enum class Support : std::uint8_t { kConfirmed, kInconclusive, kNotConfirmed };

struct Judgement {
  Support support = Support::kConfirmed;
  std::string reason;  ///< Why it is inconclusive.
};

Judgement inconclusive(std::string reason);
Judgement confirmed_if(bool holds);
/// The judgement on a claim that needs both.
Judgement weaker(const Judgement& first, const Judgement& second);

/// `orders` are those between successive grids, up to the finest. On coarse grids another term of
/// the error may dominate, of up to `transient` order.
Judgement judge_order(std::span<const double> orders, double claimed, double transient);

/// Whether a ratio of ours to the paper's, with this uncertainty, lies within 15 % of 1.
Judgement judge_agreement(double ratio, double uncertainty);

/// The rules above, for a table's note.
std::string rules_of_evidence();

}  // namespace mhdbench
