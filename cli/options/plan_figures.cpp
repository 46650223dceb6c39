#include "cli/options/plan_figures.h"

#include <cmath>
#include <utility>

#include "common/process/files.h"
#include "core/io/json/field.h"
#include "core/io/text/decode.h"
#include "core/model/input_error.h"

namespace flexvrp::cli {
namespace {

/// Times rise, and the legs add up.
bool is_consistent(const Field& route) {
  double time = route["departure"].number();
  double distance = route["last_leg"]["distance"].number();
  for (const Field& visit : route["visits"].items()) {
    if (std::exchange(time, visit["start"].number()) > visit["start"].number()) return false;
    distance += visit["distance"].number();
  }
  return is_same_figure(route["totals"]["distance"].number(), distance);
}

}  // namespace

bool is_same_figure(double stated, double found) {
  return std::abs(stated - found) <= 0.005 + (1e-9 * std::abs(found));
}

bool was_edited(const std::filesystem::path& plan_file) {
  if (is_stream(plan_file)) return false;
  try {
    const Json document = parse_json(decode(read_bytes(plan_file), any_code_page));
    const Field root(document);
    double cost = root["costs"]["skipped"].number();
    for (const Field& route : root["routes"].items()) {
      if (!is_consistent(route)) return true;
      cost += route["cost"].number();
    }
    return !is_same_figure(root["cost"].number(), cost);
  } catch (const InputError&) {
    return true;
  }
}

}  // namespace flexvrp::cli
