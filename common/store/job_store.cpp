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
#include "core/io/read_problem.h"
#include "core/io/write_problem.h"
#include "core/model/input_error.h"
#include "core/strategy/judge.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

/// Small enough that no command keeps Redis from its other clients.
constexpr std::size_t chunk_bytes = std::size_t{1} << 20;

std::size_t chunks_of(const std::string& json) {
  return (json.size() + chunk_bytes - 1) / chunk_bytes;
}

/// Sends small problems together, since Redis may wait for its disk after every command.
class Upload {
 public:
  explicit Upload(Redis& redis) : redis_(&redis) {}

  /// Returns its hash. The text must outlive this object.
  const std::string& add(const std::string& json) {
    const auto [known, is_new] = hashes_.try_emplace(&json);
    std::string& hash = known->second;
    if (!is_new) return hash;
    hash = content_hash(json);
    for (std::size_t chunk = 0; chunk < chunks_of(json); ++chunk) {
      unsent_.insert(unsent_.end(),
                     {hash, std::to_string(chunk), json.substr(chunk * chunk_bytes, chunk_bytes)});
      unsent_keys_.problems.insert(hash);
      unsent_bytes_ += unsent_.back().size();
      if (unsent_bytes_ >= chunk_bytes) flush();
    }
    return hash;
  }

  void flush() {
    unsent_bytes_ = 0;
    redis_->run(lua::upload, std::exchange(unsent_, {}), std::exchange(unsent_keys_, {}));
  }

  [[nodiscard]] std::set<std::string> hashes() const {
    std::set<std::string> all;
    for (const auto& [json, hash] : hashes_) all.insert(hash);
    return all;
  }

  /// Frees those that no job refers to.
  void discard() {
    const std::set<std::string> all = hashes();
    redis_->run(lua::discard, {all.begin(), all.end()}, {.problems = all});
  }

 private:
  Redis* redis_;
  std::map<const std::string*, std::string> hashes_;
  Arguments unsent_;
  ScriptKeys unsent_keys_;
  std::size_t unsent_bytes_ = 0;
};

Checkpoint checkpoint_in(const Reply& reply) {
  return reply.present ? decode_checkpoint(reply.text) : Checkpoint{};
}

}  // namespace

std::string content_hash(std::string_view text) {
  std::array<unsigned char, crypto_hash_sha256_BYTES> digest{};
  crypto_hash_sha256(digest.data(), reinterpret_cast<const unsigned char*>(text.data()),
                     text.size());
  std::string hex;
  for (const unsigned char byte : digest) hex += fmt::format("{:02x}", byte);
  return hex;
}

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
  expire();
  const Fields options = submission.options.to_fields();
  Arguments arguments{fence, entry, submission.holder, std::to_string(options.size())};
  for (const auto& [name, value] : options) arguments.insert(arguments.end(), {name, value});

  Upload upload(*redis_);
  Reply reply;
  try {
    for (const SubmittedProblem& problem : submission.problems) {
      arguments.insert(arguments.end(),
                       {problem.name, problem.json ? upload.add(*problem.json) : "",
                        std::to_string(problem.json ? chunks_of(*problem.json) : 0),
                        problem.initial ? encode(*problem.initial) : "", problem.file,
                        problem.settings.to_json(), problem.failure});
    }
    upload.flush();
    JobId& id = arguments[1];
    if (id.empty()) id = redis_->run(lua::reserve_id, {}).text;
    reply = redis_->run(lua::submit, arguments, {{id}, upload.hashes()});
  } catch (const RedisError& error) {
    // Half a job must not keep a full Redis full.
    if (error.cause() == RedisError::Cause::full) upload.discard();
    throw;
  }
  const JobId& job = reply.items.at(0).text;
  if (const bool had_the_key = reply.items.size() > 1; had_the_key) {
    upload.discard();
    require_same_problems(job, submission);
    if (!submission.holder.empty()) hold(job, submission.holder);
  }
  return job;
}

void JobStore::require_same_problems(const JobId& job, const Submission& submission) {
  const auto is_same = [this](const ProblemStatus& stored, const SubmittedProblem& given) {
    if (!given.json) return stored.hash.empty() && stored.name == given.name;
    if (stored.hash == content_hash(*given.json)) return true;
    if (stored.hash.empty() || stored.name != given.name) return false;
    // Another release may have written the same problem in other words.
    return flexvrp::problem_json(problem(stored)) == *given.json;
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
  expire();
  const Reply reply = redis_->run(lua::check_key, {submission.options.key});
  if (!reply.present) return std::nullopt;
  require_same_problems(reply.text, submission);
  return reply.text;
}

void JobStore::expire() {
  redis_->run(lua::expire, {});
}

void JobStore::hold(const JobId& job, const std::string& holder) {
  try_on_job(lua::hold, {job, holder});
}

void JobStore::let_go(const JobId& job, const std::string& holder) {
  try_on_job(lua::let_go, {job, holder});
  try_on_job(lua::expire, {job});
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

std::vector<std::string> JobStore::without_elites(const Submission& submission) {
  std::vector<Arguments> questions;
  std::vector<std::string> names;
  for (const SubmittedProblem& problem : submission.problems) {
    if (!problem.json) continue;
    questions.push_back(
        {"HEXISTS", redis_->key("problem:" + content_hash(*problem.json)), "checkpoint"});
    names.push_back(problem.name);
  }
  const std::vector<Reply> answers = redis_->commands(questions);
  std::vector<std::string> lacking;
  for (std::size_t at = 0; at < names.size(); ++at) {
    if (answers[at].text == "0") lacking.push_back(names[at]);
  }
  return lacking;
}

std::vector<std::optional<StoredStart>> JobStore::small_starts(
    const JobId& job, const std::vector<std::pair<std::string, std::string>>& problems) {
  Arguments arguments{job};
  ScriptKeys keys{{job}};
  for (const auto& [name, hash] : problems) {
    arguments.insert(arguments.end(), {name, hash});
    keys.problems.insert(hash);
  }
  Reply reply = redis_->run(lua::read_starts, arguments, keys);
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
  return best_plan(problem, checkpoint(job.id, status.name), job.id,
                   status.settings.options_in(job.options).search, status.settings.provenance,
                   status.state);
}

std::vector<Routes> JobStore::elites(const std::string& hash) {
  return checkpoint_in(field("problem:" + hash, "checkpoint")).elites;
}

Reply JobStore::run_on_job(std::string_view script, const Arguments& arguments) {
  const JobId& job = arguments.front();
  Reply reply = is_job_id(job) ? redis_->run(script, arguments, {{job}}) : Reply{};
  if (!reply.present) throw InputError(fmt::format("there is no job \"{}\"", job));
  return reply;
}

void JobStore::try_on_job(std::string_view script, const Arguments& arguments) {
  try {
    if (is_job_id(arguments.front())) redis_->run(script, arguments, {{arguments.front()}});
  } catch (const RedisError& error) {
    log_debug("{}", error.what());
  }
}

Reply JobStore::field(const std::string& key, const std::string& name) {
  return redis_->command({"HGET", redis_->key(key), name});
}

Plan best_plan(const Problem& problem, const Checkpoint& checkpoint, const JobId& job,
               SearchOptions search, const Provenance& provenance, JobState state) {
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
  const auto threads = static_cast<int>(std::max<std::uint64_t>(1, checkpoint.threads));
  search.thread_changes = checkpoint.thread_changes;
  plan.search = {.seed = search.seed,
                 .iterations = checkpoint.iterations,
                 .seconds = checkpoint.seconds,
                 .stopped_by = stopped_by,
                 .history = checkpoint.history,
                 .version = checkpoint.version,
                 .threads = threads,
                 .options = search_words(search, threads),
                 .repeatable = checkpoint.is_repeatable && stopped_by == "iterations",
                 .finished = utc_text(checkpoint.saved),
                 .job = job};
  provenance.add_to(plan.search);
  return plan;
}

}  // namespace flexvrp
