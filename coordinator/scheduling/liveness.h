#pragma once

#include <cstddef>
#include <utility>

namespace flexvrp {

/// Up to when a worker's silence is its own. A coordinator that is behind with its messages must
/// not take a worker for dead whose heartbeat lies unread.
class Liveness {
 public:
  void count_message() { ++messages_; }

  void update(double now, bool has_unread, std::size_t workers) {
    // The socket takes one message from each peer in turn. Strangers are peers too.
    constexpr std::size_t turns_a_lap = 2;
    if (has_unread && messages_ < turns_a_lap * workers) return;
    const double lap_began = std::exchange(lap_began_, now);
    heard_all_until_ = has_unread ? lap_began : now;
    messages_ = 0;
  }

  /// A worker that was last heard before this time sent nothing more until then.
  [[nodiscard]] double heard_all_until() const { return heard_all_until_; }

 private:
  std::size_t messages_ = 0;  ///< In this lap.
  double lap_began_ = 0;
  double heard_all_until_ = 0;
};

}  // namespace flexvrp
