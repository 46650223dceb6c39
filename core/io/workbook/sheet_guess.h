#pragma once

#include <optional>

#include "core/io/reading/further_files.h"
#include "core/io/workbook/workbook.h"

namespace flexvrp {

/// What a sheet seems to hold, by its name and its first rows.
struct SheetGuess {
  /// 2 if both the name and the content speak for the role, 1 if one does, or else 0.
  [[nodiscard]] int evidence(Role role) const;

  bool is_empty = false;
  bool is_matrix = false;
  bool is_plan = false;
  bool is_depots = false;
  bool speaks_of_vehicles =
      false;  ///< By its name or a header. A name such as "Sheet2" says nothing against it.
  std::optional<Role> by_name;
  std::optional<Role> by_content;  ///< Absent for a matrix that does not say what it measures.
};

[[nodiscard]] inline bool is_matrix_role(Role role) {
  return role == Role::distances || role == Role::times;
}

/// Adds the text that it looked at to `sampled_bytes`, and holds that to its limit.
[[nodiscard]] SheetGuess guess_sheet(const Workbook& workbook, const Worksheet& sheet,
                                     const ReadOptions& options, std::size_t& sampled_bytes);

}  // namespace flexvrp
