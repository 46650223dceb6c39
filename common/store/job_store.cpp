#include "common/store/job_store.h"

#include <fmt/core.h>
#include <lua_sources.h>
#include <sodium/crypto_hash_sha256.h>

#include <algorithm>
#include <array>
#include <utility>

#include "common/process/log.h"
#include "common/wire/codec.h"
#include "core/check/evaluate.h"
#include "core/io/json/document.h"
#include "core/io/read_problem.h"
#include "core/io/write_problem.h"
#include "core/model/input_error.h"
#include "core/strategy/judge.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

/// Small enough that no command keeps Redis from its other clients.
constexpr std::size_t chunk_bytes = std::size_t{1} << 20;
constexpr std::size_t problems_per_page = 2000;

std::string content_hash(std::string_view text) {
  std::array<unsigned char, crypto_hash_sha256_BYTES> digest{};
  crypto_hash_sha256(digest.data(), reinterpret_cast<const unsigned char*>(text.data()),
                     text.size());
  std::string hex;
  for (const unsigned char byte : digest) hex += fmt::format("{:02x}", byte);
  return hex;
}

/// Ids become part of keys, so nothing but a stream entry's id may pass.
bool is_job_id(std::string_view text) {
  const auto is_number = [](std::string_view digits) {
    return !digits.empty() && digits.size() < 20 &&
           digits.find_first_not_of("0123456789") == std::string_view::npos;
  };
  const std::size_t dash = text.find('-');
  return dash != std::string_view::npos && is_number(text.substr(0, dash)) &&
         is_number(text.substr(dash + 1));
}

/// Sends small problems together, since Redis may wait for its disk after every command.
class Upload {
 public:
  explicit Upload(Redis& redis) : redis_(&redis) {}

  /// Returns the number of chunks.
  std::size_t add(const std::string& hash, const std::string& json) {
    std::size_t chunks = 0;
    for (; chunks * chunk_bytes < json.size(); ++chunks) {
      unsent_.insert(unsent_.end(), {hash, std::to_string(chunks),
                                     json.substr(chunks * chunk_bytes, chunk_bytes)});
      unsent_bytes_ += unsent_.back().size();
      if (unsent_bytes_ >= chunk_bytes) flush();
    }
    return chunks;
  }

  void flush() {
    unsent_bytes_ = 0;
    redis_->run(lua::upload, std::exchange(unsent_, {}));
  }

 private:
  Redis* redis_;
  Arguments unsent_;
  std::size_t unsent_bytes_ = 0;
};

/// Of a flat JSON object, or of nothing. Redis has only one thread, so it is not asked to parse.
Fields members_of(std::string_view text) {
  if (text.empty()) return {};
  const Json json = parse_json(text);
  if (json.values.front().kind != JsonKind::object)
    throw InputError("the stored progress is damaged");
  Fields fields;
  for (std::size_t at = 1; at < json.values.size(); at = json.values[at].end) {
    fields.emplace(json.key(at), json.text(at));
  }
  return fields;
}

Checkpoint checkpoint_in(const Reply& reply) {
  return reply.present ? decode_checkpoint(reply.text) : Checkpoint{};
}

}  // namespace

JobId JobStore::submit(const Submission& submission, const std::string& fence, const JobId& entry) {
  // An old job with the same problem takes our upload with it, if it is deleted just then.
  constexpr int most_uploads = 3;
  for (int uploads = 1;; ++uploads) {
    try {
      return upload_and_submit(submission, fence, entry);
    } catch (const RedisError& error) {
      if (error.cause() != RedisError::Cause::upload_gone || uploads == most_uploads) throw;
    }
  }
}

JobId JobStore::upload_and_submit(const Submission& submission, const std::string& fence,
                                  const JobId& entry) {
  redis_->run(lua::expire, {});
  const Fields options = submission.options.to_fields();
  Arguments arguments{fence, entry, submission.holder, std::to_string(options.size())};
  for (const auto& [name, value] : options) arguments.insert(arguments.end(), {name, value});

  Arguments hashes;
  Upload upload(*redis_);
  Reply reply;
  try {
    for (const SubmittedProblem& problem : submission.problems) {
      const std::string& hash = hashes.emplace_back(content_hash(problem.json));
      const std::size_t chunks = upload.add(hash, problem.json);
      arguments.insert(arguments.end(),
                       {problem.name, hash, std::to_string(chunks),
                        problem.initial ? encode(*problem.initial) : "", problem.file});
    }
    upload.flush();
    reply = redis_->run(lua::submit, arguments);
  } catch (const RedisError& error) {
    // Half a job must not keep a full Redis full.
    if (error.cause() == RedisError::Cause::full) redis_->run(lua::discard, hashes);
    throw;
  }
  const JobId& job = reply.items.at(0).text;
  if (const bool had_the_key = reply.items.size() > 1; had_the_key) {
    redis_->run(lua::discard, hashes);
    require_same_problems(job, submission);
    if (!submission.holder.empty()) hold(job, submission.holder);
  }
  return job;
}

void JobStore::require_same_problems(const JobId& job, const Submission& submission) {
  const auto is_same = [this](const ProblemStatus& stored, const SubmittedProblem& given) {
    if (stored.hash == content_hash(given.json)) return true;
    if (stored.hash.empty() || stored.name != given.name) return false;
    // Another release may have written the same problem in other words.
    return flexvrp::problem_json(problem(stored)) == given.json;
  };
  if (std::ranges::equal(problems(job), submission.problems, is_same)) return;
  throw InputError(fmt::format(
      "job {0} has the key {1}, but other problems; use a new key, or free this one by deleting "
      "that job, which is {2}",
      job, quote(submission.options.key), name_of(this->job(job).state)));
}

void JobStore::await_replicas(const JobId& job, int count) {
  try {
    if (count > 0) redis_->await_replicas(count);
  } catch (const RedisError& error) {
    throw RedisError(error.cause(),
                     fmt::format("{}. Job {} is queued, but a failover could lose it; submit it "
                                 "again with the same --key, or cancel it",
                                 error.what(), job));
  }
}

std::optional<JobId> JobStore::find_repeated(const Submission& submission) {
  if (submission.options.key.empty()) return std::nullopt;
  const Reply reply = redis_->run(lua::check_key, {submission.options.key});
  if (!reply.present) return std::nullopt;
  require_same_problems(reply.text, submission);
  return reply.text;
}

JobId JobStore::with_key(const std::string& key) {
  const Reply reply = key.empty() ? Reply{} : redis_->run(lua::read_key, {key});
  if (!reply.present) throw InputError(fmt::format("there is no job with the key {}", quote(key)));
  return reply.text;
}

JobId JobStore::find(const std::string& id_or_key) {
  const bool is_id = is_job_id(id_or_key);
  if (is_id && redis_->run(lua::read_job, {id_or_key}).present) return id_or_key;
  const Reply keyed = id_or_key.empty() ? Reply{} : redis_->run(lua::read_key, {id_or_key});
  if (keyed.present && !is_id) return keyed.text;
  throw InputError(
      fmt::format("there is no job {}{}", quote(id_or_key),
                  keyed.present ? "; a key that looks like an id needs --key before it" : ""));
}

void JobStore::hold(const JobId& job, const std::string& holder) {
  try_on_job(lua::hold, {job, holder});
}

void JobStore::let_go(const JobId& job, const std::string& holder) {
  try_on_job(lua::let_go, {job, holder});
}

JobState JobStore::cancel(const JobId& job) {
  return parse_job_state(run_on_job(lua::cancel, {job}).text);
}

JobState JobStore::prioritise(const JobId& job, int priority) {
  if (this->job(job).state == JobState::queued && !field("job:" + job, "state").present) {
    throw InputError(fmt::format("job {} came by XADD, and no coordinator has read it yet", job));
  }
  return parse_job_state(run_on_job(lua::prioritise, {job, std::to_string(priority)}).text);
}

JobState JobStore::remove(const JobId& job) {
  return parse_job_state(run_on_job(lua::remove, {job}).text);
}

ClusterStatus JobStore::cluster(int latest) {
  const Reply reply = redis_->run(lua::read_cluster, {std::to_string(latest)});
  ClusterStatus status{.coordinator = reply.items.at(0).text};
  for (const Reply& worker : reply.items.at(1).items) {
    status.workers.push_back(WorkerStatus::from_fields(worker.fields()));
  }
  for (const Reply& job : reply.items.at(2).items) {
    status.jobs.push_back(JobStatus::from_fields(job.fields()));
  }
  std::ranges::sort(status.jobs, {}, &JobStatus::id);
  return status;
}

JobStatus JobStore::job(const JobId& job) {
  return JobStatus::from_fields(run_on_job(lua::read_job, {job}).fields());
}

void JobStore::each_problem(const JobId& job, const Arguments& parts,
                            const std::function<void(const Arguments&)>& visit) {
  for (std::size_t first = 0;; first += problems_per_page) {
    Arguments arguments{job, std::to_string(first), std::to_string(first + problems_per_page - 1)};
    arguments.insert(arguments.end(), parts.begin(), parts.end());
    std::vector<Reply> columns = run_on_job(lua::read_problems, arguments).items;
    const std::size_t count = columns.at(0).items.size();
    Arguments row;
    for (std::size_t at = 0; at < count; ++at) {
      row.clear();
      for (Reply& column : columns) row.push_back(std::move(column.items.at(at).text));
      visit(row);
    }
    if (count < problems_per_page) return;
  }
}

std::vector<ProblemStatus> JobStore::problems(const JobId& job) {
  std::vector<ProblemStatus> all;
  each_problem(job, {"progress", "hashes", "states", "reasons", "files"},
               [&](const Arguments& row) {
                 Fields fields = members_of(row[1]);
                 fields.insert({{"name", row[0]},
                                {"hash", row[2]},
                                {"state", row[3]},
                                {"reason", row[4]},
                                {"file", row[5]}});
                 all.push_back(ProblemStatus::from_fields(fields));
               });
  return all;
}

std::vector<std::pair<std::string, std::string>> JobStore::unfinished_problems(const JobId& job) {
  std::vector<std::pair<std::string, std::string>> unfinished;
  each_problem(job, {"hashes", "states"}, [&](const Arguments& row) {
    if (!has_ended(parse_job_state(row[2]))) unfinished.emplace_back(row[0], row[1]);
  });
  return unfinished;
}

std::vector<std::optional<StoredStart>> JobStore::small_starts(
    const JobId& job, const std::vector<std::pair<std::string, std::string>>& problems) {
  Arguments arguments{job};
  for (const auto& [name, hash] : problems) arguments.insert(arguments.end(), {name, hash});
  Reply reply = redis_->run(lua::read_starts, arguments);
  std::vector<std::optional<StoredStart>> starts(reply.items.size());
  for (std::size_t at = 0; at < starts.size(); ++at) {
    std::vector<Reply>& parts = reply.items[at].items;
    if (content_hash(parts.at(0).text) != problems.at(at).second) continue;
    try {
      StoredStart start{.json = std::move(parts[0].text), .checkpoint = checkpoint_in(parts.at(2))};
      if (parts[1].present) start.initial = decode_routes(parts[1].text);
      starts[at] = std::move(start);
    } catch (const DecodeError&) {
      continue;
    }
  }
  return starts;
}

bool JobStore::is_large(const std::string& hash) {
  return redis_->command({"HEXISTS", redis_->key("problem:" + hash), "1"}).text == "1";
}

std::string JobStore::problem_json(const std::string& hash) {
  std::string json;
  for (std::size_t position = 0;; ++position) {
    const Reply chunk = field("problem:" + hash, std::to_string(position));
    json += chunk.text;
    if (chunk.text.size() < chunk_bytes) break;
  }
  if (content_hash(json) != hash) {
    throw InputError(fmt::format("the stored problem {} is missing or damaged", hash));
  }
  return json;
}

Problem JobStore::problem(const ProblemStatus& status) {
  return parse_stored_problem(problem_json(status.hash), status.name).problem;
}

std::optional<Routes> JobStore::initial(const JobId& job, const std::string& problem) {
  const Reply reply = field("job:" + job + ":initial", problem);
  return reply.present ? std::optional(decode_routes(reply.text)) : std::nullopt;
}

Checkpoint JobStore::checkpoint(const JobId& job, const std::string& problem) {
  return checkpoint_in(field("job:" + job + ":checkpoints", problem));
}

Plan JobStore::plan(const JobStatus& job, const ProblemStatus& status, const Problem& problem) {
  return best_plan(problem, checkpoint(job.id, status.name), job.options.search, status.state);
}

std::vector<Routes> JobStore::elites(const std::string& hash) {
  return checkpoint_in(field("problem:" + hash, "checkpoint")).elites;
}

Reply JobStore::run_on_job(std::string_view script, const Arguments& arguments) {
  const JobId& job = arguments.front();
  Reply reply = is_job_id(job) ? redis_->run(script, arguments) : Reply{};
  if (!reply.present) throw InputError(fmt::format("there is no job \"{}\"", job));
  return reply;
}

void JobStore::try_on_job(std::string_view script, const Arguments& arguments) {
  try {
    if (is_job_id(arguments.front())) redis_->run(script, arguments);
  } catch (const RedisError& error) {
    log_debug("{}", error.what());
  }
}

Reply JobStore::field(const std::string& key, const std::string& name) {
  return redis_->command({"HGET", redis_->key(key), name});
}

Plan best_plan(const Problem& problem, const Checkpoint& checkpoint, const SearchOptions& search,
               JobState state) {
  if (checkpoint.elites.empty() || !in_range(problem, checkpoint.elites.front())) {
    throw InputError("the stored plan is missing or damaged");
  }
  Plan plan = evaluate(problem, checkpoint.elites.front(), {.pieces = pieces_after_search});
  std::string stopped_by = name_of(state);
  if (state == JobState::done) {
    const bool counted_out = search.iterations && checkpoint.iterations >= *search.iterations;
    stopped_by = counted_out ? "iterations" : "time";
    if (checkpoint.has_converged) stopped_by = "converged";
  }
  plan.search = {.seed = search.seed,
                 .iterations = checkpoint.iterations,
                 .seconds = checkpoint.seconds,
                 .stopped_by = stopped_by,
                 .history = checkpoint.history};
  return plan;
}

}  // namespace flexvrp
