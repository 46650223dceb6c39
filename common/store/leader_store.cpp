#include "common/store/leader_store.h"

#include <fmt/core.h>
#include <lua_sources.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <iterator>

#include "common/store/elite_notes.h"
#include "common/store/job_store.h"
#include "common/wire/codec.h"
#include "core/io/write_plan.h"

namespace flexvrp {
namespace {

std::string progress_json(const ProblemProgress& progress) {
  const Checkpoint& checkpoint = progress.checkpoint;
  std::string json = fmt::format(
      R"({{"seconds":{:.3f},"busy_seconds":{:.3f},"iterations":{},"tasks":{})", checkpoint.seconds,
      checkpoint.busy_seconds, checkpoint.iterations, checkpoint.tasks);
  if (const std::optional<Score>& best = progress.best) {
    const auto vehicles = std::ranges::count_if(
        checkpoint.elites.front(), [](const Route& route) { return !route.stops.empty(); });
    json += fmt::format(R"(,"unserved":{},"fleet":{},"cost":{},"vehicles":{})", best->unserved,
                        best->fleet, best->cost, vehicles);
    if (best->priority != 0) json += fmt::format(R"(,"unserved_priority":{})", best->priority);
  }
  if (progress.bad_input) json += R"(,"bad_input":1)";
  return json + "}";
}

/// Adds nothing if it throws.
void add_to_save(const ProblemProgress& progress, Arguments& arguments) {
  Checkpoint checkpoint = progress.checkpoint;
  checkpoint.saved = unix_time();
  checkpoint.version = program_version();
  std::string plan_json;
  std::string cost;
  if (progress.best && (progress.improved_by || has_ended(progress.state))) {
    const Problem& problem = *progress.problem;
    const Plan plan = best_plan(problem, checkpoint, progress.job, progress.search,
                                progress.provenance, progress.state);
    plan_json = write_plan(problem, plan, PlanFormat::json_line);
    plan_json.pop_back();  // The line end.
    cost = fmt::format("{}", plan.cost);
  }
  std::string figures = without_routes(plan_json);
  std::array<std::string, 11> parts{progress.job,
                                    progress.name,
                                    name_of(progress.state),
                                    progress.reason,
                                    progress_json(progress),
                                    encode(checkpoint),
                                    std::move(plan_json),
                                    cost,
                                    progress.improved_by.value_or(""),
                                    std::move(figures),
                                    checkpoint.notes.empty() ? "" : pool_json(checkpoint)};
  std::ranges::move(parts, std::back_inserter(arguments));
}

}  // namespace

std::optional<LeaderStore> LeaderStore::acquire(Redis& redis, const Candidacy& candidacy) {
  LeaderStore store;
  store.redis_ = &redis;
  store.lease_ = {candidacy.name, candidacy.token,
                  fmt::format("{:.0f}", candidacy.lease_seconds * 1000)};
  const Reply fence = redis.run(lua::acquire, store.lease_);
  if (!fence.present) return std::nullopt;
  const std::string& history = fence.items.at(2).text;
  store.fence_ = fmt::format("{} {} {}", fence.items.at(0).text, fence.items.at(1).text, history);
  if (history.empty()) store.only_connection_ = redis.connections();
  return store;
}

LeaderStore LeaderStore::through(Redis& redis) const {
  LeaderStore copy = *this;
  copy.redis_ = &redis;
  copy.only_connection_.reset();
  return copy;
}

void LeaderStore::renew(const std::vector<WorkerStatus>& workers) {
  Arguments arguments = lease_;
  arguments.push_back(fence_);
  for (const WorkerStatus& worker : workers) {
    arguments.insert(arguments.end(), {worker.name, std::to_string(worker.slots),
                                       std::to_string(worker.busy), std::to_string(worker.tasks)});
  }
  redis_->run(lua::renew, arguments);
}

void LeaderStore::release() {
  redis_->run(lua::release, {fence_});
}

QueueNews LeaderStore::poll(const std::string& known_revision, bool reads_queue) {
  Reply reply = redis_->run(lua::poll, {fence_, known_revision, reads_queue ? "1" : "0",
                                        std::to_string(max_entry_bytes)});
  if (only_connection_ && *only_connection_ != redis_->connections()) {
    throw RedisError(RedisError::Cause::fenced,
                     redis_->describe() + ": it may have failed over, so the jobs are read again");
  }
  if (reply.items.at(4).present) redis_->run(lua::expire, {});
  QueueNews news{.revision = reply.items.at(0).text, .is_last_try = reply.items.at(3).present};
  if (const Reply& active = reply.items.at(1); active.present) {
    news.active.emplace();
    for (const auto& [job, score] : active.fields()) {
      int& priority = (*news.active)[job];
      std::from_chars(score.data(), score.data() + score.size(), priority);
    }
  }
  for (Reply& entry : reply.items.at(2).items) {
    auto& fields = news.entries.emplace_back(QueueEntry{.id = entry.items.at(0).text}).fields;
    std::vector<Reply>& words = entry.items.at(1).items;
    for (std::size_t at = 0; at + 1 < words.size(); at += 2) {
      fields.emplace_back(std::move(words[at].text), std::move(words[at + 1].text));
    }
  }
  return news;
}

Try LeaderStore::begin_try(const JobId& job, const std::string& problem, bool may_be_last) {
  const Reply reply =
      redis_->run(lua::begin_try, {fence_, job, problem, may_be_last ? "1" : "0"}, {{job}});
  if (!reply.present) return Try::refused;
  return reply.text == "last" ? Try::last : Try::ordinary;
}

bool LeaderStore::is_try_open(const JobId& job, const std::string& problem) {
  return redis_->command({"HEXISTS", redis_->key("job:" + job + ":tries"), problem}).text == "1";
}

void LeaderStore::withdraw_try(const JobId& job, const std::string& problem) {
  redis_->run(lua::withdraw_try, {fence_, job, problem}, {{job}});
}

void LeaderStore::close_try(const JobId& job, const std::string& problem) {
  redis_->run(lua::close_try, {fence_, job, problem}, {{job}});
}

void LeaderStore::reject(const JobId& job, JobState state, const std::string& reason) {
  redis_->run(lua::reject, {fence_, job, name_of(state), reason}, {{job}});
}

void LeaderStore::save(const std::vector<ProblemProgress>& updates) {
  // One call: Redis reads a long pipeline in parts, and waits for its disk after each.
  Arguments arguments{fence_};
  ScriptKeys keys;
  for (const ProblemProgress& progress : updates) {
    keys.jobs.insert(progress.job);
    keys.problems.insert(progress.hash);
    try {
      add_to_save(progress, arguments);
    } catch (const std::exception& error) {
      // Left to stop the coordinator, this plan would stop every later one too.
      add_to_save({.job = progress.job,
                   .name = progress.name,
                   .state = JobState::failed,
                   .reason = error.what()},
                  arguments);
    }
  }
  redis_->run(lua::save, arguments, keys);
}

}  // namespace flexvrp
