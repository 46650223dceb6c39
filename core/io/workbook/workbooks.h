#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/workbook/sheet_finder.h"

namespace flexvrp {

/// The workbooks of one problem. Each is opened once, however many of its sheets are read.
class Workbooks {
 public:
  using Read = std::function<void(std::string_view)>;

  explicit Workbooks(const ReadOptions& options);

  [[nodiscard]] bool is_open(const std::filesystem::path& file) const {
    return open_.contains(file);
  }
  /// Whether it is the problem's own file.
  [[nodiscard]] bool is_main(const std::filesystem::path& file) const { return file == main_; }
  void open(const std::filesystem::path& file, std::string&& bytes, const ReadOptions& options);

  /// Reads the orders of a workbook that is the problem's own file. Where it also has a fleet or
  /// matrices, and no flag gives others, it becomes the draft's file for those.
  void read_main(const std::filesystem::path& file, std::string bytes, Draft& draft);
  /// Gives `read` the sheet with this name, or else the one for the role, as CSV text. Puts the
  /// sheet's name on its errors and notes.
  void read_sheet(const std::filesystem::path& file, const std::string& name, Role role,
                  Draft& draft, const Read& read);

  /// Runs later work, and puts the orders' sheet on the errors and notes that name only a line.
  void about_orders(Draft& draft, const std::function<void()>& work) const;
  /// Once the problem is read: throws InputError for a `--sheet` that chose nothing.
  void require_choices_used() const;

 private:
  /// Whether `--sheet ROLE=none` was given.
  bool is_declined(Role role);
  void assign_main_sheets(Draft& draft);

  std::vector<SheetChoice> choices_;
  std::map<std::filesystem::path, SheetFinder> open_;
  std::filesystem::path main_;
  std::map<Role, std::size_t> main_sheets_;
  std::string orders_place_;  ///< Empty if the orders are not a workbook's.
};

}  // namespace flexvrp
