#include <fmt/format.h>
#include <rapidcheck.h>

#include "harness/config/settings.hpp"
#include "harness/input/numbers.hpp"
#include "harness/input/text.hpp"
#include "harness/input/text_file.hpp"
#include "testing/support.hpp"

namespace mhdbench::testing {
namespace {

/// Any finite double, from its bits.
double any_real() {
  const auto real =
      std::bit_cast<double>(*rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()));
  return std::isnormal(real) ? real : 0.0;
}

std::string complaint_about(const std::string& text) {
  return message_of<InputError>([&] { read_configuration(Json::parse(text, "my.json")); });
}

TEST_CASE("numbers are read as people write them") {
  CHECK(parse_real("5/3") == 5.0 / 3.0);
  CHECK(parse_real(" 1D-4 ") == 1e-4);
  CHECK(parse_real("'+.5'") == 0.5);
  CHECK(parse_real("−2\u00A0") == -2);
  CHECK(parse_integer("1e3") == 1000);
  CHECK(parse_integer("9007199254740993") == 9007199254740993);
  for (const char* bad :
       {"", "0,5", "1/0", "nan", "inf", "1/inf", "1e999", "1/2/3", "1 2", "0x10", "+-1", "1e"}) {
    CAPTURE(bad);
    CHECK_THROWS_AS(parse_real(bad), InputError);
  }
  CHECK_THROWS_AS(parse_integer("1.5"), InputError);
  CHECK(rc::check("any double reads back to its bits, in any notation", [] {
    const double value = any_real();
    RC_ASSERT(parse_real(fmt::format("{}", value)) == value);
    RC_ASSERT(parse_real(replaced(fmt::format("\"{:+.16e}\"", value), "e", "d")) == value);
    RC_ASSERT(Json::parse(Json(value).dump(), "text").real() == value);
  }));
}

TEST_CASE("sizes and durations are read as people write them") {
  for (const char* cube :
       {"64", "64^3", "64³", "64**3", "64 x 64 x 64", "64X64X64", "64×64×64", "64.0", "6.4e1"}) {
    CAPTURE(cube);
    CHECK(parse_cells(cube) == Index3{64, 64, 64});
  }
  for (const char* square : {"8x8", "8^2", "8²", "8 × 8", "8x8x1"}) {
    CHECK(parse_cells(square) == Index3{8, 8, 1});
  }
  CHECK(parse_cells("256", {2, 1, 0}) == Index3{256, 128, 1});
  CHECK(parse_cells("8^3", {2, 1, 0}) == Index3{8, 8, 8});
  CHECK(cells_text({8, 8, 8}, {1, 0, 0}) == "8x8x8");
  for (const char* bad : {"", "0", "-8", "8.5", "8x", "8x8x", "8x8x8^3", "8x8^2", "8x8x8x8", "8^4",
                          "1e9", "8 8", "8 8^3", "1 6x8x8", "1.000"}) {
    CAPTURE(bad);
    CHECK_THROWS_AS(parse_cells(bad), InputError);
  }
  CHECK(parse_duration("90") == 90);
  CHECK(parse_duration("1.5h") == 5400);
  CHECK(parse_duration("10:30") == 630);
  CHECK(parse_duration("2-01:00:05") == 2 * 86400 + 3605);
  for (const char* bad : {"", "0", "-5", "h", "1:2h", "1-12:00", "1:1:1:1:1"}) {
    CHECK_THROWS_AS(parse_duration(bad), InputError);
  }
  CHECK(rc::check("any size reads back", [] {
    const Index3 cells = per_axis([](Axis) { return *rc::gen::inRange<Index>(1, 5000); });
    RC_ASSERT(parse_cells(cells_text(cells)) == cells);
  }));
}

TEST_CASE("any text is either read or refused as bad input") {
  CHECK(rc::check("by every parser", [] {
    const auto piece = rc::gen::element<std::string>(
        "1", "64", ".", "e", "d", "-", "/", "x", "^3", ":", " ", "\"", "{", "}", "[", "]", ",",
        "\"n\":", "\"case\":\"vortex\"", "null", "//", "\n", "\xFF", std::string(1, '\0'));
    std::string text;
    for (const std::string& part :
         *rc::gen::resize(12, rc::gen::container<std::vector<std::string>>(piece))) {
      text += part;
    }
    const auto reads_or_explains = [](auto parse) {
      bool read = false;
      return !message_of<InputError>([&] { read = parse(); }).empty() || read;
    };
    RC_ASSERT(reads_or_explains([&] { return std::isfinite(parse_real(text)); }));
    RC_ASSERT(reads_or_explains([&] { return product(parse_cells(text)) > 0; }));
    RC_ASSERT(reads_or_explains([&] { return parse_duration(text) > 0; }));
    RC_ASSERT(reads_or_explains([&] {
      return read_configuration(Json::parse(decode_text("{" + text + "}", "f"), "f")).scheme !=
             nullptr;
    }));
  }));
}

TEST_CASE("any configuration reads back from its file") {
  CHECK(rc::check("for any case, scheme and end time", [] {
    const auto pick = [](auto items) -> const auto& {
      return items[*rc::gen::resize(100, rc::gen::inRange<std::size_t>(0, items.size()))];
    };
    const Configuration written =
        configure(pick(cases()), pick(schemes()), {8, 9, 10}, {{"t_end", std::abs(any_real())}});
    const Configuration read =
        read_configuration(Json::parse(configuration_json(written).dump(), "f"));
    RC_ASSERT(read.definition == written.definition && read.scheme == written.scheme &&
              read.cells == written.cells);
    RC_ASSERT(read.parameters.all() == written.parameters.all() && read.changes == written.changes);
  }));
}

TEST_CASE("text is decoded from UTF-8, UTF-16 and UTF-32") {
  using namespace std::string_literals;
  for (const std::string& bytes : {"\xEF\xBB\xBF{é"s, "\xFF\xFE{\0\xE9\0"s, "\xFE\xFF\0{\0\xE9"s,
                                   "{\0\xE9\0"s, "\xFF\xFE\0\0{\0\0\0\xE9\0\0\0"s}) {
    CHECK(decode_text(bytes, "f") == "{é");
  }
  CHECK(contains(message_of<InputError>([] { decode_text("{\n\xE9 }", "f"); }), "f, line 2"));
}

TEST_CASE("loose JSON, as Python prints it or people type it, reads like strict JSON") {
  for (const auto& [loose, strict] :
       {std::pair{"[True, False, None]", "[true, false, null]"},
        {"[1., .5, -.5, +2, 1.e-3, +.5e1]", "[1.0, 0.5, -0.5, 2, 1e-3, 5.0]"},
        {R"({"a": [1, 2,], "b": {"c": 1, /* , */ }, // ]
            },)",
         R"({"a": [1, 2], "b": {"c": 1}})"}}) {
    CHECK(Json::parse(loose, "f").dump() == Json::parse(strict, "f").dump());
  }
  CHECK(Json::parse(R"({"a": "\" True .5 ,]"})", "f")["a"].text() == "\" True .5 ,]");
  for (const char* text : {"[,]", "[1,,]", "[.]", "[+-1]", "[1..]", "[1,", R"({"a":,})", "[1.x]"})
    CHECK_THROWS_AS((void)Json::parse(text, "f"), InputError);
}

TEST_CASE("a bad configuration gets a message with its line and a remedy") {
  CHECK(contains(complaint_about("{\"case\": \"vortex\",\n\"t_edn\": 1\n}"),
                 "my.json, line 2: unknown vortex parameter 't_edn'; did you mean 't_end'?"));
  CHECK(contains(complaint_about("{\"case\": \"vortex\",\r\n\"cfl\": 1,\r\n\"CFL\": 2}"),
                 "line 3: the key 'CFL' is given twice"));
  CHECK(contains(complaint_about("{\"case\": \"vortex\",\n\n\"cfl\": -1}"),
                 "line 3: cfl must be above 0"));
  CHECK(contains(complaint_about(R"({"case": "vortex", "scheme": "S5"})"),
                 "line 1: unknown scheme 'S5'"));
  CHECK(contains(complaint_about(R"({"case": "vortex", "gamma": 5/3})"), "need double quotes"));
  CHECK(contains(complaint_about(R"({"case": "vortex", "cfl":})"), "Add the missing value"));
  for (const std::string word : {"NaN", "nan", "Infinity", "-inf"})
    CHECK(contains(complaint_about(R"({"cfl": )" + word + "}"), "neither NaN nor Infinity"));
  CHECK(contains(complaint_about(R"({"case": Nonsense})"), "need double quotes"));
  CHECK(contains(complaint_about(R"({"case": "vortex", "format": 2})"), "reads format 1, not 2"));
  CHECK(contains(complaint_about(std::string(100000, '[')), "deeper than 64"));
  CHECK(contains(complaint_about(" \n"), "is empty"));
}

}  // namespace
}  // namespace mhdbench::testing
