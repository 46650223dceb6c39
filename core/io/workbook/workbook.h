#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/workbook/archive.h"
#include "core/io/workbook/number_format.h"

namespace flexvrp {

/// Whether the bytes start as a zip file does, which every .xlsx file is.
[[nodiscard]] inline bool looks_like_workbook(std::string_view bytes) {
  return bytes.starts_with("PK\x03\x04");
}

struct Worksheet {
  /// As in `sheet "Orders"`, for messages.
  [[nodiscard]] std::string place() const;

  std::string name;
  std::string part;
  bool is_hidden = false;
};

/// An .xlsx file: its list of sheets, and the strings and formats that their cells refer to.
class Workbook {
 public:
  /// Throws InputError if the bytes are another kind of zip file, damaged or too large.
  explicit Workbook(std::string bytes);

  [[nodiscard]] const Archive& archive() const { return archive_; }
  [[nodiscard]] const std::vector<Worksheet>& sheets() const { return sheets_; }
  [[nodiscard]] DateSystem dates() const { return dates_; }
  /// The program that wrote it left the formulas for the next one to work out.
  [[nodiscard]] bool awaits_calculation() const { return awaits_calculation_; }

  /// By the index that a cell holds. Throws InputError if there is no such string.
  [[nodiscard]] std::string_view shared_string(std::string_view index) const;
  [[nodiscard]] const NumberFormat& format(std::size_t style) const {
    return style < formats_.size() ? formats_[style] : plain_format_;
  }

 private:
  void read_contents(const std::string& part);
  void read_strings(const std::string& part);
  void read_styles(const std::string& part);

  Archive archive_;
  std::vector<Worksheet> sheets_;
  DateSystem dates_ = DateSystem::from_1900;
  bool awaits_calculation_ = false;
  std::string strings_;
  std::deque<std::uint32_t> string_ends_;
  std::vector<NumberFormat> formats_;  ///< By style.
  NumberFormat plain_format_;
};

}  // namespace flexvrp
