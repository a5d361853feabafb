#pragma once

#include <optional>
#include <string>
#include <vector>

namespace mhdbench {

/// Converts a formula as people type or paste it to the spelling that the parser takes: lower-case
/// ASCII, with ^ for a power.
class FormulaText {
 public:
  explicit FormulaText(std::string typed);

  [[nodiscard]] const std::string& plain() const { return plain_; }

  /// The text with each operand of && and || compared with 0. muParser rounds constant operands to
  /// whole numbers, so that 0.5 would be false. The text must be a valid formula.
  [[nodiscard]] std::string with_explicit_truth() const;
  /// The names in it, with any repeats.
  [[nodiscard]] std::vector<std::string> words() const;

  struct Flaw {
    std::size_t place;  ///< In the plain text.
    std::string cause;
  };
  /// Finds the first construct that the parser would misread, such as a < b < c.
  [[nodiscard]] std::optional<Flaw> first_trap() const;
  /// Formats a flaw for a message: its position, its cause, and the typed text with a caret below.
  [[nodiscard]] std::string describe(const Flaw& flaw) const;

 private:
  std::string typed_;
  std::string plain_;
  std::vector<std::size_t> origins_;  ///< The typed position of each plain byte and of the end.
  std::vector<std::size_t> ends_of_superscripts_;  ///< In the plain text.
};

/// Reads a number at the start of a plain text for muParser, also in Fortran's form 1d-4. Returns 1
/// and advances the position if there is one.
int read_number(const char* text, int* position, double* value);

}  // namespace mhdbench
