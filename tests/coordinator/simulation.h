#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "coordinator/scheduling/scheduler.h"
#include "core/model/input_error.h"
#include "core/strategy/tasks/task_runner.h"

namespace flexvrp {

/// A scheduler on a fake clock, among workers whose tasks are real but take only fake time.
class Simulation {
 public:
  static constexpr double lease = 6;
  static constexpr double tick = 0.05;

  struct Search {
    Assignment assignment;
    double due = 0;
  };

  struct Worker {
    int slots = 1;
    bool is_frozen = false;
    bool lies = false;
    bool reads_nothing = false;
    std::vector<Search> searches;
    std::set<std::string> problems;
  };

  Simulation() { restart_coordinator(); }

  /// Problems are named "ID/0", "ID/1" and so on. `stops` are the sizes that they claim.
  void submit(const JobId& id, int problems, const JobOptions& options,
              const std::vector<std::size_t>& stops = {}) {
    JobRun job{.id = id, .options = options};
    for (int i = 0; i < problems; ++i) {
      const std::string name = id + "/" + std::to_string(i);
      job.queued.push_back(
          {.name = name, .hash = name, .settings = {.stops = stops.empty() ? 0 : stops.at(i)}});
    }
    jobs_.push_back(job);
    scheduler->add_job(job);
  }

  Peer join(int slots = 1) {
    const Peer peer = std::to_string(++peers_);
    workers[peer].slots = slots;
    scheduler->receive(peer, Hello{peer, peer, static_cast<std::uint64_t>(slots)}, now);
    return peer;
  }

  /// The new one knows only what was stored.
  void restart_coordinator() {
    scheduler = std::make_unique<Scheduler>(lease, [this](const JobRun& job) {
      const ProblemRef& ref = job.queued.front();
      if (ref.name == unreadable) throw InputError("it is damaged");
      return ProblemData{.problem = problem_,
                         .encoded = std::make_shared<const std::vector<std::string>>(),
                         .checkpoint = stored[ref.name].checkpoint};
    });
    for (JobRun job : jobs_) {
      std::erase_if(job.queued, [this](const ProblemRef& ref) { return ended.contains(ref.name); });
      scheduler->add_job(job);
    }
  }

  void run_for(double seconds) {
    for (const double until = now + seconds; now < until;) step();
  }

  void step() {
    now += tick;
    for (auto& [peer, worker] : workers) {
      if (worker.is_frozen) continue;
      scheduler->receive(peer, Heartbeat{}, now);
      std::erase_if(worker.searches, [&, from = peer, lies = worker.lies](const Search& search) {
        if (search.due > now + 1e-9) return false;
        sent.emplace_back(from, outcome_of(search.assignment, lies));
        if (workers[from].reads_nothing) {
          sent.back().second = {
              .ticket = search.assignment.ticket, .error = "?", .bad_input = true};
        }
        scheduler->receive(from, sent.back().second, now);
        return true;
      });
    }
    scheduler->advance(now);
    for (const Outgoing& outgoing : scheduler->take_messages()) deliver(outgoing);
    for (const ProblemProgress& progress : scheduler->take_progress()) store(progress);
  }

  /// How many slots search for the jobs or problems whose names start so.
  [[nodiscard]] int busy_with(const std::string& prefix) const {
    int busy = 0;
    for (const auto& [peer, worker] : workers) {
      for (const Search& search : worker.searches) {
        if (search.assignment.problem.starts_with(prefix)) ++busy;
      }
    }
    return busy;
  }

  double now = 0;
  std::unique_ptr<Scheduler> scheduler;
  std::map<Peer, Worker> workers;
  std::map<std::string, ProblemProgress> stored;
  std::map<std::string, double> ended;             ///< When each problem did.
  std::map<std::string, std::vector<Task>> tasks;  ///< Of each problem, as they went out.
  std::vector<std::pair<Peer, Outcome>> sent;
  std::string poison;  ///< The problem whose tasks kill their worker, which is then replaced.
  std::string unreadable;
  int poisoned = 0;

 private:
  static std::shared_ptr<const Problem> small_problem() {
    Problem problem{.depots = {{.id = "depot", .position = Point{}}},
                    .vehicles = {{.id = "van", .count = 8, .capacity = {3}}}};
    for (int i = 1; i <= 8; ++i) {
      problem.stops.push_back({.id = std::to_string(i),
                               .position = Point{i * 7 % 11 - 5.0, i * 5 % 13 - 6.0},
                               .demand = {1}});
    }
    return std::make_shared<const Problem>(problem);
  }

  /// Any number of iterations takes a second.
  static double seconds_of(const Task& task) {
    if (task.iterations == 0) return task.seconds;
    return task.seconds > 0 ? std::min(task.seconds, 1.0) : 1;
  }

  [[nodiscard]] Outcome outcome_of(const Assignment& assignment, bool lies) const {
    Task task = assignment.task;
    task.seconds = 0;
    task.iterations = 3;
    TaskResult result = runner_.run(task, {});
    result.seconds = seconds_of(assignment.task);
    if (assignment.task.iterations > 0) result.iterations = assignment.task.iterations;
    if (lies) result.cost /= 2;
    return {.ticket = assignment.ticket, .result = result, .seconds = result.seconds};
  }

  void deliver(const Outgoing& outgoing) {
    const auto found = workers.find(outgoing.peer);
    if (found == workers.end()) {
      scheduler->bounce(outgoing);
      return;
    }
    Worker& worker = found->second;
    const Message& message = outgoing.message;
    EXPECT_FALSE(std::holds_alternative<Refusal>(message));
    if (const auto* forget = std::get_if<Forget>(&message)) {
      worker.problems.erase(forget->hash);
    } else if (const auto* recall = std::get_if<Recall>(&message)) {
      for (Search& search : worker.searches) {
        if (search.assignment.ticket == recall->ticket) search.due = now;
      }
    } else if (const auto* assignment = std::get_if<Assignment>(&message)) {
      EXPECT_EQ(worker.problems.insert(assignment->hash).second, outgoing.problem != nullptr)
          << "a problem must come just when the worker lacks it";
      EXPECT_LT(std::ssize(worker.searches), worker.slots) << "a task came without credit";
      worker.searches.push_back({*assignment, now + seconds_of(assignment->task)});
      tasks[assignment->problem].push_back(assignment->task);
      if (assignment->problem == poison) ++poisoned;
    }
    if (std::holds_alternative<Rejoin>(message) || (!poison.empty() && busy_with(poison) > 0)) {
      join(worker.slots);
      workers.erase(found);
    }
  }

  void store(const ProblemProgress& progress) {
    EXPECT_FALSE(ended.contains(progress.name)) << progress.name << " changed after its end";
    ProblemProgress& earlier = stored[progress.name];
    EXPECT_TRUE(!earlier.best || (progress.best && *progress.best <= *earlier.best));
    earlier = progress;
    if (has_ended(progress.state)) ended[progress.name] = now;
  }

  std::shared_ptr<const Problem> problem_ = small_problem();
  TaskRunner runner_{problem_};
  std::vector<JobRun> jobs_;
  int peers_ = 0;
};

}  // namespace flexvrp
