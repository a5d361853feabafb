# Run at every build. It writes the commit of SOURCE, and a digest of what the program is built from,
# to the C++ file OUTPUT, if either has changed. TOOLS is a file that names the compiler, its flags
# and the versions of the libraries.
set(commit "")
if(EXISTS "${SOURCE}/.git")
  execute_process(
    COMMAND git describe --always --dirty --abbrev=12 --exclude=*
    WORKING_DIRECTORY "${SOURCE}"
    OUTPUT_VARIABLE commit
    OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
endif()
if(commit STREQUAL "")
  set(commit unknown)
endif()

file(READ "${TOOLS}" listing)
# Brackets would be taken for a pattern.
string(REGEX REPLACE "([][*?])" "[\\1]" root "${SOURCE}")
file(GLOB_RECURSE sources RELATIVE "${SOURCE}" "${root}/solver/*" "${root}/cases/*" "${root}/harness/*"
     "${root}/cmake/*")
list(FILTER sources INCLUDE REGEX "\\.(cpp|hpp|inc|in|json|txt|cmake)$")
list(FILTER sources EXCLUDE REGEX "/(tests|benchmarks|\\.[^/]*)(/|$)")
foreach(file IN LISTS sources ITEMS CMakeLists.txt)
  file(SHA256 "${SOURCE}/${file}" digest)
  string(APPEND listing "${file} ${digest}\n")
endforeach()
string(SHA256 digest "${listing}")

file(CONFIGURE OUTPUT "${OUTPUT}" CONTENT [[
#include "harness/system/build_info.hpp"

const char* const mhdbench::build_info::commit = "@commit@";
const char* const mhdbench::build_info::digest = "@digest@";
]] @ONLY)
