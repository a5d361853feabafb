#include "harness/input/text_file.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <fstream>

#include "solver/errors.hpp"

namespace mhdbench {
namespace {

constexpr std::size_t kLargestFile = std::size_t{16} << 20U;
constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

/// Detects the encoding from the byte-order mark. Without one, it takes the first character to be
/// ASCII, and looks at the zero bytes around it.
const char* encoding_of(std::string_view bytes) {
  const auto zero = [&](std::size_t place) { return place < bytes.size() && bytes[place] == 0; };
  if (zero(0) && zero(1)) return "UTF-32BE";
  if (zero(2) && zero(3)) return "UTF-32LE";
  if (bytes.starts_with("\xFE\xFF") || zero(0)) return "UTF-16BE";
  if (bytes.starts_with("\xFF\xFE") || zero(1)) return "UTF-16LE";
  return "UTF-8";
}

}  // namespace

std::string decode_text(std::string_view bytes, std::string_view name) {
  const char* encoding = encoding_of(bytes);
  std::string input(bytes);
  std::string text(2 * input.size(), '\0');
  char* from = input.data();
  char* to = text.data();
  std::size_t unread = input.size();
  std::size_t room = text.size();
  iconv_t converter = iconv_open("UTF-8", encoding);
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  text.resize(text.size() - room);
  if (unread > 0) {
    throw InputError(fmt::format("{}, line {}: this is not valid {} text; save the file as UTF-8",
                                 name, std::ranges::count(text, '\n') + 1, encoding));
  }
  while (text.starts_with(kByteOrderMark)) text.erase(0, kByteOrderMark.size());
  return text;
}

std::string read_text_file(const std::filesystem::path& path, Author author) {
  std::error_code error;
  if (std::filesystem::is_directory(path, error)) {
    throw InputError(fmt::format("{} is a folder; name a file", path.string()));
  }
  std::ifstream file(path, std::ios::binary);
  if (!file) {
    throw InputError(
        fmt::format("cannot read {}: {}", path.string(), std::generic_category().message(errno)));
  }
  // Pipes have no size to ask for, so the limit applies while reading.
  std::string bytes;
  std::array<char, 1U << 16U> chunk{};
  while (file.read(chunk.data(), chunk.size()) || file.gcount() > 0) {
    bytes.append(chunk.data(), file.gcount());
    if (author == Author::kPerson && bytes.size() > kLargestFile) {
      throw InputError(
          fmt::format("{} is larger than 16 MiB; is it the right file?", path.string()));
    }
  }
  return decode_text(bytes, path.string());
}

}  // namespace mhdbench
