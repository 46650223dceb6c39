#include "core/io/matrix/matrix_units.h"
#include "core/io/matrix/pairs.h"
#include "core/io/reading/formats.h"
#include "core/io/roads/saved_reply.h"

namespace flexvrp {
namespace {

/// As a CSV matrix without labels or a unit would be read.
Matrix take_attached(const Matrix& matrix, Measure measure, Draft& draft) {
  require_plain_order(draft);
  if (matrix.empty()) fail("is empty");
  if (draft.facts.shared_rows) fail("has no labels, but the orders share another matrix's rows");
  if (measure == Measure::distance) {
    draft.facts.has_csv_distances = true;
    return matrix;
  }
  draft.facts.has_csv_times = true;
  draft.facts.times.push_back({.name = "the matrix of times", .is_matrix = true});
  const double minutes = minutes_per_entry(std::nullopt, draft);
  if (minutes == 1) return matrix;
  std::vector<double> entries(matrix.entries().begin(), matrix.entries().end());
  for (double& entry : entries) entry = in_minutes(entry, minutes);
  return {matrix.size(), std::move(entries)};
}

}  // namespace

void require_plain_order(const Draft& draft) {
  if (!draft.facts.end_labels.empty())
    fail("has no labels, and no row of the orders is {}",
         quote(draft.facts.end_labels.begin()->second));
  if (!draft.depot_among_stops || draft.problem.names_rows()) return;
  fail(
      "has no labels, and the spreadsheet lists a depot below a stop, so the order is in doubt; "
      "put depots first in both, or label the rows with ids");
}

void read_matrix_file(const std::filesystem::path& file, Measure measure, Matrix& distance,
                      Matrix& time, Draft& draft) {
  if (const Matrix* attached = draft.attached_matrix(file.native())) {
    (measure == Measure::time ? time : distance) =
        within(file.native(), [&] { return take_attached(*attached, measure, draft); });
    return;
  }
  const Role role = measure == Measure::time ? Role::times : Role::distances;
  read_further_file(file, role, draft, [&](std::string_view text) {
    if (looks_like_json(text)) {
      if (!draft.problem.names_rows()) {
        check_count("depots and stops with a matrix", draft.problem.place_count(),
                    limits::matrix_rows);
      }
      const Json reply = parse_json(text);
      read_saved_reply(Field(reply), measure, distance, time, draft);
    } else {
      const std::string square = square_of_pairs(text, measure);
      if (!square.empty()) draft.notes.emplace_back("has a row for each pair of places");
      (measure == Measure::time ? time : distance) =
          read_csv_matrix(square.empty() ? text : square, draft, measure);
    }
  });
}

}  // namespace flexvrp
