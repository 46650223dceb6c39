#include "coordinator/scheduling/roster.h"

#include <algorithm>
#include <utility>

namespace flexvrp {
namespace {

bool holds_suspect(const Member& member) {
  return std::ranges::any_of(member.tickets,
                             [](const auto& entry) { return entry.second.strikes_then > 0; });
}

bool is_sound(const Member& member) {
  return member.slots > 0 && member.problems_spoilt < Roster::most_spoilt;
}

}  // namespace

int Member::free_slots() const {
  return std::max(0, slots - static_cast<int>(tickets.size()));
}

std::optional<std::string> Member::drop_surplus_problem() {
  // Jobs that take turns should not have to be sent again each time.
  constexpr int spare = 16;
  if (std::ssize(problems) <= (2 * slots) + spare) return std::nullopt;
  const auto stalest =
      std::ranges::min_element(problems, {}, [](const auto& entry) { return entry.second; });
  return problems.extract(stalest).key();
}

void Roster::count_slots(double now, double silence) {
  const bool any_sound =
      std::ranges::any_of(members, [](const auto& entry) { return is_sound(entry.second); });
  working_.clear();
  vacant_.clear();
  slots_ = free_slots_ = 0;
  for (auto& [peer, member] : members) {
    const bool sits_out =
        any_sound && !is_sound(member) && now < member.spoilt_at + sit_out_seconds;
    if (member.slots == 0 || sits_out) continue;
    slots_ += member.slots;
    working_.push_back(&member);
    if (member.free_slots() == 0 || now - member.heard > silence) continue;
    free_slots_ += member.free_slots();
    vacant_.push_back(&member);
  }
}

Member* Roster::choose_for(const ProblemRun& run) {
  const auto is_trusted = [&run](const Member* member) { return run.trusts(member->id); };
  const bool any_trusted = std::ranges::any_of(working_, is_trusted);
  Member* best = nullptr;
  std::pair<bool, int> best_merit;
  for (Member* member : vacant_) {
    if (any_trusted && !is_trusted(member)) continue;
    // Two problems under suspicion never share a worker, so the innocent one is cleared.
    if (run.strikes() > 0 && holds_suspect(*member)) continue;
    const std::pair merit(member->problems.contains(run.ref().hash), member->free_slots());
    if (merit > best_merit) {
      best = member;
      best_merit = merit;
    }
  }
  return best;
}

void Roster::hand_out(Member& member, std::uint64_t number, Ticket ticket) {
  member.tickets[number] = std::move(ticket);
  --free_slots_;
  if (member.free_slots() == 0) std::erase(vacant_, &member);
}

}  // namespace flexvrp
