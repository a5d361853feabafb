#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <string>
#include <variant>
#include <vector>

#include "solver/scheme.hpp"

namespace mhdbench {

using Value = std::variant<bool, std::int64_t, double, std::string>;

/// Formats a value as a user would type it. Numbers read back to the same bits.
std::string to_text(const Value& value);

struct Setting {
  std::string name;
  Value value;

  bool operator==(const Setting&) const = default;
};

/// A value for every parameter of a case.
class Parameters {
 public:
  void add(Setting setting) { settings_.push_back(std::move(setting)); }
  [[nodiscard]] const std::vector<Setting>& all() const { return settings_; }
  [[nodiscard]] bool has(std::string_view name) const;

  [[nodiscard]] const Value& value(std::string_view name) const;
  [[nodiscard]] double real(std::string_view name) const;
  [[nodiscard]] std::int64_t integer(std::string_view name) const;
  [[nodiscard]] bool flag(std::string_view name) const;
  [[nodiscard]] const std::string& text(std::string_view name) const;

 private:
  std::vector<Setting> settings_;
};

/// The numbers that a parameter accepts. They are always finite.
struct Range {
  static constexpr double kUnbounded = std::numeric_limits<double>::max();

  double lowest = -kUnbounded;
  double highest = kUnbounded;
  bool excludes_lowest = false;

  [[nodiscard]] bool contains(double number) const;
  [[nodiscard]] std::string description() const;
};

inline constexpr Range kPositive{.lowest = 0, .excludes_lowest = true};
inline constexpr Range kNotNegative{.lowest = 0};

/// What a parameter affects.
enum class Role : std::uint8_t {
  kProblem,  ///< The physical problem, so every code needs it.
  kMethod,   ///< How our solver computes and measures the flow.
  kOutput,   ///< What is written and when. It changes no metric.
};

struct Parameter {
  /// A default that follows from the scheme and from the parameters declared before this one.
  struct Rule {
    std::string description;
    std::function<double(const Parameters&, const Scheme&)> evaluate;
  };

  std::string name;
  Value fallback;  ///< The default, unless there is a rule. Its type is the parameter's.
  std::string summary;
  Range range;
  std::vector<std::string> choices;  ///< The allowed texts; if empty, any text is allowed.
  Rule rule;
  Role role = Role::kProblem;
  bool may_change_on_resume = false;
  /// Whether the value names a file. A relative path is resolved from where the setting was given.
  bool is_path = false;

  [[nodiscard]] bool is_free_text() const {
    return std::holds_alternative<std::string>(fallback) && choices.empty();
  }
  /// The value in its canonical spelling. Throws InputError if it is not acceptable.
  [[nodiscard]] Value checked(const Value& value) const;
};

}  // namespace mhdbench
