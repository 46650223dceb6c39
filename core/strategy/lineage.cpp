#include "core/strategy/lineage.h"

#include <algorithm>
#include <ranges>
#include <set>

#include "core/model/cost_function.h"

namespace flexvrp {

std::string_view name_of(Origin origin) {
  switch (origin) {
    case Origin::restart:
      return "restart";
    case Origin::recombination:
      return "recombination";
    case Origin::polish:
      return "polish";
    default:
      return "start";
  }
}

const Ancestor* Lineage::find(std::uint64_t id) const {
  const auto found = std::ranges::find(ancestors_, id, &Ancestor::id);
  return found == ancestors_.end() ? nullptr : &*found;
}

std::uint64_t Lineage::add(Origin origin, std::vector<std::uint64_t> parents) {
  const std::uint64_t id = ancestors_.empty() ? 1 : ancestors_.back().id + 1;
  ancestors_.push_back(
      {.id = id, .origin = origin, .parents = std::move(parents), .cost = infinity});
  return id;
}

std::uint64_t Lineage::find_or_add(Origin origin, std::vector<std::uint64_t> parents) {
  const auto found = std::ranges::find_if(ancestors_, [&](const Ancestor& each) {
    return each.origin == origin && each.parents == parents;
  });
  return found != ancestors_.end() ? found->id : add(origin, std::move(parents));
}

std::uint64_t Lineage::begin_run(std::uint64_t parent) {
  return parent == 0 ? add(Origin::start, {}) : add(Origin::restart, {parent});
}

std::uint64_t Lineage::polishing_of(std::uint64_t base) {
  const Ancestor* known = find(base);
  return known != nullptr && known->origin == Origin::polish ? base
                                                             : find_or_add(Origin::polish, {base});
}

std::uint64_t Lineage::child_of(std::span<const std::uint64_t> parents) {
  // Breeding has thousands of generations, so a child names the runs behind it.
  std::set<std::uint64_t> runs;
  for (const std::uint64_t id : parents) {
    const Ancestor* parent = find(id);
    if (parent != nullptr && parent->origin == Origin::recombination) {
      runs.insert(parent->parents.begin(), parent->parents.end());
    } else {
      runs.insert(id);
    }
  }
  return find_or_add(Origin::recombination, {runs.begin(), runs.end()});
}

void Lineage::note(const Elite& plan, std::string_view worker) {
  const auto found = std::ranges::find(ancestors_, plan.ancestor, &Ancestor::id);
  const auto unserved = static_cast<std::uint64_t>(plan.score.unserved);
  if (found == ancestors_.end()) return;
  const auto rank = [&](std::uint64_t left_out, std::uint64_t vehicles, double cost) {
    return std::tuple(left_out, plan.score.fleet > 0 ? vehicles : 0, cost);
  };
  if (found->cost < infinity && rank(found->unserved, found->vehicles, found->cost) <=
                                    rank(unserved, plan.routes.size(), plan.score.cost))
    return;
  found->cost = plan.score.cost;
  found->vehicles = plan.routes.size();
  found->unserved = unserved;
  found->worker = worker;
}

void Lineage::prune(std::span<const std::uint64_t> in_use) {
  std::set<std::uint64_t> kept(in_use.begin(), in_use.end());
  kept.insert(ancestors_.back().id);  // The next id follows from it.
  for (const Ancestor& each : std::views::reverse(ancestors_)) {
    if (kept.contains(each.id)) kept.insert(each.parents.begin(), each.parents.end());
  }
  std::size_t surplus = ancestors_.size() - std::min(ancestors_.size(), most * 3 / 4);
  for (const bool spares_runs : {true, false}) {
    std::erase_if(ancestors_, [&](const Ancestor& each) {
      const bool goes = surplus > 0 && !kept.contains(each.id) &&
                        (!spares_runs || each.origin == Origin::recombination);
      surplus -= goes ? 1 : 0;
      return goes;
    });
  }
}

}  // namespace flexvrp
