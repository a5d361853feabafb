#pragma once

#include <optional>
#include <string>
#include <vector>

namespace mhdbench {

/// A formula as people type or paste it, in the spelling that the parser takes: in lower case and
/// ASCII, with ^ for a power.
class FormulaText {
 public:
  explicit FormulaText(std::string typed);

  [[nodiscard]] const std::string& plain() const { return plain_; }

  struct Flaw {
    std::size_t place;  ///< In the plain text.
    std::string cause;
  };
  /// The first thing that the parser would take for something else than is meant.
  [[nodiscard]] std::optional<Flaw> first_trap() const;
  /// The cause, the place in the typed text, and that text with a mark below the place.
  [[nodiscard]] std::string describe(const Flaw& flaw) const;

 private:
  std::string typed_;
  std::string plain_;
  std::vector<std::size_t> origins_;  ///< For each plain byte and the end, the typed character.
};

}  // namespace mhdbench
