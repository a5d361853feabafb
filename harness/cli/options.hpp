#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "harness/input/json.hpp"

namespace mhdbench {

/// An option's value, which will name the option in any complaint.
inline Json option_value(const std::string& name, const std::string& text) {
  return Json(text).from(name);
}

/// The options of one command. Each stores its value, with its type, where the command wants it.
class OptionList {
 public:
  struct Option {
    enum class Form : std::uint8_t { kOptional, kRequired, kRepeated, kFlag };

    std::string name;  ///< Without a dash for a positional one.
    std::string kind;  ///< What the help shows for its value.
    std::string help;
    std::function<void(const std::string&)> store;  ///< May throw InputError.
    Form form = Form::kOptional;

    void required() { form = Form::kRequired; }
  };

  /// For text and paths, which stay as they were typed.
  template <class Text>
  Option& text(const std::string& name, Text& target, const std::string& kind,
               const std::string& help) {
    return add({name, kind, help, [&target](const std::string& given) { target = given; }});
  }

  /// `read` takes the option's value as a Json.
  template <class T, class Read>
  Option& value(const std::string& name, T& target, const std::string& kind,
                const std::string& help, Read read) {
    return add({name, kind, help, [&target, name, read](const std::string& given) {
                  const Json json = option_value(name, given);
                  target = json.blame([&] { return T(std::invoke(read, json)); });
                }});
  }

  /// For a value whose meaning depends on other options.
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
