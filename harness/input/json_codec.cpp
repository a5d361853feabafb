// Reading and writing the text of a Json, through nlohmann-json.

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <set>
#include <sstream>

#include "harness/input/json.hpp"
#include "harness/input/json_dialect.hpp"
#include "harness/input/text.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {

class JsonCodec : public nlohmann::json_sax<nlohmann::json> {
 public:
  JsonCodec(std::string_view text, std::string name)
      : text_(as_strict_json(replaced(replaced(text, "\r\n", "\n"), "\r", "\n"))),
        name_(std::move(name)),
        stream_(text_) {
    std::error_code no_file;
    if (std::filesystem::is_regular_file(name_, no_file))
      folder_ = std::make_shared<std::filesystem::path>(std::filesystem::path(name_).parent_path());
  }

  Json parse() {
    if (trimmed(text_).empty()) throw InputError(name_ + " is empty; it should hold a JSON object");
    nlohmann::json::sax_parse(stream_, this, nlohmann::json::input_format_t::json, true, true);
    return std::move(root_);
  }

  /// Lists and objects of plain values stay on one line if that is short; long lists always do.
  static std::string print(const Json& json, const std::string& indent) {
    if (json.kind_ == Json::Kind::kNull) return "null";
    if (json.kind_ == Json::Kind::kPlain) return print_scalar(json.value_);
    const bool object = json.kind_ == Json::Kind::kObject;
    const std::string deeper = indent + "  ";
    std::string flat;
    std::string lines;
    bool plain = true;
    for (std::size_t i = 0; i < json.items_.size(); ++i) {
      const std::string item =
          (object ? print_scalar(json.keys_[i]) + ": " : "") + print(json.items_[i], deeper);
      plain = plain && json.items_[i].items_.empty();
      flat += (i > 0 ? ", " : "") + item;
      lines += fmt::format("{}\n{}{}", i > 0 ? "," : "", deeper, item);
    }
    constexpr std::size_t kShort = 60;
    const bool one_line = plain && (!object || flat.size() <= kShort);
    return (object ? "{" : "[") + (one_line ? flat : lines + "\n" + indent) + (object ? "}" : "]");
  }

  bool null() override { return add({}); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(number_integer_t value) override { return add(value); }
  bool number_unsigned(number_unsigned_t value) override {
    return std::in_range<std::int64_t>(value) ? add(value) : add(static_cast<double>(value));
  }
  bool number_float(number_float_t value, const string_t& /*text*/) override { return add(value); }
  bool string(string_t& value) override {
    Json text(value);
    text.folder_ = folder_;
    return add(std::move(text));
  }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(std::size_t /*size*/) override { return open(Json::object()); }
  bool start_array(std::size_t /*size*/) override { return open(Json::array()); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool key(string_t& name) override {
    if (!open_.back().seen.insert(folded_name(name)).second) {
      throw InputError(fmt::format("{}: the key '{}' is given twice; keep one", place(), name));
    }
    open_.back().json.keys_.push_back(name);
    return true;
  }

  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const nlohmann::detail::exception& error) override {
    const std::string_view what = error.what();
    const std::size_t dash = what.find(" - ");
    const std::string cause(dash != std::string_view::npos ? what.substr(dash + 3)
                                                           : what.substr(what.find("] ") + 2));
    const std::string where = place();
    throw InputError(fmt::format("{}: not valid JSON: {}. {}", where, cause, advice(token, cause)));
  }

 private:
  struct Container {
    Json json;
    std::set<std::string> seen;
  };

  static std::string print_scalar(const Value& value) {
    const auto scalar = std::visit([](const auto& held) { return nlohmann::json(held); }, value);
    return scalar.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  }

  [[nodiscard]] std::string advice(const std::string& token, const std::string& cause) const {
    const std::string_view near = std::string_view(text_).substr(read_ > 0 ? read_ - 1 : 0);
    if (cause.starts_with("unexpected '}'") || cause.starts_with("unexpected ']'")) {
      return "Add the missing value, or check that the brackets match";
    }
    if (near.starts_with("“") || near.starts_with("”") || token.ends_with('\'')) {
      return "Use straight double quotes";
    }
    if (near.starts_with("\u00A0")) return "Replace the no-break space by an ordinary one";
    if (token.ends_with('`')) return "Remove the Markdown fence around the object";
    const auto spells = [&](std::string_view word) {
      // The parser has stopped at one of its first two letters.
      return std::string_view(text_)
                 .substr(read_ > 2 ? read_ - 2 : 0, word.size() + 1)
                 .find(word) != std::string_view::npos;
    };
    if (std::ranges::any_of(std::array{"NaN", "nan", "Inf", "inf"}, spells)) {
      return "JSON has neither NaN nor Infinity; give a finite number";
    }
    if (token.ends_with('#')) return "Comments start with //";
    if (cause.starts_with("unexpected end of input")) return "The file seems to be cut short";
    return R"(Separate entries by commas; names, and values such as "5/3", "1d-4" or "64^3", need double quotes)";
  }

  std::string place() {
    const auto position =
        static_cast<std::size_t>(stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
    // The parser may have read one character ahead, so that one does not count yet.
    for (; read_ < position; ++read_) line_ += read_ > 0 && text_[read_ - 1] == '\n' ? 1 : 0;
    return fmt::format("{}, line {}", name_, line_);
  }

  bool add(Json json) {
    // The items of a very long list get no line numbers, which would take more memory than the
    // values. Only programs write such lists.
    constexpr std::size_t kLongList = 10'000;
    const bool bulk = !open_.empty() && open_.back().json.items_.size() >= kLongList;
    if (json.place_.empty() && !bulk) json.place_ = place();
    if (open_.empty()) {
      root_ = std::move(json);
    } else {
      open_.back().json.push(std::move(json));
    }
    return true;
  }

  bool open(Json json) {
    constexpr std::size_t kDeepest = 64;
    if (open_.size() == kDeepest) {
      throw InputError(place() + ": nested deeper than 64 levels; is it the right file?");
    }
    open_.push_back({std::move(json).from(place()), {}});
    return true;
  }

  bool close() {
    Json done = std::move(open_.back().json);
    open_.pop_back();
    return add(std::move(done));
  }

  std::string text_;
  std::string name_;
  std::istringstream stream_;
  std::shared_ptr<const std::filesystem::path> folder_;
  std::size_t read_ = 0;
  std::size_t line_ = 1;
  std::vector<Container> open_;
  Json root_;
};

Json Json::parse(std::string_view text, const std::string& name) {
  return JsonCodec(text, name).parse();
}

std::string Json::dump() const { return JsonCodec::print(*this, "") + "\n"; }

}  // namespace mhdbench
