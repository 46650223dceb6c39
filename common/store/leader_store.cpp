#include "common/store/leader_store.h"

#include <fmt/core.h>
#include <lua_sources.h>

#include <algorithm>
#include <charconv>

#include "common/store/job_store.h"
#include "common/wire/codec.h"
#include "core/io/write_plan.h"

namespace flexvrp {
namespace {

std::string progress_json(const Standing& standing) {
  const Checkpoint& checkpoint = standing.checkpoint;
  std::string json = fmt::format(
      R"({{"seconds":{:.3f},"busy_seconds":{:.3f},"iterations":{},"tasks":{})", checkpoint.seconds,
      checkpoint.busy_seconds, checkpoint.iterations, checkpoint.tasks);
  if (const std::optional<Score>& best = standing.best) {
    const auto vehicles = std::ranges::count_if(
        checkpoint.elites.front(), [](const Route& route) { return !route.stops.empty(); });
    json += fmt::format(R"(,"unserved":{},"fleet":{},"cost":{},"vehicles":{})", best->unserved,
                        best->fleet, best->cost, vehicles);
  }
  if (standing.bad_input) json += R"(,"bad_input":1)";
  return json + "}";
}

}  // namespace

std::optional<LeaderStore> LeaderStore::acquire(Redis& redis, const std::string& name,
                                                double lease_seconds) {
  LeaderStore store;
  store.redis_ = &redis;
  store.name_ = name;
  store.lease_milliseconds_ = fmt::format("{:.0f}", lease_seconds * 1000);
  const Reply fence = redis.run(lua::acquire, {name, store.lease_milliseconds_});
  if (!fence.present) return std::nullopt;
  store.fence_ = fence.text;
  return store;
}

void LeaderStore::renew(const std::vector<WorkerStatus>& workers) {
  Arguments arguments{fence_, name_, lease_milliseconds_};
  for (const WorkerStatus& worker : workers) {
    arguments.insert(arguments.end(), {worker.name, std::to_string(worker.slots),
                                       std::to_string(worker.busy), std::to_string(worker.tasks)});
  }
  redis_->run(lua::renew, arguments);
}

void LeaderStore::release() {
  redis_->run(lua::release, {fence_});
}

QueueNews LeaderStore::poll(const std::string& known_revision) {
  const Reply reply = redis_->run(lua::poll, {fence_, known_revision});
  QueueNews news{.revision = reply.items.at(0).text};
  if (const Reply& active = reply.items.at(1); active.present) {
    news.active.emplace();
    for (const auto& [job, score] : active.fields()) {
      int& priority = (*news.active)[job];
      std::from_chars(score.data(), score.data() + score.size(), priority);
    }
  }
  if (const Reply& entry = reply.items.at(2); entry.present) {
    news.entry = {.id = entry.items.at(0).text, .fields = entry.items.at(1).fields()};
  }
  return news;
}

void LeaderStore::reject(const JobId& job, JobState state, const std::string& reason) {
  redis_->run(lua::reject, {fence_, job, name_of(state), reason});
}

void LeaderStore::save(const Standing& standing) {
  std::string plan_json;
  std::string cost;
  if (standing.best && (standing.improved_by || has_ended(standing.state))) {
    const Problem& problem = *standing.problem;
    const Plan plan = best_plan(problem, standing.checkpoint, standing.search, standing.state);
    plan_json = write_plan(problem, plan, PlanFormat::json_line);
    plan_json.pop_back();  // The line end.
    cost = fmt::format("{}", plan.cost);
  }
  redis_->run(lua::save, {fence_, standing.job, standing.name, name_of(standing.state),
                          standing.reason, progress_json(standing), encode(standing.checkpoint),
                          plan_json, cost, standing.improved_by.value_or("")});
}

}  // namespace flexvrp
