#include "worker/worker.h"

#include <chrono>
#include <utility>

#include "common/process/log.h"
#include "common/process/signals.h"
#include "common/wire/codec.h"
#include "common/wire/process_info.h"
#include "worker/slots.h"

namespace flexvrp {
namespace {

constexpr double tick_seconds = 0.05;
/// How long a coordinator has to welcome us before we try the next.
constexpr double welcome_seconds = 2;
constexpr double reconnect_seconds = 0.1;
/// How long a worker that is stopped waits for its searches, and then for its last messages.
constexpr double leave_seconds = 5;
constexpr double linger_seconds = 2;
constexpr double greeting_seconds = 0.5;
/// In a row. A coordinator that stops or starts just then can spoil one.
constexpr int most_failed_handshakes = 10;
constexpr std::string_view no_answer = "no coordinator answers";
constexpr std::string_view no_handshake = "no handshake";

std::string key_advice(const WorkerSettings& settings) {
  return settings.keys ? "--coordinator-key is not this coordinator's key, or it runs without keys"
                       : "the coordinator needs keys; give --key and --coordinator-key";
}

/// How long the worker has been without a task, over all its connections.
class IdleClock {
 public:
  explicit IdleClock(std::optional<double> most) : most_(most) {}

  void restart() { since_ = steady_time(); }
  [[nodiscard]] bool has_run_out() const { return most_ && steady_time() - since_ >= *most_; }

 private:
  std::optional<double> most_;
  double since_ = steady_time();
};

/// One connection to one coordinator. No task outlives it.
class Session {
 public:
  Session(const WorkerSettings& settings, const Endpoint& endpoint, std::size_t misses,
          Slots& slots, const Doorbell& bell, IdleClock& idle)
      : link_(endpoint, settings.keys, misses),
        address_(endpoint.text()),
        slots_(&slots),
        bell_(&bell),
        idle_(&idle) {}

  /// Returns why it ended, or nothing if the worker is to end too.
  std::string run(const Hello& hello, const std::stop_token& stop) {
    send(hello);
    while (!stop.stop_requested()) {
      if (!exchange()) return fmt::format("{}: {}", address_, ending_);
      if (is_welcome_ && idle_->has_run_out()) break;
    }
    if (is_welcome_) leave();
    return "";
  }

  [[nodiscard]] bool was_welcome() const { return is_welcome_; }
  [[nodiscard]] bool was_unanswered() const { return ending_ == no_answer; }
  /// A proxy, such as Docker's, ends the handshake too while the coordinator behind it is away.
  [[nodiscard]] bool was_turned_away() {
    return ending_ == no_handshake && link_.is_greeted(greeting_seconds);
  }

 private:
  void send(const Message& message) { link_.send(encode(message)); }

  /// One turn of listening and answering. Returns whether the session goes on.
  bool exchange() {
    const LinkState state = link_.wait(tick_seconds, *bell_);
    while (const std::optional<std::string> bytes = link_.receive()) {
      heard_ = steady_time();
      obey(decode_message(*bytes));
    }
    if (!slots_->is_idle()) idle_->restart();
    for (Outcome& outcome : slots_->take_outcomes()) send(std::move(outcome));

    const double now = steady_time();
    if (is_welcome_ && now - last_heartbeat_ >= patience_ / heartbeats_per_lease) {
      send(Heartbeat{});
      last_heartbeat_ = now;
    }
    if (state == LinkState::key_denied) {
      throw ChannelError(address_ + ": the coordinator does not allow this worker's key");
    }
    if (state == LinkState::mismatch) {
      ending_ = no_handshake;
    } else if (state == LinkState::closed) {
      ending_ = "the connection was closed";
    } else if (state == LinkState::unresolved) {
      ending_ = link_.name_fault();
    } else if (state == LinkState::unreachable || now - heard_ > patience_) {
      ending_ = no_answer;
    }
    return ending_.empty();
  }

  void obey(const Message& message) {
    if (const auto* assignment = std::get_if<Assignment>(&message)) {
      if (!is_leaving_) slots_->start(*assignment);
    } else if (const auto* chunk = std::get_if<ProblemChunk>(&message)) {
      slots_->add(*chunk);
    } else if (const auto* forget = std::get_if<Forget>(&message)) {
      slots_->forget(forget->hash);
    } else if (const auto* recall = std::get_if<Recall>(&message)) {
      slots_->recall(recall->ticket);
    } else if (const auto* welcome = std::get_if<Welcome>(&message)) {
      log_info("joined the coordinator at {}", address_);
      is_welcome_ = true;
      idle_->restart();
      patience_ = welcome->lease;
    } else if (const auto* refusal = std::get_if<Refusal>(&message)) {
      throw ChannelError(fmt::format("{} refuses this worker: {}", address_, refusal->reason));
    } else if (std::holds_alternative<Rejoin>(message)) {
      ending_ = "the coordinator has given our tasks to others";
    }
  }

  void leave() {
    is_leaving_ = true;
    send(Credit{.slots = 0});
    slots_->recall_all();
    const double until = steady_time() + leave_seconds;
    while (!slots_->is_idle() && steady_time() < until) {
      if (!exchange()) return;
    }
    send(Goodbye{});
    link_.linger(linger_seconds);
    log_info("handed in and left");
  }

  Link link_;
  std::string address_;
  Slots* slots_;
  const Doorbell* bell_;
  IdleClock* idle_;
  std::string ending_;
  bool is_welcome_ = false;
  bool is_leaving_ = false;
  double patience_ = welcome_seconds;
  double heard_ = steady_time();
  double last_heartbeat_ = 0;
};

}  // namespace

void run_worker(const WorkerSettings& settings, const std::stop_token& stop) {
  const Hello hello{.id = random_token(),
                    .name = settings.name,
                    .slots = static_cast<std::uint64_t>(settings.slots)};
  const Doorbell bell;
  Slots slots(settings.slots, [&bell] { bell.ring(); });

  std::vector<std::string> last_endings(settings.coordinators.size());
  std::vector<std::size_t> misses(settings.coordinators.size());
  std::vector<int> failed_handshakes(settings.coordinators.size());
  IdleClock idle(settings.idle_seconds);
  bool has_joined = false;
  for (std::size_t turn = 0;; turn = (turn + 1) % settings.coordinators.size()) {
    Session session(settings, settings.coordinators[turn], misses[turn], slots, bell, idle);
    const std::string ending = session.run(hello, stop);
    if (stop.stop_requested()) return;
    has_joined = has_joined || session.was_welcome();
    // Each coordinator gets a try first.
    if (ending.empty() || (idle.has_run_out() && turn + 1 == settings.coordinators.size())) {
      if (!has_joined)
        throw ChannelError(fmt::format("{}; --exit-when-idle ends the wait", ending));
      log_info("idle for {} s, so this worker ends", settings.idle_seconds.value_or(0));
      return;
    }
    slots.clear();
    if (session.was_unanswered()) ++misses[turn];
    int& failed = failed_handshakes[turn];
    failed = session.was_turned_away() ? failed + 1 : 0;
    if (failed == most_failed_handshakes) {
      throw ChannelError(fmt::format("{}: {}", ending, key_advice(settings)));
    }
    // A long wait for a coordinator is worth one line, and not one for each try.
    if (ending != std::exchange(last_endings[turn], ending) || session.was_welcome()) {
      log_warning("{}; trying again", ending);
    }
    sleep_unless_stopped(std::chrono::duration<double>(reconnect_seconds), stop);
  }
}

}  // namespace flexvrp
