#include "coordinator/roster.h"

#include <algorithm>
#include <utility>

namespace flexvrp {
namespace {

bool holds_suspect(const Member& member) {
  return std::ranges::any_of(member.tickets,
                             [](const auto& entry) { return entry.second.strikes_then > 0; });
}

}  // namespace

int Member::free_slots() const {
  return std::max(0, slots - static_cast<int>(tickets.size()));
}

int Roster::slots() const {
  int total = 0;
  for (const auto& [peer, member] : members) total += member.slots;
  return total;
}

int Roster::free_slots() const {
  int total = 0;
  for (const auto& [peer, member] : members) total += member.free_slots();
  return total;
}

Member* Roster::choose_for(const ProblemRun& run) {
  const auto is_trusted = [&run](const Member& member) {
    return member.slots > 0 && run.trusts(member.id);
  };
  const bool any_trusted =
      std::ranges::any_of(members, [&](const auto& entry) { return is_trusted(entry.second); });
  const auto merit = [&run](const Member& member) {
    return std::pair(member.problems.contains(run.ref().hash), member.free_slots());
  };
  Member* best = nullptr;
  for (auto& [peer, member] : members) {
    if (member.free_slots() == 0 || (any_trusted && !is_trusted(member))) continue;
    // Two problems under suspicion never share a worker, so the innocent one is cleared.
    if (run.strikes() > 0 && holds_suspect(member)) continue;
    if (best == nullptr || merit(member) > merit(*best)) best = &member;
  }
  return best;
}

}  // namespace flexvrp
