#include "core/io/reading/ids.h"

#include <algorithm>

#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

std::string loosened(std::string_view id) {
  id = without_zero_decimals(trim(id));
  if (all_digits(id)) id.remove_prefix(std::min(id.find_first_not_of('0'), id.size() - 1));
  return lower(narrow(id));
}

}  // namespace

Ids Ids::of_depots(const Problem& problem) {
  Ids ids("depot");
  for (const Depot& depot : problem.depots) ids.add(depot.id);
  return ids;
}

Ids Ids::of_stops(const Problem& problem) {
  Ids ids("stop");
  for (const Stop& stop : problem.stops) ids.add(stop.id);
  return ids;
}

Ids Ids::of_profiles(const Problem& problem) {
  Ids ids("profile");
  for (const Profile& profile : problem.travel.profiles) ids.add(profile.name);
  return ids;
}

Ids Ids::of_places(const Problem& problem) {
  Ids ids = of_depots(problem);
  ids.noun_ = "stop or depot";
  for (const Stop& stop : problem.stops) ids.add(stop.id);
  return ids;
}

Ids Ids::of_vehicles(const Problem& problem) {
  Ids ids("vehicle");
  for (const Vehicle& vehicle : problem.vehicles) ids.add(vehicle.id);
  return ids;
}

void Ids::add(const std::string& id) {
  exact_.emplace(id, count_);
  const auto [entry, is_new] = loose_.emplace(loosened(id), count_);
  if (!is_new) entry->second.reset();
  ++count_;
}

std::optional<std::size_t> Ids::find(std::string_view id) const {
  if (const auto entry = exact_.find(id); entry != exact_.end()) return entry->second;
  const auto entry = loose_.find(loosened(id));
  return entry != loose_.end() ? entry->second : std::nullopt;
}

std::size_t Ids::at(std::string_view id) const {
  if (const auto position = find(id)) return *position;
  Words known;
  for (const auto& entry : exact_) known.emplace_back(entry.first);
  if (known.empty() || id.empty() || all_digits(id)) fail("there is no {} {}", noun_, quote(id));
  fail("there is no {} {}; the nearest id is {}", noun_, quote(id), quote(nearest(id, known)));
}

}  // namespace flexvrp
