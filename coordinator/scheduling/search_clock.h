#pragma once

#include <cstdint>
#include <map>
#include <set>

namespace flexvrp {

/// The time in which at least one task of a problem was searched. A task that is out counts for
/// now, and its time is given back if it is lost.
class SearchClock {
 public:
  explicit SearchClock(double searched_before) : settled_(searched_before) {}

  void advance_to(double now);
  void begin(std::uint64_t task);
  /// The task counts from its beginning, for `seconds` at most. An unknown one is ignored.
  void end(std::uint64_t task, double seconds);

  /// If every task that is out comes back.
  [[nodiscard]] double elapsed() const;
  /// If none does.
  [[nodiscard]] double searched() const;

 private:
  void add_span(double from, double to);
  void settle_until(double time);

  double now_ = 0;
  double settled_;  ///< Before the oldest task that is out.
  std::map<std::uint64_t, double> began_;
  std::multiset<double> beginnings_;
  std::map<double, double> spans_;  ///< Searched since then, from and to. None overlap.
};

}  // namespace flexvrp
