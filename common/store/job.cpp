#include "common/store/job.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <chrono>
#include <cmath>

#include "core/io/json/field.h"
#include "core/io/json/writer.h"
#include "core/model/cost_function.h"
#include "core/model/input_error.h"

namespace flexvrp {
namespace {

constexpr std::array<std::string_view, 5> state_names{"queued", "running", "done", "failed",
                                                      "cancelled"};

std::string text(const Fields& fields, std::string_view name) {
  const auto found = fields.find(name);
  return found == fields.end() ? "" : found->second;
}

template <class Number>
std::optional<Number> number(const Fields& fields, std::string_view name) {
  const std::string digits = text(fields, name);
  if (digits.empty()) return std::nullopt;
  Number value{};
  const char* last = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), last, value);
  if (error != std::errc() || stop != last || !std::isfinite(value)) {
    throw InputError(fmt::format("the stored field \"{}\" is not a number", name));
  }
  return value;
}

}  // namespace

std::string name_of(JobState state) {
  return std::string(state_names.at(static_cast<std::size_t>(state)));
}

JobState parse_job_state(std::string_view name) {
  const auto* found = std::ranges::find(state_names, name);
  if (found == state_names.end()) {
    throw InputError(fmt::format("the stored state \"{}\" is unknown", name));
  }
  return static_cast<JobState>(found - state_names.begin());
}

bool is_job_id(std::string_view text) {
  const auto is_number = [](std::string_view digits) {
    return !digits.empty() && digits.size() < 20 &&
           digits.find_first_not_of("0123456789") == std::string_view::npos;
  };
  const std::size_t dash = text.find('-');
  return dash != std::string_view::npos && is_number(text.substr(0, dash)) &&
         is_number(text.substr(dash + 1));
}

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

double unix_time() {
  return std::chrono::duration<double>(std::chrono::system_clock::now().time_since_epoch()).count();
}

Fields JobOptions::to_fields() const {
  Fields fields;
  const auto set = [&fields](const char* name, const auto& value) {
    fields[name] = fmt::format("{}", value);
  };
  if (std::isfinite(search.seconds)) set("time", search.seconds);
  if (search.iterations) set("iterations", *search.iterations);
  if (search.may_converge) set("may_converge", 1);
  set("seed", search.seed);
  set("method", search.method == Method::ils ? "ils" : "anneal");
  set("starts", search.starts);
  if (threads) set("threads", *threads);
  set("priority", priority);
  if (deadline) set("deadline", *deadline);
  if (total_seconds) set("total_time", *total_seconds);
  if (keep) set("keep", *keep);
  if (!key.empty()) set("key", key);
  if (resume) set("resume", 1);
  return fields;
}

JobOptions JobOptions::from_fields(const Fields& fields) {
  JobOptions options;
  SearchOptions& search = options.search;
  search.iterations = number<std::uint64_t>(fields, "iterations");
  if (search.iterations) search.seconds = infinity;
  search.seconds = number<double>(fields, "time").value_or(search.seconds);
  search.may_converge = !text(fields, "may_converge").empty();
  search.seed = number<std::uint64_t>(fields, "seed").value_or(search.seed);
  if (text(fields, "method") == "ils") search.method = Method::ils;
  search.starts = number<int>(fields, "starts").value_or(search.starts);
  options.threads = number<int>(fields, "threads");
  options.priority = number<int>(fields, "priority").value_or(0);
  options.deadline = number<double>(fields, "deadline");
  options.total_seconds = number<double>(fields, "total_time");
  options.keep = number<double>(fields, "keep");
  options.key = text(fields, "key");
  options.resume = fields.contains("resume");
  return options;
}

void RunSettings::choose(const JobOptions& own, const JobOptions& job) {
  changes = own.to_fields();
  for (const auto& [name, value] : job.to_fields()) {
    if (changes[name] == value) changes.erase(name);
  }
}

JobOptions RunSettings::options_in(const JobOptions& job) const {
  if (changes.empty()) return job;
  Fields fields = changes;
  fields.merge(job.to_fields());
  return JobOptions::from_fields(fields);
}

std::string RunSettings::to_json() const {
  JsonWriter json(Layout::one_line);
  json.object()
      .key("stops")
      .literal(std::to_string(stops))
      .field_if("best_known", provenance.best_known);
  if (!provenance.flags.empty()) json.field("flags", provenance.flags);
  for (const auto& [name, value] : changes) json.field(name, value);
  std::string line = json.close().finish();
  line.pop_back();
  return line;
}

RunSettings RunSettings::from_json(std::string_view text) {
  if (text.empty()) return {};
  const Json document = parse_json(text);
  const Field root(document);
  RunSettings settings;
  for (const std::string_view name : root.keys()) {
    if (name == "stops") {
      settings.stops = root[name].count(limits::stops);
    } else if (name == "best_known") {
      settings.provenance.best_known = root[name].number();
    } else if (name == "flags") {
      for (const Field& word : root[name].items()) settings.provenance.flags.push_back(word.text());
    } else {
      settings.changes.emplace(name, root[name].text());
    }
  }
  return settings;
}

ClusterTotals ClusterTotals::from_fields(const Fields& fields) {
  return {.unserved_stops = number<std::uint64_t>(fields, "unserved_stops").value_or(0),
          .late_jobs = number<std::uint64_t>(fields, "late_jobs").value_or(0),
          .failed_jobs = number<std::uint64_t>(fields, "failed_jobs").value_or(0),
          .last_success = number<double>(fields, "last_success")};
}

JobStatus JobStatus::from_fields(const Fields& fields) {
  return {.id = text(fields, "id"),
          .state = parse_job_state(text(fields, "state")),
          .reason = text(fields, "reason"),
          .options = JobOptions::from_fields(fields),
          .submitted = number<double>(fields, "submitted").value_or(0),
          .started = number<double>(fields, "started"),
          .ended = number<double>(fields, "ended"),
          .problems = number<int>(fields, "problems").value_or(0),
          .done = number<int>(fields, "done").value_or(0),
          .failed = number<int>(fields, "failed").value_or(0),
          .cancelled = number<int>(fields, "cancelled").value_or(0),
          .unserved = number<int>(fields, "unserved").value_or(0)};
}

ProblemStatus ProblemStatus::from_fields(const Fields& fields) {
  ProblemStatus status{.name = text(fields, "name"),
                       .hash = text(fields, "hash"),
                       .file = text(fields, "file"),
                       .state = parse_job_state(text(fields, "state")),
                       .reason = text(fields, "reason"),
                       .bad_input = fields.contains("bad_input"),
                       .vehicles = number<int>(fields, "vehicles").value_or(0),
                       .seconds = number<double>(fields, "seconds").value_or(0),
                       .busy_seconds = number<double>(fields, "busy_seconds").value_or(0),
                       .iterations = number<std::uint64_t>(fields, "iterations").value_or(0),
                       .tasks = number<std::uint64_t>(fields, "tasks").value_or(0),
                       .settings = RunSettings::from_json(text(fields, "settings"))};
  if (const auto cost = number<double>(fields, "cost")) {
    status.best = {.priority = number<std::int64_t>(fields, "unserved_priority").value_or(0),
                   .unserved = number<int>(fields, "unserved").value_or(0),
                   .fleet = number<int>(fields, "fleet").value_or(0),
                   .cost = *cost};
  }
  return status;
}

WorkerStatus WorkerStatus::from_fields(const Fields& fields) {
  return {.name = text(fields, "name"),
          .slots = number<int>(fields, "slots").value_or(0),
          .busy = number<int>(fields, "busy").value_or(0),
          .tasks = number<std::uint64_t>(fields, "tasks").value_or(0)};
}

}  // namespace flexvrp
