#pragma once

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "core/search/plan/option_book.h"
#include "core/search/plan/route_nodes.h"
#include "core/search/rebuild/inserter.h"

namespace flexvrp {

/// Serves a request that has options: at the cheapest of its nodes, or if it is divisible with what
/// fits here and the rest elsewhere, as Christiaens and Vanden Berghe do.
template <Timing T>
class OptionInserter {
 public:
  OptionInserter(const SearchSpace& space, Evaluator<T>& evaluator, Inserter<T>& inserter,
                 Random& random)
      : book(evaluator.plan()),
        parameters_(&space.parameters),
        problem_(&space.problem),
        plan_(&evaluator.plan()),
        evaluator_(&evaluator),
        inserter_(&inserter),
        random_(&random),
        is_small_(std::ssize(space.stops) <= space.parameters.most_exhaustive_stops) {}

  /// Places the outstanding parts for less than `limit`. If that fails, some may be in routes.
  [[gnu::noinline]] bool insert(Node head, double limit, bool widely) {
    const OptionSet& all = *problem_->options_of(head);
    int left = book.outstanding(head);
    if (all.is_divisible && left > 0) left = top_up(all, left, true);
    while (left > 0) {
      const Quote quote = all.is_divisible ? quote_parts(all, left, limit, widely)
                                           : quote_cheapest(all, limit, widely);
      if (!inserter_->accept(quote)) return all.is_divisible && add_to_visits(all, left);
      limit -= quote.place.cost;
      left -= problem_->parts[quote.stop];
      if (left > 0 && !is_blind()) left -= fill(quote.stop, left);
    }
    return true;
  }

  /// One of its nodes, ready to be inserted with all the parts, or Request::none if that cannot be.
  [[nodiscard]] Node draw_whole(Node head) {
    const OptionSet& all = *problem_->options_of(head);
    const Node node = random_->pick(all.nodes);
    if (!book.is_idle(node) || book.is_served(head) || book.due(head) > all.most_parts)
      return Request::none;
    if (all.is_divisible) plan_->set_parts(node, book.due(head));
    return node;
  }

  /// Takes out whatever parts it has in routes.
  [[gnu::noinline]] void withdraw(Node head) {
    for (const Node node : problem_->options_of(head)->nodes) {
      if (plan_->route_of(node) != no_route) take_out(node);
    }
  }

  /// Routes that share a stop share their spare room, since parts can move between them for free.
  /// This draws that room to the changed routes. Visits that lose all their parts join `removed`.
  [[gnu::noinline]] void move_room(std::vector<Node>& removed) {
    const std::size_t changed = plan_->touched().size();
    for (std::size_t each = 0; each < changed; ++each) {
      if (random_->chance(parameters_->hand_over_chance))
        hand_over(plan_->touched()[each], no_route, parameters_->hand_over_depth, removed);
    }
  }

  OptionBook book;

 private:
  using Quote = Inserter<T>::Quote;

  [[nodiscard]] bool is_blind() { return random_->chance(parameters_->blind_divide_chance); }

  void take_out(Node node) {
    const RouteId id = plan_->route_of(node);
    const WorkingRoute& route = plan_->route(id);
    kept_.assign(route.stops().begin(), route.stops().end());
    std::erase(kept_, node);
    if (problem_->has_reloads()) drop_broken_parts(*problem_, route.vehicle(), kept_);
    plan_->splice(id, 1, route.last(), kept_);
    evaluator_->reprice(id, 0);
  }

  /// To the routes that share its stops, but for `asker`, after those have done so with theirs.
  void hand_over(RouteId id, RouteId asker, int depth, std::vector<Node>& removed) {
    for (int position = 1; position < plan_->route(id).last(); ++position) {
      const Node own = plan_->route(id).node(position);
      if (!problem_->is_divisible(own)) continue;
      for (const Node twin : problem_->options_of(own)->nodes) {
        const RouteId other = plan_->route_of(twin);
        if (other == no_route || other == id || other == asker) continue;
        if (depth > 1) hand_over(other, id, depth - 1, removed);
        shift(own, twin, removed);
      }
    }
  }

  void shift(Node from, Node to, std::vector<Node>& removed) {
    if (plan_->route_of(from) == no_route || plan_->route_of(to) == no_route) return;
    const int parts = problem_->parts[from];
    if (plan_->rooms()[plan_->route_of(to)] * parts < problem_->demand(from).front() - tolerance)
      return;
    const int moved = fill(to, parts);
    if (moved == parts) {
      take_out(from);
      removed.push_back(from);
    } else if (moved > 0) {
      plan_->set_parts(from, parts - moved);
      evaluator_->reprice(plan_->route_of(from), 0);
    }
  }

  Quote quote_cheapest(const OptionSet& all, double limit, bool widely) {
    Quote best;
    for (const Node node : all.nodes) {
      if (!book.is_idle(node) || (best.exists() && is_small_ && is_blind())) continue;
      const Quote quote = inserter_->quote(node, std::min(limit, best.place.cost), widely);
      if (quote.exists()) best = quote;
    }
    return best;
  }

  /// Leaves the quoted node with its parts.
  Quote quote_parts(const OptionSet& all, int left, double limit, bool widely) {
    const auto is_idle = [&](Node node) { return book.is_idle(node); };
    const auto idle = std::ranges::count_if(all.nodes, is_idle);
    if (idle == 0) return {};
    const Node node = *std::ranges::find_if(all.nodes, is_idle);
    const bool is_soft = problem_->excess_load_price < infinity;
    const auto quote = [&](int parts, double most, bool is_lenient) {
      plan_->set_parts(node, parts);
      double& price = evaluator_->prices.excess;
      const double usual = std::exchange(price, is_lenient ? price : infinity);
      const Quote found = inserter_->quote(node, most, widely);
      price = usual;
      return found;
    };
    Quote best = left <= all.most_parts || is_soft ? quote(left, limit, is_soft) : Quote{};
    int parts = left;
    // Each of the other nodes holds no more than one trip does.
    const auto least =
        static_cast<int>(std::max<std::int64_t>(1, left - ((idle - 1) * all.most_parts)));
    const int most = std::min(left - 1, all.most_parts);
    if (least <= most) {
      int some =
          random_->chance(parameters_->single_part_chance) ? least : random_->between(least, most);
      Quote part = quote(some, std::min(limit, best.place.cost), false);
      if (!part.exists() && !best.exists() && some > least)
        part = quote(some = least, limit, false);
      if (part.exists() &&
          (!best.exists() || is_blind() ||
           quote(rest_after(part, left), best.place.cost - part.place.cost, is_soft).exists())) {
        best = part;
        parts = some;
      }
    }
    plan_->set_parts(node, parts);
    return best;
  }

  /// A guess at the parts that are left once the quoted route is full, by its first dimension.
  [[nodiscard]] int rest_after(const Quote& quote, int left) const {
    const double parts = problem_->parts[quote.stop];
    const double demand = problem_->demand(quote.stop).front();
    const double fit = demand > 0 ? parts * plan_->rooms()[quote.place.route] / demand : parts;
    return left - static_cast<int>(std::clamp(fit, parts, left - 1.0));
  }

  /// Returns the parts that are left.
  int top_up(const OptionSet& all, int left, bool may_skip) {
    const auto count = static_cast<int>(all.nodes.size());
    for (int each = 0, first = random_->below(count); each < count && left > 0; ++each) {
      const Node node = all.nodes[(first + each) % count];
      if (plan_->route_of(node) != no_route && !(may_skip && is_blind())) left -= fill(node, left);
    }
    return left;
  }

  /// Gives a visit as many more parts as add no excess load, up to `most`. Returns how many.
  int fill(Node node, int most) {
    const RouteId id = plan_->route_of(node);
    const int before = problem_->parts[node];
    const double allowed = plan_->route(id).costs.excess;
    const auto excess_with = [&](int more) {
      plan_->set_parts(node, before + more);
      return evaluator_->rules().excess(id) - allowed;
    };
    const double demand = problem_->demand(node).front() / before;
    const double room = std::max(0.0, plan_->rooms()[id] + tolerance);
    int more = demand > 0 ? static_cast<int>(std::min<double>(most, room / demand)) : most;
    if (more == 0) return 0;
    // The excess is convex in the parts, so its slope never leads past the most that fit.
    for (double excess = excess_with(more); more > 0 && excess > tolerance;) {
      const double next = excess_with(--more);
      if (next <= tolerance) break;
      const double steps = excess > next ? std::ceil((next - tolerance) / (excess - next)) : more;
      more -= static_cast<int>(std::min<double>(more, steps));
      excess = excess_with(more);
    }
    evaluator_->reprice(id, 0);
    return more;
  }

  /// For parts that get no further visit. Where an overload has a true price, they need not fit.
  bool add_to_visits(const OptionSet& all, int left) {
    left = top_up(all, left, false);
    if (left == 0) return true;
    const auto visit = std::ranges::find_if(
        all.nodes, [&](Node node) { return plan_->route_of(node) != no_route; });
    if (problem_->excess_load_price == infinity || visit == all.nodes.end()) return false;
    plan_->set_parts(*visit, problem_->parts[*visit] + left);
    evaluator_->reprice(plan_->route_of(*visit), 0);
    return true;
  }

  const Parameters* parameters_;
  const CompiledProblem* problem_;
  WorkingPlan* plan_;
  Evaluator<T>* evaluator_;
  Inserter<T>* inserter_;
  Random* random_;
  bool is_small_;
  std::vector<Node> kept_;
};

}  // namespace flexvrp
