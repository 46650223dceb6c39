#include "core/rules/split/unfolding.h"

#include <algorithm>
#include <utility>

#include "core/model/roads.h"
#include "core/model/split_trips.h"
#include "core/rules/split/split.h"

namespace flexvrp {

Unfolding::Unfolding(std::shared_ptr<const Problem> source)
    : source_(std::move(source)), unfolded_(source_) {
  if (!SplitRule::applies(*source_)) return;
  const auto problem = std::make_shared<Problem>(*source_);
  const auto has_matrix = [&](const Vehicle& vehicle) {
    return vehicle.odometer || Roads(*source_, vehicle).has_matrix();
  };
  const bool needs_rows = source_->names_rows() || Roads(*source_).has_matrix() ||
                          std::ranges::any_of(source_->vehicles, has_matrix);
  copies_.resize(source_->stops.size());
  for (std::size_t at = 0; at < copies_.size(); ++at) {
    if (!source_->stops[at].split) continue;
    Stop copy = source_->stops[at];
    if (needs_rows) copy.place = source_->row(source_->place(StopIndex(at)));
    for (std::size_t visits = SplitTrips(*source_, copy).most_visits; visits > 1; --visits) {
      copies_[at].emplace_back(problem->stops.size());
      originals_.emplace_back(at);
      problem->stops.push_back(copy);
    }
  }
  problem->travel.legs.clear();
  for (const LegCost& leg : source_->travel.legs) {
    for (const PlaceIndex from : places_of(leg.from)) {
      for (const PlaceIndex to : places_of(leg.to))
        problem->travel.legs.push_back({from, to, leg.cost});
    }
  }
  unfolded_ = problem;
}

std::vector<PlaceIndex> Unfolding::places_of(PlaceIndex place) const {
  std::vector<PlaceIndex> places{place};
  if (place.value < source_->depots.size()) return places;
  for (const StopIndex copy : copies_[place.value - source_->depots.size()])
    places.push_back(source_->place(copy));
  return places;
}

void Unfolding::unfold(std::initializer_list<Routes*> parts) const {
  std::vector<std::size_t> visits(copies_.size());
  for (Routes* routes : parts) {
    for (Route& route : *routes) {
      for (StopIndex& stop : route.stops) {
        const std::size_t earlier = visits[stop.value]++;
        if (earlier > 0 && earlier <= copies_[stop.value].size())
          stop = copies_[stop.value][earlier - 1];
      }
    }
  }
}

void Unfolding::fold(Routes& routes) const {
  for (Route& route : routes) {
    for (StopIndex& stop : route.stops) {
      if (stop.value >= copies_.size()) stop = originals_[stop.value - copies_.size()];
    }
  }
}

}  // namespace flexvrp
