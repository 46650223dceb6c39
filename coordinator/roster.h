#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <set>
#include <string>

#include "common/wire/channel.h"
#include "coordinator/problem_run.h"

namespace flexvrp {

/// A task that a worker holds.
struct Ticket {
  std::weak_ptr<ProblemRun> run;  ///< Expired if the problem has ended meanwhile.
  Task task;
  int strikes_then = 0;
  double issued = 0;
  bool is_recalled = false;
};

struct Member {
  Peer peer;
  std::string id;
  std::string name;
  int slots = 0;
  double heard = 0;  ///< When its last message came.
  std::uint64_t tasks_done = 0;
  std::map<std::uint64_t, Ticket> tickets;
  std::set<std::string> problems;  ///< The hashes of those it has been sent.

  [[nodiscard]] int free_slots() const;
};

/// The workers that have joined.
struct Roster {
  std::map<Peer, Member> members;

  [[nodiscard]] int slots() const;
  [[nodiscard]] int free_slots() const;
  /// Who should get the problem's next task; null if nobody can now.
  [[nodiscard]] Member* choose_for(const ProblemRun& run);
};

}  // namespace flexvrp
