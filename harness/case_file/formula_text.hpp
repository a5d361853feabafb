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

/// Reads a number at the start of a plain text for muParser, also in Fortran's form 1d-4. Returns 1
/// and advances the position if there is one.
int read_number(const char* text, int* position, double* value);

}  // namespace mhdbench
