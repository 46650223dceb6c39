#include "core/io/workbook/workbook_writer.h"

#include <xlsxwriter.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cmath>
#include <cstdlib>
#include <filesystem>
#include <stdexcept>
#include <system_error>
#include <utility>

#include "core/io/text/decode.h"
#include "core/io/text/values.h"
#include "core/io/workbook/cell_text.h"
#include "core/io/workbook/xml.h"
#include "core/model/input_error.h"

namespace flexvrp {
namespace {

constexpr const char* file_name = "/plan.xlsx";

void check(lxw_error error) {
  if (error == LXW_NO_ERROR) return;
  throw std::runtime_error(std::string("cannot write the workbook: ") + lxw_strerror(error));
}

template <class Made>
Made* checked(Made* made) {
  if (made == nullptr) check(LXW_ERROR_MEMORY_MALLOC_FAILED);
  return made;
}

/// The library prints numbers in the thread's locale, where a decimal comma ruins the file.
class PlainLocale {
 public:
  PlainLocale()
      : plain_(checked(::newlocale(LC_ALL_MASK, "C", nullptr))), before_(::uselocale(plain_)) {}
  PlainLocale(const PlainLocale&) = delete;
  PlainLocale& operator=(const PlainLocale&) = delete;
  ~PlainLocale() {
    ::uselocale(before_);
    ::freelocale(plain_);
  }

 private:
  locale_t plain_;
  locale_t before_;
};

/// The library does not notice when a full disk or a limit cuts its temporary files short.
bool is_whole(std::string bytes) {
  try {
    const Archive archive(std::move(bytes));
    std::vector<std::string> parts = {"_rels/.rels", "xl/_rels/workbook.xml.rels"};
    read_xml(archive, "[Content_Types].xml", {.open = [&](const Tag& tag) {
               if (tag.name == "Override") parts.emplace_back(tag["PartName"].substr(1));
             }});
    for (const std::string& part : parts) read_xml(archive, part, {.open = [](const Tag&) {}});
    return true;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

WorkbookWriter::Scratch::Scratch() {
  std::error_code error;
  const std::filesystem::path folder = std::filesystem::temp_directory_path(error);
  path = folder / "flexvrp-XXXXXX";
  if (!error && ::mkdtemp(path.data()) == nullptr) error.assign(errno, std::generic_category());
  if (error) {
    throw std::runtime_error("cannot write the workbook: it needs a temporary folder, which " +
                             ("TMPDIR can name: " + error.message()));
  }
}

WorkbookWriter::Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(path, ignored);
}

WorkbookWriter::WorkbookWriter() {
  lxw_workbook_options options{.tmpdir = scratch_.path.data()};
  book_ = checked(workbook_new_opt((scratch_.path + file_name).c_str(), &options));
  for (lxw_format*& each : formats_) each = checked(workbook_add_format(book_));
  format_set_bold(format(Style::header));
  // Text then stays text when the cell is edited, too.
  format_set_num_format(format(Style::text), "@");
  format_set_num_format(format(Style::decimals), "0.00");
  format_set_num_format(format(Style::clock), "[hh]:mm");
}

WorkbookWriter::~WorkbookWriter() {
  if (book_ != nullptr) lxw_workbook_free(book_);
}

lxw_format* WorkbookWriter::format(Style style) const {
  return formats_.at(static_cast<std::size_t>(style));
}

void WorkbookWriter::add_sheet(const std::string& name, bool repeats_header) {
  fit_columns();
  sheet_ = checked(workbook_add_worksheet(book_, name.c_str()));
  row_ = column_ = 0;
  worksheet_set_landscape(sheet_);
  worksheet_fit_to_pages(sheet_, 1, 0);
  if (!repeats_header) return;
  worksheet_freeze_panes(sheet_, 1, 0);
  check(worksheet_repeat_rows(sheet_, 0, 0));
}

WorkbookWriter& WorkbookWriter::header(std::string_view text) {
  return add_text(text, Style::header);
}

WorkbookWriter& WorkbookWriter::text(std::string_view text) {
  return add_text(text, Style::text);
}

WorkbookWriter& WorkbookWriter::add_text(std::string_view text, Style style) {
  if (!text.empty()) {
    check(worksheet_write_string(sheet_, row_, column_, escape_cell(text).c_str(), format(style)));
  }
  return advance(text.size());
}

WorkbookWriter& WorkbookWriter::number(std::optional<double> value) {
  if (!value || !std::isfinite(*value)) return advance(0);
  lxw_format* const shown = *value == std::round(*value) ? nullptr : format(Style::decimals);
  check(worksheet_write_number(sheet_, row_, column_, *value, shown));
  return advance(short_number(*value).size() + 2);
}

WorkbookWriter& WorkbookWriter::clock(std::optional<double> minutes) {
  if (!minutes || !std::isfinite(*minutes)) return advance(0);
  // A spreadsheet cuts the seconds off, where the other outputs round them.
  const double days = std::round(*minutes) / (24 * minutes_per_hour);
  check(worksheet_write_number(sheet_, row_, column_, days, format(Style::clock)));
  return advance(std::string_view("00:00").size());
}

WorkbookWriter& WorkbookWriter::advance(std::size_t width) {
  if (widths_.size() <= column_) widths_.resize(column_ + 1U);
  widths_[column_] = std::max(widths_[column_], width);
  ++column_;
  return *this;
}

void WorkbookWriter::end_row() {
  ++row_;
  column_ = 0;
}

void WorkbookWriter::fit_columns() {
  constexpr std::size_t widest = 50;
  lxw_col_t column = 0;
  for (const std::size_t width : std::exchange(widths_, {})) {
    const auto fitted = static_cast<double>(std::min(width, widest) + 2);
    check(worksheet_set_column(sheet_, column, column, fitted, nullptr));
    ++column;
  }
}

std::string WorkbookWriter::finish() {
  fit_columns();
  const PlainLocale locale;
  const lxw_error error = workbook_close(std::exchange(book_, nullptr));
  if (error == LXW_NO_ERROR) {
    std::string bytes = read_bytes(scratch_.path + file_name);
    if (is_whole(bytes)) return bytes;
  }
  throw std::system_error(std::make_error_code(std::errc::io_error),
                          "cannot write the workbook's temporary files, as under a limit on file "
                          "size or with no room in TMPDIR");
}

}  // namespace flexvrp
