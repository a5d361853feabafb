#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "harness/input/json.hpp"

namespace mhdbench {

/// Wraps an option's value in a Json whose error messages name the option.
inline Json option_value(const std::string& name, const std::string& text) {
  return Json(text).from(name);
}

/// The options of one command. Each parses its value and stores it in a variable of the command.
class OptionList {
 public:
  struct Option {
    enum class Form : std::uint8_t { kOptional, kRequired, kRepeated, kFlag };

    std::string name;  ///< A positional argument's name has no dash.
    std::string kind;  ///< The placeholder for the value in the help, such as FILE.
    std::string help;
    std::function<void(const std::string&)> store;  ///< May throw InputError.
    Form form = Form::kOptional;

    void required() { form = Form::kRequired; }
  };

  /// Adds an option for a text or a path, which is stored as it was typed.
  template <class Text>
  Option& text(const std::string& name, Text& target, const std::string& kind,
               const std::string& help) {
    return add({name, kind, help, [&target](const std::string& given) { target = given; }});
  }

  /// Adds an option that `read` parses. `read` takes the option's value as a Json.
  template <class T, class Read>
  Option& value(const std::string& name, T& target, const std::string& kind,
                const std::string& help, Read read) {
    return add({name, kind, help, [&target, name, read](const std::string& given) {
                  const Json json = option_value(name, given);
                  target = json.blame([&] { return T(std::invoke(read, json)); });
                }});
  }

  /// Adds an option that the command parses later, because its meaning depends on other options.
  Option& deferred(const std::string& name, std::optional<Json>& target, const std::string& kind,
                   const std::string& help) {
    return value(name, target, kind, help, std::identity{});
  }

  void flag(const std::string& name, bool& target, const std::string& help) {
    add({name, "", help, [&target](const std::string&) { target = true; }, Option::Form::kFlag});
  }

  Option& add(Option option) { return options_.emplace_back(std::move(option)); }
  [[nodiscard]] const std::vector<Option>& all() const { return options_; }

 private:
  std::vector<Option> options_;
};

}  // namespace mhdbench
