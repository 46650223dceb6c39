#include "coordinator/scheduling/search_clock.h"

#include <algorithm>
#include <iterator>

namespace flexvrp {

void SearchClock::advance_to(double now) {
  now_ = std::max(now_, now);
}

void SearchClock::begin(std::uint64_t task) {
  began_[task] = now_;
  beginnings_.insert(now_);
}

void SearchClock::end(std::uint64_t task, double seconds) {
  const auto entry = began_.extract(task);
  if (!entry) return;
  const double began = entry.mapped();
  beginnings_.erase(beginnings_.find(began));
  add_span(began, std::min(now_, began + seconds));
  settle_until(beginnings_.empty() ? now_ : *beginnings_.begin());
}

double SearchClock::elapsed() const {
  return settled_ + (beginnings_.empty() ? 0 : now_ - *beginnings_.begin());
}

double SearchClock::searched() const {
  double seconds = settled_;
  for (const auto& [from, to] : spans_) seconds += to - from;
  return seconds;
}

void SearchClock::add_span(double from, double to) {
  if (to <= from) return;
  auto span = spans_.upper_bound(from);
  if (span != spans_.begin() && std::prev(span)->second >= from) --span;
  for (; span != spans_.end() && span->first <= to; span = spans_.erase(span)) {
    from = std::min(from, span->first);
    to = std::max(to, span->second);
  }
  spans_[from] = to;
}

void SearchClock::settle_until(double time) {
  while (!spans_.empty() && spans_.begin()->first < time) {
    const auto [from, to] = *spans_.begin();
    spans_.erase(spans_.begin());
    settled_ += std::min(to, time) - from;
    if (to > time) spans_[time] = to;
  }
}

}  // namespace flexvrp
