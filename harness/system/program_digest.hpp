#pragma once

#include <string>

namespace mhdbench {

/// A digest of this program's code and data. It leaves out what changes without them: the name of
/// the commit, the linker's build ID, and the symbols.
std::string program_digest();

}  // namespace mhdbench
