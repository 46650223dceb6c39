#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

struct lxw_format;
struct lxw_workbook;
struct lxw_worksheet;

namespace flexvrp {

/// Writes an .xlsx file from left to right and top to bottom. Text is never taken for a formula
/// or a number. A failure, such as a full disk, throws std::runtime_error.
class WorkbookWriter {
 public:
  WorkbookWriter();
  WorkbookWriter(const WorkbookWriter&) = delete;
  WorkbookWriter& operator=(const WorkbookWriter&) = delete;
  ~WorkbookWriter();

  /// With `repeats_header`, the first row stays in sight and is printed on every page.
  void add_sheet(const std::string& name, bool repeats_header);

  /// Each fills one cell, or leaves it empty.
  WorkbookWriter& header(std::string_view text);
  WorkbookWriter& text(std::string_view text);
  WorkbookWriter& number(std::optional<double> value);
  WorkbookWriter& clock(std::optional<double> minutes);
  void end_row();

  /// The file's bytes, which were read back and found whole.
  [[nodiscard]] std::string finish();

 private:
  enum class Style : std::uint8_t { header, text, decimals, clock };

  /// A folder of our own, since the library writes only to files.
  struct Scratch {
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    std::string path;
  };

  [[nodiscard]] lxw_format* format(Style style) const;
  WorkbookWriter& add_text(std::string_view text, Style style);
  WorkbookWriter& advance(std::size_t width);
  void fit_columns();

  Scratch scratch_;
  lxw_workbook* book_ = nullptr;
  lxw_worksheet* sheet_ = nullptr;
  std::array<lxw_format*, 4> formats_{};
  std::uint32_t row_ = 0;
  std::uint16_t column_ = 0;
  std::vector<std::size_t> widths_;
};

}  // namespace flexvrp
