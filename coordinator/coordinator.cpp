#include "coordinator/coordinator.h"

#include <algorithm>
#include <chrono>
#include <utility>

#include "common/process/log.h"
#include "common/process/signals.h"
#include "common/store/durability.h"
#include "common/wire/process_info.h"
#include "coordinator/backoff.h"
#include "coordinator/term.h"

namespace flexvrp {
namespace {

constexpr double standby_poll_seconds = 0.2;
constexpr double least_redis_timeout = 2;

/// Logs a state when it begins, and not again while it lasts.
class StateLog {
 public:
  void enter(LogLevel level, const std::string& state) {
    if (state != std::exchange(state_, state)) write_log(level, state);
  }

 private:
  std::string state_;
};

}  // namespace

void run_coordinator(const CoordinatorSettings& settings, const std::stop_token& stop) {
  Redis redis(settings.redis, std::max(least_redis_timeout, settings.lease / 3));
  const Candidacy candidacy{
      .name = fmt::format("{} at {}", process_name(), settings.endpoint.text()),
      .token = random_token(),
      .lease_seconds = settings.lease};
  StateLog log;
  Backoff backoff;
  bool is_first_turn = true;
  while (!stop.stop_requested()) {
    try {
      if (!settings.accepts_volatile_redis) require_durable(redis);
      std::optional<LeaderStore> leader = LeaderStore::acquire(redis, candidacy);
      backoff.succeed();
      if (leader) {
        lead(settings, redis, *leader, stop);
        log = {};
      } else {
        log.enter(LogLevel::info, "standing by: another coordinator holds the lease");
      }
      is_first_turn = false;
    } catch (const ChannelError& error) {
      // Later on, the port may just be held by a frozen coordinator on this host.
      if (is_first_turn) throw;
      log.enter(LogLevel::error, error.what());
      backoff.fail(steady_time());
    } catch (const RedisError& error) {
      if (!error.may_pass()) throw;
      log.enter(LogLevel::warning, error.what());
      backoff.fail(steady_time());
    }
    const double pause = std::max(standby_poll_seconds, backoff.delay());
    sleep_unless_stopped(std::chrono::duration<double>(pause), stop);
  }
}

}  // namespace flexvrp
