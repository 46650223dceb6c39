#include "core/search/walk/itinerary.h"

namespace flexvrp {

void Itinerary::begin(const WorkingRoute& route, int position) {
  owner_ = &route;
  nodes_[0] = route.node(0);
  size_ = 1;
  kept_ = std::min(position, route.last() - 1);
  length_ = 0;
  missing_roads_ = 0;
  go_on_along(route, 0, position);
}

void Itinerary::add(Node node) {
  const Road road = owner_->relaxed_road(*problem_, nodes_[size_ - 1], node, missing_roads_);
  drives_[size_ - 1] = road.drive;
  length_ += road.distance;
  nodes_[size_] = node;
  drives_[size_++] = 0;
}

void Itinerary::add(const WorkingRoute& route, int first, int last) {
  if (first > last) return;
  add(route.node(first));
  go_on_along(route, first, last);
}

void Itinerary::assign(const WorkingRoute& route, const Additions& additions) {
  const std::span<const Additions::Entry> entries = additions.entries();
  begin(route, entries.empty() ? route.last() : entries.front().leg);
  for (std::size_t each = 0; each < entries.size(); ++each) {
    add(entries[each].node);
    add(route, entries[each].leg + 1,
        each + 1 < entries.size() ? entries[each + 1].leg : route.last());
  }
}

double Itinerary::busy() const {
  double sum = 0;
  for (std::size_t position = 0; position + 1 < size_; ++position) {
    sum += problem_->relaxation.places[nodes_[position]].service + drives_[position];
  }
  return sum;
}

double Itinerary::warp() const {
  const Relaxation& relaxation = problem_->relaxation;
  Warp head = owner_->head(kept_);
  for (std::size_t position = kept_ + 1; position + 1 < size_; ++position) {
    head = head.then(drives_[position - 1], relaxation.places[nodes_[position]]);
  }
  return Warp::join(head, drives_[size_ - 2], Warp::at_return(relaxation.shifts[vehicle()]));
}

/// The last node is at the route's position `first`.
void Itinerary::go_on_along(const WorkingRoute& route, int first, int last) {
  Node* node = &nodes_[size_];
  double* drive = &drives_[size_ - 1];
  double length = 0;
  for (int leg = first; leg < last; ++leg) {
    *drive++ = route.leg(leg).drive;
    *node++ = route.node(leg + 1);
    length += route.leg(leg).distance;
  }
  *drive = 0;
  size_ += last - first;
  length_ += length;
  if (route.missing_roads() == 0) return;
  for (int leg = first; leg < last; ++leg) missing_roads_ += route.lacks_road(leg) ? 1 : 0;
}

}  // namespace flexvrp
