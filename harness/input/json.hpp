#pragma once

#include <concepts>
#include <filesystem>
#include <memory>
#include <span>

#include "cases/parameters.hpp"
#include "harness/input/text_file.hpp"
#include "solver/errors.hpp"

namespace mhdbench {

/// A JSON value that keeps the order of its keys, and knows where in a file it came from. An
/// accessor that finds the wrong type throws an InputError that names the file and the line.
class Json {
 public:
  Json() = default;  ///< null
  // NOLINTBEGIN(google-explicit-constructor): documents are written as literals
  Json(Value value) : kind_(Kind::kPlain), value_(std::move(value)) {}
  Json(bool flag) : Json(Value(flag)) {}
  Json(double number) : Json(Value(number)) {}
  template <std::integral Whole>
  Json(Whole number) : Json(Value(static_cast<std::int64_t>(number))) {}
  Json(std::string text) : Json(Value(std::move(text))) {}
  Json(const char* text) : Json(std::string(text)) {}
  // NOLINTEND(google-explicit-constructor)

  static Json object(std::initializer_list<std::pair<std::string, Json>> members = {});
  static Json array();
  template <class Items>
  static Json array_of(const Items& items) {
    Json list = array();
    for (const auto& item : items) list.push(item);
    return list;
  }

  /// Accepts comments. Refuses a repeated key, and nesting deeper than 64.
  static Json parse(std::string_view text, const std::string& name);
  static Json read(const std::filesystem::path& path, Author author = Author::kPerson);
  /// Indented, with a final newline. Doubles read back to the same bits; NaN becomes null.
  [[nodiscard]] std::string dump() const;

  /// Adds or replaces a member.
  Json& set(const std::string& key, Json value);
  void erase(const std::string& key);
  void push(Json item) { items_.push_back(std::move(item)); }
  /// Records where the value came from, for messages.
  [[nodiscard]] Json from(std::string place) &&;

  /// Makes a new value whose messages name the same place as this one's.
  [[nodiscard]] Json with_value(Value value) const { return Json(std::move(value)).from(place_); }

  [[nodiscard]] bool is_null() const { return kind_ == Kind::kNull; }
  [[nodiscard]] bool is_array() const { return kind_ == Kind::kArray; }
  [[nodiscard]] bool is_object() const { return kind_ == Kind::kObject; }

  /// Numbers and flags may also be given as text.
  [[nodiscard]] const Value& value() const;
  [[nodiscard]] double real() const;
  [[nodiscard]] double real_or_nan() const;  ///< NaN for null.
  [[nodiscard]] std::int64_t integer() const;
  [[nodiscard]] bool flag() const;
  [[nodiscard]] std::string text() const;
  /// The text of a member; empty if there is no such member.
  [[nodiscard]] std::string text_or_empty(std::string_view key) const;
  /// A relative path in a file starts at that file's folder.
  [[nodiscard]] std::filesystem::path path() const;

  /// The items of an array; any other value counts as a list of one.
  [[nodiscard]] std::span<const Json> list() const;
  [[nodiscard]] std::vector<double> reals() const;
  [[nodiscard]] const std::vector<std::string>& keys() const;
  /// Keys match whatever their case, and with '-' and '_' alike.
  [[nodiscard]] const Json* find(std::string_view key) const;
  [[nodiscard]] const Json& operator[](std::string_view key) const;
  /// Throws InputError for a key that is not `known`, and suggests the nearest known one.
  void allow_only(const std::vector<std::string>& known) const;
  /// Refuses a "format" that is newer than `newest`, or missing if it is `required`.
  void check_format(std::int64_t newest, bool required = true) const;

  [[noreturn]] void fail(std::string_view message) const;

  /// Returns `action()`, and puts this value's place before any InputError that it throws.
  template <class Action>
  decltype(auto) blame(Action action) const {
    try {
      return action();
    } catch (const InputError& error) {
      if (std::string_view(error.what()).starts_with(place_)) throw;
      fail(error.what());
    }
  }

 private:
  enum class Kind : std::uint8_t { kNull, kPlain, kArray, kObject };
  friend class JsonCodec;

  Kind kind_ = Kind::kNull;
  Value value_;
  std::vector<Json> items_;
  std::vector<std::string> keys_;
  std::string place_;
  std::shared_ptr<const std::filesystem::path> folder_;  ///< Where a relative path starts.
};

}  // namespace mhdbench
