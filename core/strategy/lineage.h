#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/strategy/elite_pool.h"

namespace flexvrp {

enum class Origin : std::uint8_t { start, restart, recombination, polish };

[[nodiscard]] std::string_view name_of(Origin origin);

/// One piece of work that brought plans, with the best of them: a run, the polishing of another's
/// plan, or all the breeding from one set of runs.
struct Ancestor {
  std::uint64_t id = 0;
  Origin origin = Origin::start;
  std::vector<std::uint64_t> parents;
  double cost = 0;
  std::uint64_t vehicles = 0;
  std::uint64_t unserved = 0;
  std::string worker;  ///< That found the plan; empty for one that was given.

  static void fields(auto& self, auto visit) {
    visit("id", self.id);
    visit("origin", self.origin);
    visit("parents", self.parents);
    visit("cost", self.cost);
    visit("vehicles", self.vehicles);
    visit("unserved", self.unserved);
    visit("worker", self.worker);
  }
};

/// Which plans descend from which. It is only for people to look at, and steers no search.
class Lineage {
 public:
  explicit Lineage(std::vector<Ancestor> ancestors = {}) : ancestors_(std::move(ancestors)) {}

  // These three return the id for the plans of that work.
  /// `parent` is 0 for a run from nothing.
  [[nodiscard]] std::uint64_t begin_run(std::uint64_t parent);
  [[nodiscard]] std::uint64_t polishing_of(std::uint64_t base);
  [[nodiscard]] std::uint64_t child_of(std::span<const std::uint64_t> parents);
  /// Shows the plan with its ancestor, unless that has a better one.
  void note(const Elite& plan, std::string_view worker);
  [[nodiscard]] bool is_full() const { return ancestors_.size() > most; }
  /// Makes room by forgetting the oldest that neither are nor led to one of these.
  void prune(std::span<const std::uint64_t> in_use);

  /// Oldest first. One that has no plan yet has an infinite cost.
  [[nodiscard]] const std::vector<Ancestor>& ancestors() const { return ancestors_; }
  /// Null if it is unknown.
  [[nodiscard]] const Ancestor* find(std::uint64_t id) const;

 private:
  static constexpr std::size_t most = 200;

  std::uint64_t add(Origin origin, std::vector<std::uint64_t> parents);
  std::uint64_t find_or_add(Origin origin, std::vector<std::uint64_t> parents);

  std::vector<Ancestor> ancestors_;
};

}  // namespace flexvrp
