// The commands that make up a cluster: coordinator, worker and keygen.
#include "cli/cluster/port_check.h"
#include "cli/commands/commands.h"
#include "common/flags/redis_flags.h"
#include "common/process/cores.h"
#include "common/process/files.h"
#include "common/process/signals.h"
#include "common/store/durability.h"
#include "common/wire/messages.h"
#include "common/wire/process_info.h"
#include "coordinator/coordinator.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"
#include "worker/worker.h"

namespace flexvrp::cli {
namespace {

namespace fs = std::filesystem;

class Coordinator : public Service {
 public:
  void declare(Options& options) override {
    options.custom(
        "--bind", "tcp://HOST:PORT",
        [this](const std::string& typed) { settings_.endpoint = Endpoint(typed); },
        fmt::format("Where workers join ({})", default_endpoint));
    options.real("--lease", "SECONDS", settings_.lease, {.least = 0.5, .most = 3600},
                 "How long a silent worker keeps its tasks, or a coordinator its place (6)");
    options.choice<bool>("--accept", settings_.accepts_volatile_redis, {{volatile_redis, true}},
                         "Use a Redis that evicts keys or has no append-only file");
    options.group("Who gets in");
    options.text("--key", "FILE", key_, "This coordinator's .key file, from keygen");
    options.text("--allow", "PATH", allowed_, "The workers' .pub files: a directory, or one file");
    options.flag("--insecure", insecure_, "Admit anyone who can reach --bind, unencrypted");
    redis_.declare(options);
  }

  ExitCode run() override {
    const std::stop_token stop = stop_on_signals();
    settings_.redis = redis_.address();
    // Resolved once, so that a name cannot later move a coordinator without keys off loopback.
    std::exception_ptr bad_address;
    try {
      settings_.endpoint = Endpoint(address_to_listen_at(settings_.endpoint.address()));
    } catch (const ChannelError&) {
      bad_address = std::current_exception();
    }
    settings_.keys = keys();  // Faults in the flags come first.
    if (bad_address) std::rethrow_exception(bad_address);
    check_port(settings_);
    run_coordinator(settings_, stop);
    return ExitCode::done;
  }

 private:
  [[nodiscard]] std::optional<ListenerKeys> keys() const {
    if (key_.empty() != allowed_.empty()) throw InputError("--key and --allow go together");
    if (key_.empty()) {
      if (insecure_ || settings_.endpoint.is_loopback()) return std::nullopt;
      throw InputError(
          fmt::format("--bind: {} is not loopback; give --key and --allow, or else "
                      "--insecure",
                      settings_.endpoint.text()));
    }
    if (insecure_) throw InputError("--insecure contradicts --key");
    if (read_public_keys(allowed_).empty()) {
      log_warning("{}: no public key yet, so no worker can join", allowed_.string());
    }
    return ListenerKeys{.own = read_key_pair(key_), .allowed = allowed_};
  }

  CoordinatorSettings settings_;
  RedisFlags redis_;
  fs::path key_;
  fs::path allowed_;
  bool insecure_ = false;
};

class Worker : public Service {
 public:
  void declare(Options& options) override {
    options
        .custom(
            "--coordinator", "tcp://HOST:PORT",
            [this](const std::string& typed) { settings_.coordinators.emplace_back(typed); },
            fmt::format("Repeat it for a standby ({})", default_endpoint))
        .is_repeatable = true;
    options.integer("--threads", settings_.slots, {.least = 1, .most = max_worker_slots},
                    "Slots: searches at a time (all cores that the process may use)");
    options.text("--name", "TEXT", settings_.name, "In status and logs (host and process id)");
    options.real("--exit-when-idle", "SECONDS", settings_.idle_seconds,
                 {.least = 0.1, .most = limits::seconds},
                 "Leave after so long without a task (never)");
    options.group("Keys");
    options.text("--key", "FILE", key_, "This worker's .key file, from keygen");
    options.text("--coordinator-key", "FILE", coordinator_key_, "The coordinator's .pub file");
  }

  ExitCode run() override {
    const std::stop_token stop = stop_on_signals();
    if (settings_.coordinators.empty()) settings_.coordinators.emplace_back(default_endpoint);
    settings_.keys = keys();
    run_worker(settings_, stop);
    return ExitCode::done;
  }

 private:
  [[nodiscard]] std::optional<LinkKeys> keys() const {
    if (key_.empty() != coordinator_key_.empty()) {
      throw InputError("--key and --coordinator-key go together");
    }
    if (key_.empty()) return std::nullopt;
    const std::vector<std::string> theirs = read_public_keys(coordinator_key_);
    if (theirs.size() != 1) {
      throw InputError(coordinator_key_.string() + ": expected exactly one public key");
    }
    return LinkKeys{.own = read_key_pair(key_), .coordinator = theirs.front()};
  }

  WorkerSettings settings_{.name = process_name(), .slots = usable_cores()};
  fs::path key_;
  fs::path coordinator_key_;
};

class Keygen : public Command {
 public:
  void declare(Options& options) override {
    options.text("NAME", "", stem_, "Writes NAME.key, which is secret, and NAME.pub").required();
  }

  ExitCode run() override {
    write_new_keys(stem_);
    write_standard_output(fmt::format("{0}.key\n{0}.pub\n", stem_));
    return ExitCode::done;
  }

 private:
  std::string stem_;
};

}  // namespace

std::unique_ptr<Command> coordinator_command() {
  return std::make_unique<Coordinator>();
}

std::unique_ptr<Command> worker_command() {
  return std::make_unique<Worker>();
}

std::unique_ptr<Command> keygen_command() {
  return std::make_unique<Keygen>();
}

}  // namespace flexvrp::cli
