#include "harness/system/program_digest.hpp"

#include <link.h>

#include <algorithm>
#include <bit>
#include <fstream>
#include <span>
#include <sstream>

#include "harness/system/build_info.hpp"
#include "solver/support/digest.hpp"

namespace mhdbench {

std::string program_digest() {
  std::ostringstream file;
  file << std::ifstream("/proc/self/exe", std::ios::binary).rdbuf();
  std::string bytes = std::move(file).str();
  const auto blank = [&](std::size_t offset, std::size_t size) {
    if (offset + size <= bytes.size()) bytes.replace(offset, size, size, '\0');
  };

  // The program itself is the first object that the loader lists.
  dl_phdr_info program{};
  dl_iterate_phdr(
      [](dl_phdr_info* object, std::size_t, void* first) {
        *static_cast<dl_phdr_info*>(first) = *object;
        return 1;
      },
      &program);
  const auto commit = std::bit_cast<std::uintptr_t>(&build_info::commit) - program.dlpi_addr;
  std::size_t loaded = 0;
  blank(0, sizeof(ElfW(Ehdr)));
  for (const ElfW(Phdr) & segment : std::span(program.dlpi_phdr, program.dlpi_phnum)) {
    if (segment.p_type == PT_NOTE) blank(segment.p_offset, segment.p_filesz);
    if (segment.p_type != PT_LOAD) continue;
    loaded = std::max<std::size_t>(loaded, segment.p_offset + segment.p_filesz);
    if (commit >= segment.p_vaddr && commit < segment.p_vaddr + segment.p_filesz) {
      blank(commit - segment.p_vaddr + segment.p_offset, sizeof(build_info::commit));
    }
  }
  return digest_of(std::string_view(bytes).substr(0, loaded));
}

}  // namespace mhdbench
