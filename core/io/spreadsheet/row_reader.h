#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/io/sheet/sheet.h"
#include "core/io/spreadsheet/loads.h"
#include "core/io/spreadsheet/order_row.h"

namespace flexvrp {

/// Reads the stop that the ordinary columns of the orders' current row make.
class RowReader {
 public:
  /// The sheet's columns must be in the draft's facts.
  RowReader(Sheet& sheet, Draft& draft);

  [[nodiscard]] OrderRow read(std::string id);
  /// Call it after the last row.
  void finish();

 private:
  struct Type {
    DepotType depot = DepotType::none;
    bool collects = false;
    bool is_known = true;
  };

  [[nodiscard]] Type type_of(std::string_view cell) const;
  [[nodiscard]] Type read_type(const std::string& id);
  [[nodiscard]] int read_priority();
  /// Empty if nothing is collected.
  [[nodiscard]] std::vector<double> read_pickup();
  void keep_amounts();

  Sheet* sheet_;
  Draft* draft_;
  bool type_is_tick_ = false;
  bool type_is_of_premises_ = false;
  bool type_has_letters_ = false;  ///< P for pickup and D for delivery.
  bool kind_is_type_ = false;  ///< A column "Type" has kinds, and may mark depots and pickups too.
  bool priority_has_words_ = false;
  std::map<std::string, Type, std::less<>> types_;
  std::vector<LoadPair> pickups_;
  std::vector<std::size_t> spare_amounts_;  ///< Positions among the facts' columns.
  std::string first_undated_;
};

}  // namespace flexvrp
