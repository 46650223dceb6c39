#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/wire/channel.h"
#include "coordinator/scheduling/problem_run.h"

namespace flexvrp {

/// A task that a worker holds.
struct Ticket {
  std::weak_ptr<ProblemRun> run;  ///< Expired if the problem has ended meanwhile.
  Task task;                      ///< Only its id, kind and seconds.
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
  /// The hashes of the problems that it holds, each with its latest ticket.
  std::map<std::string, std::uint64_t> problems;
  int problems_spoilt = 0;  ///< For how many in a row its answer was of no use.
  double spoilt_at = 0;

  [[nodiscard]] int free_slots() const;
  /// Takes the problem that it has not needed for longest off its list, if it holds too many.
  [[nodiscard]] std::optional<std::string> drop_surplus_problem();
};

/// The workers that have joined.
class Roster {
 public:
  /// After so many spoilt problems a worker sits out, as long as others do better.
  static constexpr int most_spoilt = 3;
  static constexpr double sit_out_seconds = 60;

  std::map<Peer, Member> members;

  /// Finds who can take tasks: not those who sit out, nor those silent for `silence`, which are
  /// probably lost. What follows holds until a member comes or goes.
  void count_slots(double now, double silence);
  [[nodiscard]] int slots() const { return slots_; }
  [[nodiscard]] int free_slots() const { return free_slots_; }
  /// Who should get the problem's next task; null if nobody can now.
  [[nodiscard]] Member* choose_for(const ProblemRun& run);
  void hand_out(Member& member, std::uint64_t number, Ticket ticket);

 private:
  std::vector<Member*> working_;
  std::vector<Member*> vacant_;  ///< Those of them with a free slot.
  int slots_ = 0;
  int free_slots_ = 0;
};

}  // namespace flexvrp
