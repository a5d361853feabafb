#include "harness/tests/parsers.hpp"

#include <cmath>
#include <fstream>
#include <map>

#include "harness/case_file/formula_case.hpp"
#include "harness/config/settings.hpp"
#include "harness/external/code_file.hpp"
#include "harness/input/numbers.hpp"
#include "harness/input/text_file.hpp"
#include "harness/system/scratch_folder.hpp"
#include "harness/verify/suite.hpp"

namespace mhdbench::testing {
namespace {

void expect(bool holds, const char* property) {
  if (!holds) throw std::logic_error(property);
}

std::filesystem::path as_file(std::string_view bytes) {
  static const ScratchFolder folder(std::filesystem::temp_directory_path());
  std::filesystem::path path = folder.path() / "input.json";
  std::ofstream(path, std::ios::binary) << bytes;
  return path;
}

/// The first byte chooses the parser: of integers, durations, flags or reals.
void try_number(std::string_view text) {
  const char kind = text.empty() ? 'r' : text.front();
  text.remove_prefix(text.empty() ? 0 : 1);
  if (kind == 'i') {
    const std::int64_t value = parse_integer(text);
    expect(parse_real(text) == static_cast<double>(value), "a whole number is a real one too");
  } else if (kind == 'd') {
    const double seconds = parse_duration(text);
    expect(seconds > 0 && std::isfinite(seconds), "a duration is positive and finite");
  } else if (kind == 'f') {
    parse_flag(text);
  } else {
    expect(std::isfinite(parse_real(text)), "a number is finite");
  }
}

void try_grids(std::string_view text) {
  for (const Index3& proportions : {kCube, kSquare, Index3{2, 1, 1}}) {
    for (const Index3& cells : read_sizes(Json(std::string(text)), proportions)) {
      expect(parse_cells(cells_text(cells, proportions), proportions) == cells,
             "a grid is read back as it is shown");
    }
  }
}

void try_json(std::string_view bytes) {
  const std::string text = Json::parse(decode_text(bytes, "input"), "input").dump();
  expect(Json::parse(text, "output").dump() == text, "JSON is read back as it is written");
}

void try_suite(std::string_view bytes) {
  for (const Group& group : Suite::read(as_file(bytes).string(), {}).groups)
    expect(!group.runs.empty() && !group.checks.empty(), "a group runs and checks something");
}

void try_code(std::string_view bytes) {
  const CodeFile code = CodeFile::read(as_file(bytes));
  expect(!code.schemes.empty(), "a code has a scheme");
  for (const std::int64_t dimensions : code.abilities.dimensions)
    expect(!code.command.words.at(dimensions).empty(), "a code has a command for each grid");
}

void try_case(std::string_view bytes) {
  const CaseDefinition definition =
      formula_case(Json::parse(decode_text(bytes, "input"), "input").set("name", "input"));
  const Index3 cells = grid_of(4, definition.proportions);
  validate(configure(definition, schemes().front(), cells, {}).make_case()->problem());
}

}  // namespace

bool accepts(std::string_view parser, std::string_view bytes) {
  static const std::map<std::string_view, void (*)(std::string_view)> kParsers{
      {"numbers", try_number}, {"grids", try_grids}, {"json", try_json},
      {"suites", try_suite},   {"codes", try_code},  {"cases", try_case}};
  try {
    kParsers.at(parser)(bytes);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace mhdbench::testing

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls it
extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  static const std::string kParser = std::getenv("PARSER");
  mhdbench::testing::accepts(kParser, {bytes, size});
  return 0;
}
