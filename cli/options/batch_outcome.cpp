#include "cli/options/batch_outcome.h"

#include <system_error>

#include "common/process/log.h"
#include "common/process/secrets.h"

namespace flexvrp::cli {

void BatchOutcome::attempt(const std::string& plan_name, const std::function<bool()>& write) {
  if (has_nowhere_to_write_) {
    miss(plan_name, "standard output cannot be written");
    return;
  }
  try {
    if (!write()) all_feasible_ = false;
    return;
  } catch (const InputError& error) {
    write_log(LogLevel::error, error.what());
    outputs_->print_refusal(error);
    outputs_->record_failure(plan_name, without_secrets(error.what()));
    has_refusal_ = true;
  } catch (const std::system_error& error) {
    write_log(LogLevel::error, error.what());
    has_failure_ = true;
    has_nowhere_to_write_ = !outputs_->has_files();
  } catch (const std::exception& error) {
    if (problems_ == 1) throw;
    log_error("{}: {}", plan_name, error.what());
    has_failure_ = true;
  }
  ++missing_;
  name_old_files(plan_name);
}

void BatchOutcome::miss(const std::string& plan_name, std::string_view cause) {
  log_error("{}: has no plan: {}", plan_name, cause);
  ++missing_;
  name_old_files(plan_name);
}

void BatchOutcome::refuse(const std::string& plan_name, const std::string& reason) {
  has_refusal_ = true;
  miss(plan_name, "its file is at fault");
  outputs_->record_failure(plan_name, reason);
}

void BatchOutcome::name_old_files(const std::string& plan_name) const {
  for (const std::filesystem::path& file : outputs_->old_files(plan_name)) {
    log_error("{}: is left from an earlier run", file.string());
  }
}

ExitCode BatchOutcome::finish() const {
  if (!has_failure_) outputs_->print_totals();
  if (missing_ > 0 && problems_ > 1) {
    log_error("{} of the {} plans are written in full", problems_ - missing_, problems_);
  }
  if (has_failure_) return ExitCode::failed;
  if (has_refusal_) return ExitCode::bad_input;
  return all_feasible_ ? ExitCode::done : ExitCode::infeasible;
}

}  // namespace flexvrp::cli
