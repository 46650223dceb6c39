#include "core/io/text/decode.h"

#include <iconv.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cerrno>
#include <cstdint>
#include <cstdio>
#include <memory>
#include <system_error>
#include <utility>

#include "core/io/text/strings.h"
#include "core/model/fail.h"
#include "core/model/limits.h"
#include "core/text/printable.h"
#include "core/text/utf8.h"

namespace flexvrp {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t chunk_bytes = 1U << 16U;

struct Signature {
  std::string_view start;
  std::string_view meaning;
};

constexpr std::array byte_order_marks = {
    Signature{"\xEF\xBB\xBF", "UTF-8"}, Signature{"\xFF\xFE\0\0"sv, "UTF-32LE"},
    Signature{"\0\0\xFE\xFF"sv, "UTF-32BE"}, Signature{"\xFF\xFE", "UTF-16LE"},
    Signature{"\xFE\xFF", "UTF-16BE"}};

constexpr std::array binary_formats = {
    Signature{"\xD0\xCF\x11\xE0",
              "an old Excel workbook (.xls) or an encrypted one; save it as .xlsx without a "
              "password, or as CSV"},
    Signature{"\x1F\x8B", "compressed with gzip; unpack it first"},
    Signature{"\0\0\0\0"sv, "not a text file: it holds zero bytes"},
    Signature{"%PDF-", "a PDF document; export the data as CSV"},
    Signature{"{\\rtf", "rich text; save it as plain text"}};

void check_size(std::size_t bytes) {
  if (bytes > limits::file_bytes) fail("is above the limit of {} MiB", limits::file_bytes >> 20U);
}

void refuse_binary(std::string_view bytes) {
  for (const Signature& format : binary_formats) {
    if (bytes.starts_with(format.start)) fail("is {}", format.meaning);
  }
}

[[noreturn]] void fail_to_read() {
  fail("cannot be read: {}", std::generic_category().message(errno));
}

std::size_t last_line(std::string_view text) {
  return static_cast<std::size_t>(std::ranges::count(text, '\n')) + 1;
}

std::string to_utf8(std::string bytes, const std::string& encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding.c_str());
  if (std::bit_cast<std::intptr_t>(opened) == -1) {
    fail("--encoding: {} is unknown; `iconv -l` lists the names", quote(encoding));
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string text;
  std::string chunk(chunk_bytes, '\0');
  char* input = bytes.data();
  for (std::size_t left = bytes.size(); input != nullptr;) {
    if (left == 0) input = nullptr;  // This flushes a letter that waits for its accent.
    char* output = chunk.data();
    std::size_t room = chunk.size();
    const bool damaged = iconv(opened, &input, &left, &output, &room) == SIZE_MAX && errno != E2BIG;
    text.append(chunk.data(), output);
    if (damaged) fail("line {}: is not {} text", last_line(text), printable(encoding));
  }
  return text;
}

void require_text(std::string_view text, bool has_flag) {
  if (contains(text, "\0"sv)) {
    fail("is not a text file: it holds zero bytes{}",
         has_flag ? "; for UTF-16 without a byte-order mark, give --encoding utf-16le" : "");
  }
  const std::size_t sound = utf8_size(text);
  if (sound == text.size()) return;
  fail("line {}: is not UTF-8; save the file as UTF-8{}", last_line(text.substr(0, sound)),
       has_flag ? ", or name its encoding. Excel's plain CSV needs --encoding windows-1252 in "
                  "Western Europe and the Americas, windows-1250 in Central Europe, windows-1251 "
                  "for Cyrillic, and cp932 in Japan"
                : "");
}

/// Text copied from a page or a chat may still have Markdown's fences round it.
void remove_fences(std::string& text) {
  constexpr std::string_view fence = "```";
  if (!text.starts_with(fence)) return;
  text.erase(0, text.find('\n'));
  if (trim(text).ends_with(fence)) text.erase(text.rfind(fence));
}

}  // namespace

std::string read_bytes(const std::string& file) {
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> stream(std::fopen(file.c_str(), "rbe"),
                                                               std::fclose);
  struct stat status{};
  if (!stream || fstat(fileno(stream.get()), &status) != 0) fail_to_read();
  check_size(static_cast<std::size_t>(status.st_size));
  std::string bytes;
  std::string chunk(chunk_bytes, '\0');
  while (std::feof(stream.get()) == 0) {
    const std::size_t count = std::fread(chunk.data(), 1, chunk.size(), stream.get());
    if (std::ferror(stream.get()) != 0) fail_to_read();
    if (bytes.empty()) {
      refuse_binary({chunk.data(), count});
      bytes.reserve(static_cast<std::size_t>(status.st_size));
    }
    check_size(bytes.size() + count);
    bytes.append(chunk, 0, count);
  }
  return bytes;
}

std::string decode(std::string bytes, const std::optional<std::string>& encoding) {
  check_size(bytes.size());
  refuse_binary(bytes);
  std::string source = encoding.value_or("");
  // The flag covers all of a run's files, and the plans that we write are UTF-8. UTF-16 and
  // ISO-2022 can pass for that too, but for their zeros and escapes.
  if (!source.empty() && is_utf8(bytes) && !contains(bytes, "\0"sv) && !contains(bytes, "\x1B")) {
    to_utf8("", std::exchange(source, ""));  // A misspelt name is still refused.
  }
  for (const Signature& mark : byte_order_marks) {
    if (!bytes.starts_with(mark.start)) continue;
    bytes.erase(0, mark.start.size());
    source = mark.meaning;
    break;
  }
  std::string text = source.empty() ? std::move(bytes) : to_utf8(std::move(bytes), source);
  while (text.ends_with('\x1A') || text.ends_with('\0')) text.pop_back();  // DOS ends files so.
  // A file converted twice ends its lines with "\r\r\n".
  for (const std::string_view line_end : {"\r\r\n", "\r\n", "\r"}) {
    if (contains(text, line_end)) text = replace_all(text, line_end, "\n");
  }
  require_text(text, encoding.has_value());
  remove_fences(text);
  if (trim(text).empty()) fail("is empty");
  return text;
}

}  // namespace flexvrp
