#include <fmt/format.h>

#include <set>

#include "core/rules/apart/apart.h"
#include "core/rules/shared/phrases.h"

namespace flexvrp {

Reason ApartRule::narrow(std::span<const StopIndex> request,
                         std::vector<VehicleIndex>& /*vehicles*/) const {
  Reason reason;
  for_each_clash(request, [&](const Stop& one, const Stop& other) {
    reason = fmt::format("{} and {} are kept apart", one.kind, other.kind);
  });
  return reason;
}

Reason ApartRule::shortfall(std::span<const Stop* const> required) const {
  std::size_t fleet = 0;
  for (const Vehicle& vehicle : problem().vehicles) fleet += vehicle.count;
  std::set<std::string_view> needed;
  for (const Stop* stop : required) needed.insert(stop->kind);
  for (const std::vector<std::string>& list : problem().apart) {
    std::set<std::string_view> kinds(list.begin(), list.end());
    std::erase_if(kinds, [&](std::string_view kind) { return !needed.contains(kind); });
    if (kinds.size() <= fleet) continue;
    constexpr std::size_t most_named = 5;
    const std::string named = kinds.size() > most_named
                                  ? count_text(kinds.size(), "kind")
                                  : fmt::format("{}", fmt::join(kinds, " and "));
    return fmt::format("{} are kept apart, and the fleet has only {}", named,
                       count_text(fleet, "vehicle"));
  }
  return std::nullopt;
}

std::vector<std::string_view> ApartRule::cited() const {
  return {"apart"};
}

}  // namespace flexvrp
