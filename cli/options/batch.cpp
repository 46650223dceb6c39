#include "cli/options/batch.h"

#include <algorithm>
#include <chrono>
#include <numeric>
#include <set>
#include <utility>

#include "cli/options/refusals.h"
#include "common/flags/read_flags.h"
#include "common/process/log.h"
#include "common/process/secrets.h"
#include "core/io/text/strings.h"
#include "core/io/write_problem.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp::cli {
namespace {

namespace fs = std::filesystem;

/// Empty for a pipe or a missing file.
fs::path real_path(const fs::path& file) {
  std::error_code absent;
  return fs::canonical(file, absent);
}

bool is_json(const fs::path& file) {
  return lower(file.extension().string()) == ".json";
}

}  // namespace

std::string BatchNames::give(const std::string& wanted, const fs::path& file, bool must_be_own) {
  const auto owner = owners_.find(lower(wanted));
  if (must_be_own && owner != owners_.end() && owner->second != file) {
    fail(
        "{}: its plan would have the name {}, as would that of {}; give one of the problems "
        "another name, or plan them apart with an -o for each",
        file.string(), quote(wanted), owner->second.string());
  }
  std::string name = names_.next(wanted);
  owners_.emplace(lower(name), file);
  return name;
}

Batch::Batch(const std::vector<std::string>& arguments, const BatchFlags& batch, RunFlags flags,
             bool needs_own_names)
    : flags_(std::move(flags)),
      keeps_going_(batch.keeps_going()),
      files_(problem_files(arguments, flags_.reading)),
      needs_own_names_(needs_own_names) {
  if (arguments.empty() && batch.list().empty()) fail("FILE is required, or --list");
  if (!batch.list().empty()) {
    for (const ListedProblem& row : read_problem_list(batch.list(), flags_.reading.encoding)) {
      files_.push_back({.path = row.file, .row = row});
    }
  }
  if (batch.runs_each() > 1) batch.check_size(size());
  for (const ProblemFile& file : files_) {
    if (file.is_found) exports_.try_emplace(export_of(file.path));
  }
}

std::map<std::size_t, BatchFailure> Batch::read_each(
    const std::function<void(BatchProblem)>& take) {
  // JSON goes first, since it may refer to the other files of its directory.
  std::vector<std::size_t> order(files_.size());
  std::iota(order.begin(), order.end(), 0);
  const auto comes_later = [&](std::size_t at) {
    return std::pair(files_[at].is_found && !is_json(files_[at].path), at);
  };
  std::ranges::sort(order, {}, comes_later);

  std::map<std::size_t, std::string> faults;
  for (const std::size_t position : order) {
    try {
      read_one(position, take);
    } catch (const InputError& error) {
      const std::optional<ListedProblem>& row = files_[position].row;
      faults[position] = row ? fmt::format("{}: {}", row->place, error.what()) : error.what();
    }
  }
  std::vector<std::string> messages;
  std::map<std::size_t, BatchFailure> failures;
  for (const auto& [position, message] : faults) {
    if (pass_over_as_part(files_[position])) continue;
    if (keeps_going_) {
      failures.emplace(position, failure_of(position, message));
    } else {
      messages.push_back(message);
    }
  }
  refuse_all(messages, size());
  return failures;
}

BatchFailure Batch::failure_of(std::size_t position, const std::string& reason) {
  const ProblemFile& file = files_[position];
  if (!given_names_.contains(position)) {
    const bool is_named = file.row && !file.row->name.empty();
    wanted_names_[position] = safe_plan_name(is_named ? file.row->name : file.path.stem().string());
    given_names_[position] = names_.give(wanted_names_[position], file.path, false);
  }
  return {given_names_[position], file.path, without_secrets(reason)};
}

void Batch::read_one(std::size_t position, const std::function<void(BatchProblem)>& take) {
  const ProblemFile& file = files_[position];
  if (pass_over_as_part(file)) return;
  const auto start = std::chrono::steady_clock::now();
  const ListedProblem row = file.row.value_or(ListedProblem());
  RunFlags flags = flags_.with(row.flags);
  LoadedProblem loaded = read_problem(file.path, flags.reading);
  if (!row.name.empty()) loaded.problem.name = row.name;
  const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - start;
  if (pass_over_as_copy(file, loaded.problem)) return;
  log_notes(loaded.notes);
  for (const fs::path& part : loaded.files) {
    // A workbook that a flag names may hold orders too.
    if (part != file.path && is_json(file.path) && !is_named_by_flag(part, flags.reading)) {
      parts_.emplace(real_path(part), file.path);
    }
  }
  wanted_names_[position] = safe_plan_name(loaded.problem.name);
  const std::string plan_name = names_.give(wanted_names_[position], file.path, needs_own_names_);
  given_names_[position] = plan_name;
  take({position, file.path, plan_name, std::move(loaded), spent.count(), std::move(flags),
        row.best_known});
}

bool Batch::pass_over_as_part(const ProblemFile& file) const {
  if (!file.is_found) return false;
  const auto part = parts_.find(real_path(file.path));
  if (part == parts_.end() || part->first.empty()) return false;
  log_info("{}: passed over {} (a part of {})", file.path.parent_path().string(),
           file.path.filename().string(), part->second.string());
  return true;
}

bool Batch::pass_over_as_copy(const ProblemFile& file, const Problem& problem) {
  if (!file.is_found) return false;
  if (exports_.contains(file.path)) exports_[file.path] = problem_json(problem);
  const fs::path exported = export_of(file.path);
  if (exported.empty() || exports_[exported] != problem_json(problem)) return false;
  log_info("{}: passed over {} (the same problem as {})", file.path.parent_path().string(),
           file.path.filename().string(), exported.string());
  return true;
}

std::map<std::size_t, std::string> Batch::lasting_names() const {
  std::map<std::string, std::set<fs::path>> users;
  for (const auto& [position, name] : wanted_names_)
    users[lower(name)].insert(files_[position].path);
  BatchNames given;
  std::map<std::size_t, std::string> names;
  for (const auto& [position, name] : wanted_names_) {
    const fs::path& file = files_[position].path;
    const bool adds_file = users[lower(name)].size() > 1;
    const std::string wanted = adds_file ? safe_plan_name(name + '-' + file.stem().string()) : name;
    names[position] = given.give(wanted, file, !keeps_going_);
  }
  return names;
}

}  // namespace flexvrp::cli
