#include "common/store/sentinels.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <thread>
#include <utility>

#include "common/wire/process_info.h"

namespace flexvrp {
namespace {

using Cause = RedisError::Cause;
using Seconds = std::chrono::duration<double>;

/// Trades load on the Sentinels against the writes that go to a master which is being replaced.
constexpr double asking_seconds = 0.25;
/// After so long a pause, new answers are waited for.
constexpr double stale_seconds = 2;
/// How long the slower Sentinels get to contradict the first.
constexpr double grace_seconds = 0.2;

template <class Number>
Number number_in(const std::string& text) {
  Number number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

std::string name_of(const RedisAddress& sentinel) {
  return "Sentinel at " + sentinel.server.text();
}

std::unique_ptr<RedisConnection> connect(const RedisAddress& sentinel, double seconds) {
  auto connection = std::make_unique<RedisConnection>(
      sentinel,
      RedisConnection::Settings{
          .name = name_of(sentinel), .connect_seconds = seconds, .silence_seconds = seconds});
  const std::string mode = connection->introduction()["mode"];
  if (!mode.empty() && mode != "sentinel") {
    throw RedisError(Cause::login,
                     name_of(sentinel) + ": it is a Redis server, not a Sentinel; use redis://");
  }
  return connection;
}

}  // namespace

Sentinels::Sentinels(const RedisAddress& address, double timeout_seconds)
    : address_(address), timeout_seconds_(timeout_seconds) {
  const SentinelGroup& group = address.sentinels;
  for (const HostAndPort& server : group.servers) {
    sentinels_.push_back({.address = {.server = server,
                                      .user = group.user,
                                      .password = group.password,
                                      .tls = address.tls}});
  }
}

HostAndPort Sentinels::find_master() {
  std::unique_lock lock(mutex_);
  const double start = steady_time();
  ask_all();
  answered_.wait_for(lock, Seconds(timeout_seconds_),
                     [&] { return have_all_answered() || best_answer(start) != nullptr; });
  await_all(lock);
  const Answer* best = best_answer(0);
  if (best == nullptr) throw failure();
  return *best->master;
}

bool Sentinels::have_replaced(const HostAndPort& master) {
  std::unique_lock lock(mutex_);
  const double pause = steady_time() - last_asked_;
  if (pause > asking_seconds) ask_all();
  if (pause > stale_seconds) await_all(lock);
  const Answer* best = best_answer(0);
  // Sentinels can spell one address in different ways.
  return best != nullptr && std::ranges::none_of(sentinels_, [&](const Sentinel& sentinel) {
           const Answer& answer = sentinel.answer;
           return answer.master && answer.epoch == best->epoch &&
                  answer.master->host == master.host && answer.master->port == master.port;
         });
}

Sentinels::Answer Sentinels::ask(Sentinel& sentinel) const {
  std::unique_ptr<RedisConnection>& connection = sentinel.connection;
  try {
    if (!connection || connection->is_closed()) {
      connection = connect(sentinel.address, timeout_seconds_);
    }
    // The first has an address too, but it is the old one until every replica has been moved.
    connection->append({"SENTINEL", "MASTER"}, {address_.sentinels.master});
    connection->append({"SENTINEL", "GET-MASTER-ADDR-BY-NAME"}, {address_.sentinels.master});
    const std::vector<Reply> replies = connection->read_replies(2);
    const std::vector<Reply>& place = replies[1].items;
    if (place.size() != 2) {
      throw RedisError(Cause::connection, name_of(sentinel.address) + ": it names no master");
    }
    return {.master = HostAndPort{place[0].text, number_in<int>(place[1].text)},
            .epoch = number_in<std::uint64_t>(replies[0].fields()["config-epoch"])};
  } catch (const RedisError& error) {
    connection.reset();
    return {.error = error};
  }
}

void Sentinels::ask_all() {
  last_asked_ = steady_time();
  for (Sentinel& sentinel : sentinels_) {
    if (sentinel.is_being_asked) continue;
    std::thread([self = shared_from_this(), &sentinel] {
      Answer answer = self->ask(sentinel);
      answer.time = steady_time();
      const std::scoped_lock lock(self->mutex_);
      sentinel.answer = std::move(answer);
      sentinel.is_being_asked = false;
      self->answered_.notify_all();
    }).detach();
    sentinel.is_being_asked = true;
  }
}

void Sentinels::await_all(std::unique_lock<std::mutex>& lock) {
  answered_.wait_for(lock, Seconds(grace_seconds), [this] { return have_all_answered(); });
}

bool Sentinels::have_all_answered() const {
  return std::ranges::none_of(sentinels_, &Sentinel::is_being_asked);
}

const Sentinels::Answer* Sentinels::best_answer(double since) const {
  const Answer* best = nullptr;
  for (const Sentinel& sentinel : sentinels_) {
    const Answer& answer = sentinel.answer;
    if (!answer.master || answer.time < since) continue;
    if (best == nullptr || answer.epoch > best->epoch) best = &answer;
  }
  return best;
}

RedisError Sentinels::failure() const {
  std::string causes;
  std::size_t refusals = 0;
  for (const Sentinel& sentinel : sentinels_) {
    const std::optional<RedisError>& error = sentinel.answer.error;
    if (!causes.empty()) causes += "; ";
    causes += error ? std::string(error->what()) : name_of(sentinel.address) + ": no answer";
    if (error && error->cause() == Cause::login) ++refusals;
  }
  // One that is set up wrongly must not stop a service while the others restart.
  return {2 * refusals > sentinels_.size() ? Cause::login : Cause::connection,
          fmt::format("{} cannot be found. {}", address_.describe(), causes)};
}

}  // namespace flexvrp
