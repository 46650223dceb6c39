#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/io/workbook/sheet_guess.h"

namespace flexvrp {

/// As in `--sheet ROLE=NAME`.
[[nodiscard]] std::string_view role_name(Role role);

/// A value of `--sheet`.
struct SheetChoice {
  explicit SheetChoice(const std::string& flag);

  std::optional<Role> role;
  std::string name;
  bool is_used = false;
};

/// Finds the sheet for each role in one workbook. Sheets go by their positions.
class SheetFinder {
 public:
  SheetFinder(std::string bytes, ReadOptions options);

  [[nodiscard]] const Workbook& workbook() const { return workbook_; }
  [[nodiscard]] const Worksheet& sheet(std::size_t at) const { return workbook_.sheets()[at]; }

  /// The sheet of this name, in any letter case. The second throws InputError if there is none.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view name) const;
  [[nodiscard]] std::size_t at(std::string_view name) const;

  /// The sheet that the user chose for the role. Marks the choice as used.
  [[nodiscard]] std::optional<std::size_t> chosen(Role role, std::vector<SheetChoice>& choices);
  /// The visible sheet with the most evidence for the role. Throws InputError if several tie.
  [[nodiscard]] std::optional<std::size_t> likeliest(Role role);
  /// The same, or else the only sheet that could have the role. Throws InputError without one.
  [[nodiscard]] std::size_t needed(Role role);

  [[nodiscard]] bool speaks_of_vehicles(std::size_t at) { return guess(at).speaks_of_vehicles; }

  /// Takes a sheet out of the running for other roles.
  void take(std::size_t at) { is_taken_[at] = true; }
  /// Throws InputError if a matrix is left over that could be distances or times.
  void require_known_measures();
  /// Names the sheets that were not taken, and doubts those that could have one of the `roles`.
  void add_leftovers(const std::vector<Role>& roles, Draft& draft);

 private:
  [[nodiscard]] const SheetGuess& guess(std::size_t at);
  [[nodiscard]] bool could_be(std::size_t at, Role role);
  [[nodiscard]] std::vector<std::size_t> all() const;
  /// Visible, not empty and not taken.
  [[nodiscard]] std::vector<std::size_t> candidates();
  [[nodiscard]] std::string names(const std::vector<std::size_t>& sheets) const;

  Workbook workbook_;
  ReadOptions options_;
  std::vector<std::optional<SheetGuess>> guesses_;
  std::vector<bool> is_taken_;
  std::size_t sampled_bytes_ = 0;
};

}  // namespace flexvrp
