#include "service/dashboard/dashboard.h"

#include <thread>

#include "cli/commands/commands.h"
#include "common/flags/redis_flags.h"
#include "common/process/signals.h"
#include "common/wire/channel.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp::cli {
namespace {

/// Logs in to Redis again and again, until it meets a refusal that will last or is stopped.
std::exception_ptr await_refusal(const RedisAddress& address, const std::stop_token& stop) {
  constexpr std::chrono::seconds patience{2};
  while (true) {
    try {
      Redis redis(address, patience.count());
      (void)JobStore(redis).cluster(1);
    } catch (const RedisError& error) {
      if (error.cause() == RedisError::Cause::login) return std::current_exception();
    } catch (const std::exception& error) {
      log_debug("{}", error.what());  // Damaged data, which the page reports.
    }
    if (!sleep_unless_stopped(patience, stop)) return nullptr;
  }
}

class Dashboard : public Service {
 public:
  void declare(Options& options) override {
    options.custom(
        "--bind", "HOST:PORT", [this](const std::string& typed) { set_address(typed); },
        "Where to listen (127.0.0.1:8080). There is no login");
    options.list("--allow-host", "NAME", settings_.allowed_hosts,
                 "A host name that browsers use for it, as behind a proxy; repeatable");
    redis_.declare(options);
  }

  ExitCode run() override {
    const std::stop_token stop = stop_on_signals();
    settings_.redis = redis_.address();
    resolve_address();

    const std::stop_source ending;
    const std::stop_callback on_signal(stop, [&ending] { ending.request_stop(); });
    std::exception_ptr refusal;
    {
      const std::jthread login([&](const std::stop_token& has_ended) {
        refusal = await_refusal(settings_.redis, has_ended);
        if (refusal) ending.request_stop();
      });
      run_dashboard(settings_, ending.get_token());
    }
    if (refusal) std::rethrow_exception(refusal);
    return ExitCode::done;
  }

 private:
  /// A name that means loopback must make the dashboard as private as 127.0.0.1 does.
  void resolve_address() {
    const HostAndPort asked = settings_.address;
    settings_.address = address_to_listen_at(asked);
    if (settings_.address.is_loopback() || !settings_.allowed_hosts.empty()) {
      settings_.allowed_hosts.push_back(asked.host);
    }
  }

  void set_address(const std::string& typed) {
    std::string_view text = typed;
    for (const std::string_view scheme : {"http://", "tcp://"}) {
      if (text.starts_with(scheme)) text.remove_prefix(scheme.size());
    }
    const std::optional<HostAndPort> address = parse_host_and_port(text, 0);
    if (!address) fail("expected HOST:PORT, found {}", quote(typed));
    settings_.address = *address;
  }

  DashboardSettings settings_;
  RedisFlags redis_;
};

}  // namespace

std::unique_ptr<Command> dashboard_command() {
  return std::make_unique<Dashboard>();
}

}  // namespace flexvrp::cli
