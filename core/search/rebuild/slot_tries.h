#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "core/model/random.h"
#include "core/search/plan/slot_choices.h"

namespace flexvrp {

/// A slot for each stop of a request.
struct SlotTry {
  double price = 0;
  int first = 0;
  int second = 0;

  void apply(SlotChoices& slots, Request request) const {
    slots.choose(request.first, first);
    slots.choose(request.second, second);
  }

  friend auto operator<=>(const SlotTry&, const SlotTry&) = default;
};

/// The slots in which an insertion looks for a place, cheapest first: all of a stop's, and of a
/// pair's many combinations the present one and two at random.
class SlotTries {
 public:
  std::span<const SlotTry> list(const SlotChoices& slots, Request request, Random& random) {
    tries_.clear();
    const auto add = [&](int first, int second) {
      const SlotTry each{slots.price(request.first, first) + slots.price(request.second, second),
                         first, second};
      if (std::ranges::count(tries_, each) == 0) tries_.push_back(each);
    };
    if (!request.is_pair()) {
      for (int slot = 0; slot < slots.count(request.first); ++slot) add(slot, 0);
      return tries_;
    }
    // The lower of two, since cheap slots are the likelier ones.
    const auto draw = [&](Node stop) {
      const int one = random.below(slots.count(stop));
      return std::min(one, random.below(slots.count(stop)));
    };
    add(slots.chosen(request.first), slots.chosen(request.second));
    for (int drawn = 0; drawn < 2; ++drawn) {
      const int first = draw(request.first);
      add(first, draw(request.second));
    }
    std::ranges::sort(tries_);
    return tries_;
  }

 private:
  std::vector<SlotTry> tries_;
};

}  // namespace flexvrp
