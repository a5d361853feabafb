// Replays the seeds of ci/fuzz. They include every input on which it has found a fault.

#include "harness/tests/parsers.hpp"

#include <filesystem>
#include <fstream>
#include <sstream>

#include "testing/support.hpp"

namespace mhdbench::testing {
namespace {

TEST_CASE("the parsers accept the good inputs of the fuzzer, and refuse the others cleanly") {
  namespace fs = std::filesystem;
  int count = 0;
  for (const auto& parser : fs::directory_iterator(SOURCE_DIR "/harness/tests/data/parsers")) {
    for (const auto& entry : fs::directory_iterator(parser)) {
      const fs::path& path = entry.path();
      CAPTURE(path);
      std::ostringstream bytes;
      bytes << std::ifstream(path, std::ios::binary).rdbuf();
      CHECK(accepts(parser.path().filename().string(), bytes.str()) ==
            path.filename().string().starts_with("good"));
      ++count;
    }
  }
  CHECK(count > 10);
}

}  // namespace
}  // namespace mhdbench::testing
