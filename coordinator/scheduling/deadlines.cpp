#include "coordinator/scheduling/deadlines.h"

#include <algorithm>
#include <utility>

namespace flexvrp {
namespace {

/// Someone who gets a part of a supply in proportion to `weight`, but no more than `most`.
struct Want {
  double weight = 0;
  double most = 0;
};

/// What a weight of 1 gets. Infinite if there is enough for all.
double fair_level(std::vector<Want> wants, double supply) {
  std::erase_if(wants, [](const Want& want) { return want.weight <= 0; });
  std::ranges::sort(wants, {}, [](const Want& want) { return want.most / want.weight; });
  double weights = 0;
  for (const Want& want : wants) weights += want.weight;
  for (const Want& want : wants) {
    const double level = std::max(0.0, supply) / std::max(weights, want.weight);
    if (want.most > level * want.weight) return level;
    supply -= want.most;
    weights -= want.weight;
  }
  return infinity;
}

/// All the jobs with one deadline, or one job with none. Work is in seconds of one slot.
struct Party {
  double time_left = infinity;
  double slots = 0;  ///< Its part of them now. As others end, the parts grow in proportion.
  double under_way = 0;
  std::vector<Want>
      jobs;  ///< Weighted by the need of their searches that are still to be handed out.
  std::vector<std::pair<JobRun*, double>> to_pace;  ///< With the slots that a problem has.

  void add(const JobRun& job, double width) {
    const JobRun::Backlog backlog = job.backlog();
    jobs.push_back({backlog.need, backlog.seconds * width});
    under_way += backlog.under_way;
  }

  [[nodiscard]] double work() const {
    double sum = under_way;
    for (const Want& job : jobs) sum += job.most;
    return sum;
  }

  void divide(double supply) const {
    const double each = fair_level(jobs, supply - under_way);
    for (const auto& [job, width] : to_pace) job->pace = each / width;
  }
};

std::vector<Party> parties_of(const Level& level, const JobsByDeadline& by_deadline, double now) {
  std::vector<Want> usable;
  usable.reserve(level.jobs.size());
  for (const JobRun* job : level.jobs) {
    const double threads = job->options.threads.value_or(level.slots);
    usable.push_back({1, threads * job->unfinished()});
  }
  const double even_share = std::min<double>(fair_level(usable, level.slots), level.slots);
  const auto width_of = [&](const JobRun& job) {
    return std::min(job.mean_width(level.cluster_slots), std::max(1.0, even_share));
  };

  std::vector<Party> parties;
  std::map<double, std::size_t> places;
  for (std::size_t at = 0; at < level.jobs.size(); ++at) {
    JobRun& job = *level.jobs[at];
    const std::optional<double>& deadline = job.options.deadline;
    const std::size_t place =
        deadline ? places.try_emplace(*deadline, parties.size()).first->second : parties.size();
    Party& party = place == parties.size() ? parties.emplace_back() : parties[place];
    party.slots += std::min(usable[at].most, even_share);
    party.add(job, width_of(job));
    party.time_left = std::max(0.0, job.time_left(now));
    if (deadline) party.to_pace.emplace_back(&job, width_of(job));
    if (!deadline && level.has_waiting) party.under_way = infinity;
  }
  const int priority = level.jobs.front()->options.priority;
  for (const auto& [deadline, place] : places) {
    for (const JobRun* job : by_deadline.at(deadline)) {
      if (job->options.priority < priority) parties[place].add(*job, width_of(*job));
    }
  }
  return parties;
}

}  // namespace

void pace_jobs(const Level& level, const JobsByDeadline& by_deadline, double now) {
  if (std::ranges::none_of(level.jobs, [](const JobRun* job) { return !!job->options.deadline; }))
    return;
  for (JobRun* job : level.jobs) job->pace = infinity;
  const std::vector<Party> parties = parties_of(level, by_deadline, now);

  // Runs ahead from one party's end to the next: by its deadline, or with all its work done.
  std::multimap<double, std::size_t> deadlines;
  std::multimap<double, std::size_t> needs;  // In work for each slot of its part.
  double parts = 0;
  for (std::size_t at = 0; at < parties.size(); ++at) {
    if (parties[at].time_left < infinity) deadlines.emplace(parties[at].time_left, at);
    needs.emplace(parties[at].work() / parties[at].slots, at);
    parts += parties[at].slots;
  }
  std::vector<bool> is_over(parties.size());
  double time = 0;
  double served = 0;
  auto need = needs.begin();
  for (const auto& [deadline, at] : deadlines) {
    for (; !is_over[at] && need != needs.end(); ++need) {
      if (is_over[need->second]) continue;
      const double met_at = time + ((need->first - served) * parts / level.slots);
      if (met_at > deadline) break;
      time = met_at;
      served = need->first;
      parts -= parties[need->second].slots;
      is_over[need->second] = true;
    }
    if (is_over[at]) continue;
    served += (deadline - std::exchange(time, deadline)) * level.slots / parts;
    parties[at].divide(served * parties[at].slots);
    parts -= parties[at].slots;
    is_over[at] = true;
  }
}

}  // namespace flexvrp
