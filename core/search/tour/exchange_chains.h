#pragma once

#include <deque>
#include <utility>
#include <vector>

#include "core/model/random.h"
#include "core/search/tour/flip_path.h"
#include "core/search/tour/tour_legs.h"

namespace flexvrp {

/// Shortens one route by Lin and Kernighan's chains of exchanges, restarted by kicks as Martin,
/// Otto and Felten do. It looks only where the route has changed. On one-way roads it only moves
/// stretches, and turns none round.
class ExchangeChains {
 public:
  ExchangeChains(const SearchSpace& space, RouteView route, Random& random);

  /// Looks at one more node for a chain that gains. False once none is left.
  bool descend_a_step();
  /// Reorders three stretches that begin near each other and descends. It keeps the outcome unless
  /// that costs more than `tolerated`.
  void kick(double tolerated);

  [[nodiscard]] std::vector<Node> stops() const;

 private:
  void look_at(int node);
  bool chain_from(int first);
  bool deepen(int first, int loose, double gain);
  [[nodiscard]] bool was_added(int one, int other) const;
  bool move_stretch(int from);

  TourLegs legs_;
  FlipPath path_;
  Random* random_;
  double negligible_;
  int walk_;
  std::deque<int> waiting_;
  std::vector<char> is_waiting_;
  double change_ = 0;  ///< In cost, since the last kick began.

  // The chain at hand.
  struct Exchange {
    int loose = 0;   ///< It gets a leg to `joined`,
    int joined = 0;  ///< which loses the one to `freed`.
    int freed = 0;
  };
  std::vector<Exchange> chain_;
  double best_gain_ = 0;
  std::size_t best_length_ = 0;
};

}  // namespace flexvrp
