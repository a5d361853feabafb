# Run at every build: writes the commit of SOURCE to the C++ file OUTPUT, if it has changed.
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
file(CONFIGURE OUTPUT "${OUTPUT}" CONTENT [[
#include "harness/system/build_info.hpp"

const mhdbench::build_info::Commit mhdbench::build_info::commit{"@commit@"};
]] @ONLY)
