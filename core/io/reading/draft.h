#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/io/attachments.h"
#include "core/io/doubts/doubt.h"
#include "core/io/read_problem.h"
#include "core/io/reading/sheet_facts.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {

/// A spreadsheet's row with a from and a to.
struct SheetShipment {
  struct End {
    std::string at;  ///< The id of the row or depot where it is. Empty: `stop` is in the problem.
    Stop stop;       ///< What the shipment's row says of this end.
    bool has_service = false;
    bool has_setup = false;
  };

  std::string place;    ///< For errors.
  std::size_t row = 0;  ///< Its SheetRow::index.
  End pickup;
  End delivery;
  std::vector<double> load;
  std::optional<double> skip_cost;
  double max_ride = infinity;
};

/// What a spreadsheet's row says of other rows and of vehicles, until those are known.
struct SheetRelations {
  std::string place;  ///< For errors.
  std::string id;
  std::optional<std::size_t> shipment;  ///< Among the sheet's, if the row is one.
  std::optional<Usual> usual;
  std::string locked_to;
  std::string one_of;
  std::string same_route;
  std::string after;
  std::optional<RouteEnd> at;
};

class Workbooks;

/// A problem while its files and flags are being read.
struct Draft {
  ReadOptions options;
  /// Where the files that the problem names are; absent if it may name none.
  std::optional<std::filesystem::path> directory;

  Problem problem;
  Notes notes;
  Doubts doubts;
  std::vector<std::filesystem::path> files;
  std::shared_ptr<const VroomInput> vroom;
  bool has_speed = false;
  /// Our JSON and VROOM's price their own windows and legs, so `--costs` does not apply.
  bool has_own_costs = false;
  bool has_spreadsheet = false;
  /// A spreadsheet's headers of the load dimensions, in order.
  std::vector<std::string> load_headers;
  /// By depot, from a spreadsheet's rows: the shift of a vehicle that gives none.
  std::vector<Window> depot_hours;
  /// A spreadsheet lists a depot below a stop, so a matrix without labels could be in two orders.
  bool depot_among_stops = false;
  std::vector<SheetShipment> shipments;
  std::vector<SheetRelations> relations;
  bool has_open_fleet = false;  ///< Its one vehicle type has a count that is never too low.
  /// By vehicle type, from a spreadsheet's column with this header.
  std::vector<std::optional<double>> fleet_speeds;
  std::string speed_header;
  /// A VRPB file: a route has its deliveries first, at least one, and then its pickups.
  bool pickups_last = false;
  /// The workbooks that are open, since one may hold several of the tables.
  std::shared_ptr<Workbooks> workbooks;
  std::string sheet_name;  ///< Of the workbook's sheet that is being read, which may name a unit.
  std::string label;       ///< "fleet.csv: " while a further file is being read.
  SheetFacts facts;

  /// Null unless the name is that of one in `options.attachments`.
  [[nodiscard]] const std::string* attached_sheet(std::string_view name) const {
    if (!options.attachments) return nullptr;
    const auto found = options.attachments->sheets.find(name);
    return found == options.attachments->sheets.end() ? nullptr : &found->second;
  }
  [[nodiscard]] const Matrix* attached_matrix(std::string_view name) const {
    if (!options.attachments) return nullptr;
    const auto found = options.attachments->matrices.find(name);
    return found == options.attachments->matrices.end() ? nullptr : &found->second;
  }

  /// The path of a file that the problem names.
  [[nodiscard]] std::filesystem::path beside(const std::string& name) const {
    if (attached_sheet(name) != nullptr) return name;
    if (!directory) fail("names the file {}, but must hold all its data itself", quote(name));
    return *directory / name;
  }

  /// Whether there is or will be a matrix from a file, so that places need no coordinates.
  [[nodiscard]] bool may_have_matrix() const { return has_own_costs || has_matrix_flag(); }

  [[nodiscard]] bool has_matrix_flag() const {
    return !options.times.empty() || !options.distances.empty();
  }

  void doubt(Doubt::Kind kind, std::string text, std::string subject = "") {
    doubts.push_back({kind, std::move(text), std::move(subject)});
  }

  /// Runs `work`, and rewords the notes and doubts that it adds, even if it throws.
  void rewording(const std::function<std::string(std::string_view)>& reword,
                 const std::function<void()>& work);
  /// The same, to put "label: " before each.
  void labelling(const std::string& name, const std::function<void()>& work);
};

}  // namespace flexvrp
