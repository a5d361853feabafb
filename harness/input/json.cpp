#include "harness/input/json.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/input/numbers.hpp"
#include "harness/input/text.hpp"
#include "harness/input/text_file.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {

Json Json::object(std::initializer_list<std::pair<std::string, Json>> members) {
  Json json;
  json.kind_ = Kind::kObject;
  for (const auto& [key, value] : members) json.set(key, value);
  return json;
}

Json Json::array() {
  Json json;
  json.kind_ = Kind::kArray;
  return json;
}

Json Json::read(const std::filesystem::path& path, Author author) {
  return parse(read_text_file(path, author), path.string());
}

Json& Json::set(const std::string& key, Json value) {
  const auto place = std::ranges::find(keys_, key) - keys_.begin();
  if (place == std::ssize(keys_)) {
    keys_.push_back(key);
    items_.emplace_back();
  }
  items_[place] = std::move(value);
  return *this;
}

void Json::erase(const std::string& key) {
  const auto place = std::ranges::find(keys_, key) - keys_.begin();
  if (place == std::ssize(keys_)) return;
  keys_.erase(keys_.begin() + place);
  items_.erase(items_.begin() + place);
}

Json Json::from(std::string place) && {
  place_ = std::move(place);
  return std::move(*this);
}

void Json::fail(std::string_view message) const {
  throw InputError(place_.empty() ? std::string(message) : fmt::format("{}: {}", place_, message));
}

const Value& Json::value() const {
  if (kind_ == Kind::kNull) fail("expected a value here, not null; remove the key or fill it in");
  if (kind_ != Kind::kPlain) fail("expected a single value here, not a list or an object");
  return value_;
}

double Json::real() const {
  if (const auto* number = std::get_if<double>(&value())) return *number;
  return blame([&] { return parse_real(text()); });
}

double Json::real_or_nan() const {
  return is_null() ? std::numeric_limits<double>::quiet_NaN() : real();
}

std::int64_t Json::integer() const {
  return blame([&] { return parse_integer(text()); });
}

bool Json::flag() const {
  return blame([&] { return parse_flag(text()); });
}

std::string Json::text() const { return std::string(trimmed(to_text(value()))); }

std::string Json::text_or_empty(std::string_view key) const {
  const Json* member = find(key);
  return member != nullptr ? member->text() : "";
}

std::filesystem::path Json::path() const {
  return folder_ ? *folder_ / text() : std::filesystem::path(text());
}

std::span<const Json> Json::list() const {
  return is_array() ? std::span<const Json>(items_) : std::span(this, 1);
}

std::vector<double> Json::reals() const {
  std::vector<double> numbers;
  for (const Json& item : list()) numbers.push_back(item.real_or_nan());
  return numbers;
}

const std::vector<std::string>& Json::keys() const {
  if (kind_ != Kind::kObject) fail(R"(expected an object here, like {"key": value})");
  return keys_;
}

const Json* Json::find(std::string_view key) const {
  const auto found = std::ranges::find(keys(), folded_name(key), folded_name);
  return found == keys_.end() ? nullptr : &items_[found - keys_.begin()];
}

const Json& Json::operator[](std::string_view key) const {
  const Json* member = find(key);
  if (member == nullptr) fail(fmt::format("the key '{}' is missing", key));
  return *member;
}

void Json::allow_only(const std::vector<std::string>& known) const {
  for (std::size_t i = 0; i < keys().size(); ++i) {
    items_[i].blame([&] { return find_name(known, keys_[i], "key"); });
  }
}

void Json::check_format(std::int64_t newest, bool required) const {
  if (!required && find("format") == nullptr) return;
  const Json& format = (*this)["format"];
  if (format.integer() < 1 || format.integer() > newest) {
    format.fail(
        fmt::format("this version of mhdbench reads format {}, not {}; a newer version may read it",
                    newest, format.integer()));
  }
}

}  // namespace mhdbench
