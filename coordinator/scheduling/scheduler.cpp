#include "coordinator/scheduling/scheduler.h"

#include <algorithm>

#include "coordinator/scheduling/pace.h"

namespace flexvrp {
namespace {

/// Tasks end by themselves when the budget does; those that are this late are recalled.
constexpr double recall_after = 0.1;
/// A worker that still sends heartbeats is taken to hang when a task is this late.
constexpr double hung_after = 300;
/// A task's way to its worker and back counts as searched, up to this.
constexpr double longest_transit = 0.25;
/// The most slot seconds by which a job can be behind others, and so go before them.
constexpr double most_arrears = 4;
constexpr std::size_t longest_text = 500;

}  // namespace

void Scheduler::add_job(JobRun job) {
  const JobId id = job.id;
  job.take_up();
  jobs_.emplace(id, std::move(job));
}

bool Scheduler::set_priority(const JobId& job, int priority) {
  const auto found = jobs_.find(job);
  if (found != jobs_.end()) found->second.options.priority = priority;
  return found != jobs_.end();
}

void Scheduler::remove_job(const JobId& job) {
  for (const auto& run : jobs_.at(job).running) close(*run);
  jobs_.erase(job);
}

void Scheduler::receive(const Peer& peer, const Message& message, double now) {
  liveness_.count_message();
  const auto found = roster_.members.find(peer);
  if (found == roster_.members.end()) {
    if (const auto* hello = std::get_if<Hello>(&message)) {
      admit(peer, *hello, now);
    } else {
      answer_stranger(peer, Rejoin{});
    }
    return;
  }
  Member& member = found->second;
  member.heard = now;
  if (const auto* outcome = std::get_if<Outcome>(&message)) {
    settle(member, *outcome);
  } else if (const auto* credit = std::get_if<Credit>(&message)) {
    member.slots = static_cast<int>(std::min(credit->slots, max_worker_slots));
  } else if (std::holds_alternative<Goodbye>(message)) {
    log_info("worker {} left", member.name);
    dismiss(peer);
  }
}

std::shared_ptr<const ProblemRun> Scheduler::answered_by(const Peer& peer,
                                                         const Message& message) const {
  const auto* outcome = std::get_if<Outcome>(&message);
  if (outcome == nullptr) return nullptr;
  const auto member = roster_.members.find(peer);
  if (member == roster_.members.end()) return nullptr;
  const auto ticket = member->second.tickets.find(outcome->ticket);
  return ticket == member->second.tickets.end() ? nullptr : ticket->second.run.lock();
}

void Scheduler::admit(const Peer& peer, const Hello& hello, double now) {
  if (hello.id.empty() || hello.id.size() > longest_text || hello.slots < 1 ||
      hello.slots > max_worker_slots) {
    refuse(peer, fmt::format("a worker needs a short id, and 1 to {} slots", max_worker_slots));
    return;
  }
  const auto earlier = std::ranges::find_if(
      roster_.members, [&](const auto& entry) { return entry.second.id == hello.id; });
  if (earlier != roster_.members.end()) dismiss(earlier->first);

  const Member& member = roster_.members[peer] = {.peer = peer,
                                                  .id = hello.id,
                                                  .name = hello.name.substr(0, longest_text),
                                                  .slots = static_cast<int>(hello.slots),
                                                  .heard = now};
  log_info("worker {} joined; slots: {}", member.name, member.slots);
  messages_.push_back({peer, Welcome{.lease = lease_}});
}

void Scheduler::settle(Member& member, const Outcome& outcome) {
  const auto entry = member.tickets.extract(outcome.ticket);
  if (!entry) return;  // A duplicate.
  ++member.tasks_done;
  const Ticket& ticket = entry.mapped();
  const std::shared_ptr<ProblemRun> run = ticket.run.lock();
  if (!run) return;

  const ProblemTags tags(*run);
  const LogTag task_tag("task", std::to_string(ticket.task.id));
  const double seconds = outcome.seconds >= 0 ? outcome.seconds + longest_transit : infinity;
  const Attempt attempt{member.id, member.name, ticket.strikes_then, seconds};
  count_service(jobs_.at(run->job()), std::min(seconds, member.heard - ticket.issued));
  run->advance_to(member.heard);
  const std::string error = outcome.error.substr(0, longest_text);
  const bool was_trusted = run->trusts(member.id);
  if (error.empty()) {
    run->hand_in(ticket.task, attempt, outcome.result);
  } else {
    run->hand_in_error(ticket.task, attempt, error, outcome.bad_input);
  }

  if (run->trusts(member.id)) {
    member.problems_spoilt = 0;
  } else if (was_trusted) {
    member.spoilt_at = member.heard;
    if (++member.problems_spoilt == Roster::most_spoilt) {
      log_warning("worker {} has failed on {} problems in a row, and sits out while others work",
                  member.name, Roster::most_spoilt);
    }
  }
}

void Scheduler::count_service(JobRun& job, double seconds) {
  // A new job is owed nothing, or a stream of them would starve the older ones.
  const double arrears = job.slot_seconds == 0 ? 0 : most_arrears;
  job.slot_seconds = std::max(job.slot_seconds, most_slot_seconds_ - arrears) + seconds;
  most_slot_seconds_ = std::max(most_slot_seconds_, job.slot_seconds);
}

void Scheduler::answer_stranger(const Peer& peer, Message message) {
  if (stranger_answers_.allows(last_advance_)) messages_.push_back({peer, std::move(message)});
}

void Scheduler::refuse(const Peer& peer, const std::string& reason) {
  liveness_.count_message();
  const auto known = roster_.members.find(peer);
  refusals_.warn(fmt::format(
      "refused {}: {}",
      known == roster_.members.end() ? "a worker" : "worker " + known->second.name, reason));
  answer_stranger(peer, Refusal{reason});
  dismiss(peer);
}

void Scheduler::bounce(const Outgoing& outgoing) {
  const auto found = roster_.members.find(outgoing.peer);
  if (found == roster_.members.end()) return;
  Member& member = found->second;
  member.heard = -infinity;
  // A task that never arrived is not to blame.
  if (const auto* assignment = std::get_if<Assignment>(&outgoing.message)) {
    const auto entry = member.tickets.extract(assignment->ticket);
    if (const auto run = entry ? entry.mapped().run.lock() : nullptr)
      run->abandon(assignment->task);
  }
}

void Scheduler::dismiss(const Peer& peer, const std::string& cause) {
  const auto entry = roster_.members.extract(peer);
  if (!entry) return;
  if (!cause.empty()) write_log(LogLevel::warning, cause);
  for (const auto& [number, ticket] : entry.mapped().tickets) {
    const std::shared_ptr<ProblemRun> run = ticket.run.lock();
    if (!run) continue;
    const ProblemTags tags(*run);
    const LogTag task_tag("task", std::to_string(ticket.task.id));
    run->abandon(ticket.task);
    if (!cause.empty()) run->strike(ticket.strikes_then, cause);
  }
}

std::vector<WorkerStatus> Scheduler::workers() const {
  std::vector<WorkerStatus> all;
  all.reserve(roster_.members.size());
  for (const auto& [peer, member] : roster_.members) {
    all.push_back({.name = member.name,
                   .slots = member.slots,
                   .busy = static_cast<int>(member.tickets.size()),
                   .tasks = member.tasks_done});
  }
  return all;
}

void Scheduler::advance(double now, bool has_unread) {
  liveness_.update(now, has_unread, roster_.members.size());
  const double seconds_passed = now - std::exchange(last_advance_, now);
  for (auto& [id, job] : jobs_) {
    job.follow_total_time(now, seconds_passed);
    for (const auto& run : job.running) run->advance_to(now);
  }
  watch_workers(now);
  report_and_close(pause_between_updates());
  share_slots(now);
  for (auto& [id, job] : jobs_)
    job.was_searching = job.options.total_seconds && job.tasks_out() > 0;
  report_and_close(pause_between_updates());
}

double Scheduler::pause_between_updates() const {
  int running = 0;
  int unfinished = 0;
  for (const auto& [id, job] : jobs_) {
    running += static_cast<int>(job.running.size());
    unfinished += job.unfinished();
  }
  // While a wave starts, the problems that are about to count too.
  const int soon = std::max(running, std::min(unfinished, roster_.slots()));
  return pause_for(soon, static_cast<double>(stops_running_) / std::max(running, 1));
}

std::vector<ProblemProgress> Scheduler::take_all_progress() {
  report_and_close(0);
  return take_progress();
}

void Scheduler::watch_workers(double now) {
  const bool is_heartbeat_due = now - last_heartbeat_ >= lease_ / heartbeats_per_lease;
  if (is_heartbeat_due) last_heartbeat_ = now;

  std::map<Peer, std::string> lost;
  for (auto& [peer, member] : roster_.members) {
    if (liveness_.heard_all_until() - member.heard > lease_) {
      lost[peer] = fmt::format("worker {} was lost", member.name);
      continue;
    }
    if (is_heartbeat_due) messages_.push_back({peer, Heartbeat{}});
    for (auto& [number, ticket] : member.tickets) {
      if (ticket.task.seconds > 0 && now - ticket.issued > ticket.task.seconds + hung_after) {
        lost[peer] = fmt::format("worker {} hangs", member.name);
      }
      const std::shared_ptr<ProblemRun> run = ticket.run.lock();
      // Without a plan, a task that is paced by time is left to build one.
      const bool is_late = run && run->seconds_left() < -recall_after &&
                           (run->has_plan() || ticket.task.seconds == 0);
      if ((!run || is_late) && !std::exchange(ticket.is_recalled, true)) {
        messages_.push_back({peer, Recall{number}});
      }
    }
  }
  for (const auto& [peer, cause] : lost) dismiss(peer, cause);
}

void Scheduler::report_and_close(double pause) {
  for (auto& [id, job] : jobs_) {
    std::erase_if(job.running, [&](const std::shared_ptr<ProblemRun>& run) {
      std::optional<ProblemProgress> progress = run->take_progress(last_advance_, pause);
      if (!progress) return false;
      const bool ends = has_ended(progress->state);
      updates_.push_back(std::move(*progress));
      if (ends) close(*run);
      return ends;
    });
  }
}

void Scheduler::close(const ProblemRun& run) {
  stops_running_ -= run.stops();
  const std::string& hash = run.ref().hash;
  if (--runs_of_problem_.at(hash) > 0) return;
  runs_of_problem_.erase(hash);
  for (auto& [peer, member] : roster_.members) {
    if (member.problems.erase(hash) > 0) messages_.push_back({peer, Forget{hash}});
  }
}

}  // namespace flexvrp
