#include "cases/parameters.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "solver/errors.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {

std::string to_text(const Value& value) {
  return std::visit([](const auto& held) { return fmt::format("{}", held); }, value);
}

bool Parameters::has(std::string_view name) const {
  return std::ranges::count(settings_, name, &Setting::name) > 0;
}

const Value& Parameters::value(std::string_view name) const {
  const auto found = std::ranges::find(settings_, name, &Setting::name);
  if (found == settings_.end()) {
    throw std::logic_error(fmt::format("the case does not declare the parameter '{}'", name));
  }
  return found->value;
}

double Parameters::real(std::string_view name) const { return std::get<double>(value(name)); }

std::int64_t Parameters::integer(std::string_view name) const {
  return std::get<std::int64_t>(value(name));
}

bool Parameters::flag(std::string_view name) const { return std::get<bool>(value(name)); }

const std::string& Parameters::text(std::string_view name) const {
  return std::get<std::string>(value(name));
}

bool Range::contains(double number) const {
  return (excludes_lowest ? number > lowest : number >= lowest) && number <= highest;
}

std::string Range::description() const {
  const std::string lower = fmt::format("{} {:g}", excludes_lowest ? "above" : "at least", lowest);
  const std::string upper = fmt::format("at most {:g}", highest);
  if (lowest == -kUnbounded) return highest == kUnbounded ? "finite" : upper;
  return highest == kUnbounded ? lower : fmt::format("{} and {}", lower, upper);
}

Value Parameter::checked(const Value& value) const {
  const auto* whole = std::get_if<std::int64_t>(&value);
  if (whole != nullptr && std::holds_alternative<double>(fallback)) {
    return checked(static_cast<double>(*whole));
  }
  if (value.index() != fallback.index()) {
    constexpr std::array kKinds{"true or false", "a whole number", "a number", "a name"};
    throw InputError(
        fmt::format("{} must be {}, not '{}'", name, kKinds[fallback.index()], to_text(value)));
  }
  if (const auto* text = std::get_if<std::string>(&value)) {
    return choices.empty() ? *text : choices[find_name(choices, *text, name)];
  }
  if (std::holds_alternative<bool>(value)) return value;
  if (!range.contains(whole != nullptr ? static_cast<double>(*whole) : std::get<double>(value))) {
    throw InputError(
        fmt::format("{} must be {}, not {}", name, range.description(), to_text(value)));
  }
  return value;
}

}  // namespace mhdbench
