// The part of JobStore that only looks. It runs no script: one that declares keys needs the right
// to write them.
#include <algorithm>
#include <set>
#include <utility>

#include "common/store/job_store.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

constexpr std::size_t problems_per_page = 2000;

/// A job that came by XADD has only its entry until a coordinator reads it.
Fields fields_of_entry(const JobId& id) {
  const double submitted = std::stod(id) / 1000;  // An id starts with milliseconds.
  return {{"id", id},
          {"state", "queued"},
          {"submitted", fmt::format("{:.3f}", submitted)},
          {"problems", "1"}};
}

}  // namespace

void JobStore::each_entry(const std::function<void(const Reply&)>& visit) {
  // A few at a time, since an entry comes with its whole problem.
  for (std::string from = "-";;) {
    const Reply page = redis_->command({"XRANGE", redis_->key("queue"), from, "+", "COUNT", "4"});
    if (page.items.empty()) return;
    for (const Reply& entry : page.items) visit(entry);
    from = '(' + page.items.back().items.at(0).text;
  }
}

Fields JobStore::job_fields(const JobId& job) {
  if (!is_job_id(job)) return {};
  const Arguments read{"HGETALL", redis_->key("job:" + job)};
  Fields fields = redis_->command(read).fields();
  if (fields.empty()) {
    // In the order in which a job moves.
    const std::vector<Reply> replies =
        redis_->commands({{"XRANGE", redis_->key("queue"), job, job}, read});
    fields = replies[1].fields();
    if (fields.empty()) return replies[0].items.empty() ? Fields() : fields_of_entry(job);
  }
  fields["id"] = job;
  return fields;
}

JobStatus JobStore::job(const JobId& job) {
  const Fields fields = job_fields(job);
  if (fields.empty()) fail("there is no job {}", quote(job));
  return JobStatus::from_fields(fields);
}

JobId JobStore::holder_of(const std::string& key) {
  if (key.empty()) return "";
  if (const Reply stored = field("keys", key); stored.present) return stored.text;
  JobId first;
  each_entry([&](const Reply& entry) {
    if (first.empty() && entry.items.at(1).fields()["key"] == key) first = entry.items.at(0).text;
  });
  return first.empty() ? field("keys", key).text : first;
}

JobId JobStore::with_key(const std::string& key) {
  JobId job = holder_of(key);
  if (job.empty()) fail("there is no job with the key {}", quote(key));
  return job;
}

JobId JobStore::find(const std::string& id_or_key) {
  if (!job_fields(id_or_key).empty()) return id_or_key;
  JobId keyed = holder_of(id_or_key);
  if (!keyed.empty() && !is_job_id(id_or_key)) return keyed;
  fail("there is no job {}{}", quote(id_or_key),
       keyed.empty() ? "" : "; a key that looks like an id needs --key before it");
}

ClusterStatus JobStore::cluster(int latest) {
  std::set<JobId> unread;
  each_entry([&](const Reply& entry) { unread.insert(entry.items.at(0).text); });
  const std::vector<Reply> replies =
      redis_->commands({{"GET", redis_->key("coordinator")},
                        {"LRANGE", redis_->key("workers"), "0", "-1"},
                        {"HGETALL", redis_->key("totals")},
                        {"ZRANGE", redis_->key("active"), "0", "-1"},
                        {"ZRANGE", redis_->key("jobs"), std::to_string(-latest), "-1"}});
  ClusterStatus status{.coordinator = replies[0].text,
                       .totals = ClusterTotals::from_fields(replies[2].fields())};
  for (const Reply& worker : replies[1].items)
    status.workers.push_back(WorkerStatus::from_fields(members_of(worker.text)));

  std::set<JobId> ids = unread;
  for (const Reply& list : {replies[3], replies[4]}) {
    for (const Reply& id : list.items) ids.insert(id.text);
  }
  std::vector<Arguments> reads;
  reads.reserve(ids.size());
  for (const JobId& id : ids) reads.push_back({"HGETALL", redis_->key("job:" + id)});
  auto id = ids.begin();
  for (const Reply& job : redis_->commands(reads)) {
    Fields fields = job.fields();
    if (!fields.empty()) {
      fields["id"] = *id;
      status.jobs.push_back(JobStatus::from_fields(fields));
    } else if (unread.contains(*id)) {
      status.jobs.push_back(JobStatus::from_fields(fields_of_entry(*id)));
    }
    ++id;
  }
  return status;
}

void JobStore::each_problem(const JobId& job, const Arguments& parts,
                            const std::function<void(const Arguments&)>& visit) {
  if (!is_job_id(job)) fail("there is no job {}", quote(job));
  const std::string key = redis_->key("job:" + job + ':');
  for (std::size_t first = 0;; first += problems_per_page) {
    const std::vector<Reply> names = redis_
                                         ->command({"LRANGE", key + "names", std::to_string(first),
                                                    std::to_string(first + problems_per_page - 1)})
                                         .items;
    if (names.empty()) return;
    std::vector<Arguments> reads;
    for (const std::string& part : parts) {
      Arguments& read = reads.emplace_back(Arguments{"HMGET", key + part});
      for (const Reply& name : names) read.push_back(name.text);
    }
    reads.push_back({"EXISTS", key + "names"});
    std::vector<Reply> columns = redis_->commands(reads);
    if (columns.back().text == "0") fail("there is no job {}", quote(job));
    columns.pop_back();
    for (std::size_t at = 0; at < names.size(); ++at) {
      Arguments row{names[at].text};
      for (Reply& column : columns) row.push_back(std::move(column.items.at(at).text));
      visit(row);
    }
    if (names.size() < problems_per_page) return;
  }
}

std::vector<ProblemStatus> JobStore::problems(const JobId& job) {
  std::vector<ProblemStatus> all;
  // The states go first, so that one which has ended comes with its last progress.
  each_problem(job, {"states", "progress", "hashes", "reasons", "files", "settings"},
               [&](const Arguments& row) {
                 Fields fields = members_of(row[2]);
                 fields.insert({{"name", row[0]},
                                {"state", row[1]},
                                {"hash", row[3]},
                                {"reason", row[4]},
                                {"file", row[5]},
                                {"settings", row[6]}});
                 all.push_back(ProblemStatus::from_fields(fields));
               });
  return all;
}

std::vector<ProblemRef> JobStore::unfinished_problems(
    const JobId& job, const std::function<void(const RunSettings&)>& ended) {
  std::vector<ProblemRef> unfinished;
  each_problem(job, {"hashes", "states", "settings"}, [&](const Arguments& row) {
    if (!has_ended(parse_job_state(row[2]))) {
      unfinished.push_back({row[0], row[1], RunSettings::from_json(row[3])});
    } else if (!row[1].empty()) {
      ended(RunSettings::from_json(row[3]));
    }
  });
  return unfinished;
}

std::string JobStore::plan_json(const JobId& job, const std::string& problem) {
  return field("job:" + job + ":plans", problem).text;
}

std::vector<std::optional<PlanFigures>> JobStore::figures(
    const JobId& job, const std::vector<ProblemStatus>& problems) {
  std::vector<std::optional<PlanFigures>> all;
  each_problem(job, {"figures"}, [&](const Arguments& row) {
    if (all.size() == problems.size()) return;
    // Release 0.2.0 stored only whole plans.
    const std::string text =
        row[1].empty() && problems[all.size()].best ? plan_json(job, row[0]) : row[1];
    all.push_back(text.empty() ? std::nullopt : read_plan_figures(text));
  });
  all.resize(problems.size());
  return all;
}

}  // namespace flexvrp
