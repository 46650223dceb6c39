// Concurrency: the owner's thread makes every call; the searches run on TBB's threads.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "common/wire/messages.h"

namespace flexvrp {

/// Runs assignments side by side, one search a slot, and holds the problems that they need.
class Slots {
 public:
  /// `on_outcome` is called from a slot's thread when there is an outcome to take.
  Slots(int count, std::function<void()> on_outcome);
  Slots(const Slots&) = delete;
  Slots& operator=(const Slots&) = delete;
  ~Slots();

  void add(const ProblemChunk& chunk);
  void forget(const std::string& hash) { problems_.erase(hash); }

  void start(const Assignment& assignment);
  void recall(std::uint64_t ticket);
  void recall_all();
  /// Stops every search, discards its outcome, and forgets every problem.
  void clear();

  /// Call it many times a second: a long pause means that the process was frozen.
  [[nodiscard]] std::vector<Outcome> take_outcomes();
  /// No outcome is to come, and none is left to take.
  [[nodiscard]] bool is_idle() const { return searches_.empty(); }

 private:
  class HeldProblem;
  struct Threads;
  struct Search;

  void run(Search& search);

  std::function<void()> on_outcome_;
  std::map<std::string, std::shared_ptr<HeldProblem>> problems_;
  std::map<std::uint64_t, std::shared_ptr<Search>> searches_;
  std::unique_ptr<Threads> threads_;
};

}  // namespace flexvrp
