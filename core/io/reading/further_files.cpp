#include "core/io/reading/further_files.h"

#include "core/io/text/decode.h"
#include "core/io/text/strings.h"
#include "core/io/workbook/workbooks.h"

namespace flexvrp {
namespace {

/// A file, and perhaps one of its sheets: "day.xlsx#Bikes".
struct Source {
  explicit Source(const std::filesystem::path& given) : file(given) {
    const std::string text = given.string();
    std::size_t end = text.find('#');
    const auto follows_workbook = [&] {
      const std::string name = lower(text.substr(0, end));
      return name.ends_with(".xlsx") || name.ends_with(".xlsm");
    };
    while (end != std::string::npos && !follows_workbook()) end = text.find('#', end + 1);
    if (std::error_code absent; end == std::string::npos || exists(given, absent)) return;
    file = text.substr(0, end);
    sheet = text.substr(end + 1);
  }

  std::filesystem::path file;
  std::string sheet;
};

void read_source(const Source& source, Role role, Draft& draft,
                 const std::function<void(std::string_view)>& read) {
  Workbooks& workbooks = *draft.workbooks;
  if (!workbooks.is_open(source.file)) {
    std::string bytes = read_bytes(source.file);
    if (!looks_like_workbook(bytes)) {
      if (!source.sheet.empty()) fail("is no workbook, so has no sheet {}", quote(source.sheet));
      read(decode(std::move(bytes), draft.options.encoding));
      return;
    }
    workbooks.open(source.file, std::move(bytes), draft.options);
  }
  workbooks.read_sheet(source.file, source.sheet, role, draft, read);
}

}  // namespace

void read_further_file(const std::filesystem::path& file, Role role, Draft& draft,
                       const std::function<void(std::string_view)>& read) {
  if (draft.workbooks->is_main(file)) {  // Its name is on all errors already.
    draft.workbooks->read_sheet(file, "", role, draft, read);
    return;
  }
  if (const std::string* text = draft.attached_sheet(file.native())) {
    draft.labelling(file.native(), [&] { within(file.native(), [&] { read(*text); }); });
    return;
  }
  const Source source(file);
  draft.files.push_back(source.file);
  draft.labelling(printable(source.file.filename().string()), [&] {
    within(printable(source.file.string()), [&] { read_source(source, role, draft, read); });
  });
}

}  // namespace flexvrp
