#include "core/search/plan/route_pool.h"

#include <algorithm>
#include <bit>

#include "core/model/random.h"

namespace flexvrp {

RoutePool::RoutePool(int capacity, const CompiledProblem* problem)
    : options_(problem != nullptr && problem->has_options() ? problem : nullptr),
      capacity_(capacity),
      table_(std::bit_ceil(capacity_ / 4), vacant) {
  entries_.reserve(table_.size() / 2);
  stops_.reserve(capacity_);
}

void RoutePool::note(const WorkingRoute& route, double cost) {
  if (options_ != nullptr && options_->has_divisibles) return;
  std::uint64_t key = Random(~static_cast<std::uint64_t>(route.vehicle())).next();
  for (const Node stop : route.stops())
    key += Random(options_ != nullptr ? options_->head(stop) : stop).next();
  int& cell = cell_for(key);
  if (cell != vacant) {
    Entry& known = entries_[cell];
    if (cost >= known.cost || std::ssize(nodes(known)) != route.stop_count()) return;
    known.cost = cost;
    store(route, known);
    return;
  }
  const int reloads = route.count_reloads();
  const Entry entry{key,
                    cost,
                    route.vehicle(),
                    static_cast<int>(stops_.size()),
                    route.stop_count() - reloads,
                    reloads == 0 && options_ == nullptr ? 0 : route.stop_count()};
  if (entries_.size() >= table_.size() / 2 || stops_.size() + entry.length() > capacity_) return;
  cell = static_cast<int>(entries_.size());
  entries_.push_back(entry);
  stops_.resize(stops_.size() + entry.length());
  store(route, entry);
}

void RoutePool::store(const WorkingRoute& route, const Entry& entry) {
  std::ranges::copy(route.stops(), &stops_[entry.first + entry.length() - route.stop_count()]);
  if (entry.nodes == 0) return;
  std::ranges::copy_if(route.stops(), &stops_[entry.first],
                       [&](Node node) { return node < route.network().open_end(); });
  if (options_ == nullptr) return;
  for (Node& stop : std::span(stops_).subspan(entry.first, entry.size)) stop = options_->head(stop);
}

void RoutePool::keep_only(std::span<const int> kept) {
  std::ranges::fill(table_, vacant);
  int routes = 0;
  int used = 0;
  for (const int index : kept) {
    Entry entry = entries_[index];
    if (entry.first != used) std::copy_n(&stops_[entry.first], entry.length(), &stops_[used]);
    entry.first = used;
    used += entry.length();
    entries_[routes] = entry;
    cell_for(entry.key) = routes++;
  }
  entries_.resize(routes);
  stops_.resize(used);
}

int& RoutePool::cell_for(std::uint64_t key) {
  for (std::uint64_t probe = key;; ++probe) {
    int& cell = table_[probe & (table_.size() - 1)];
    if (cell == vacant || entries_[cell].key == key) return cell;
  }
}

}  // namespace flexvrp
