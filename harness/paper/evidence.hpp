#pragma once

#include <cstdint>
#include <span>
#include <string>

/// The rules by which measured numbers confirm a claim, refute it, or leave it open.
namespace mhdbench {

/// When judgements are combined, a later value outweighs an earlier one.
enum class Support : std::uint8_t { kConfirmed, kInconclusive, kNotConfirmed };

struct Judgement {
  Support support = Support::kConfirmed;
  std::string reason;  ///< Why it is inconclusive.
};

Judgement inconclusive(std::string reason);
Judgement confirmed_if(bool holds);
/// Returns the less favourable judgement, for a claim that needs both to hold.
Judgement weaker(const Judgement& first, const Judgement& second);

/// Judges a claimed order. `orders` are those between successive grids, up to the finest. On coarse
/// grids another term of the error may dominate, whose order is at most `transient`.
Judgement judge_order(std::span<const double> orders, double claimed, double transient);

/// Judges whether the ratio of our value to the paper's, with this uncertainty, lies within 15 % of
/// 1.
Judgement judge_agreement(double ratio, double uncertainty);

/// Describes the rules above, for a table's note.
std::string rules_of_evidence();

}  // namespace mhdbench
