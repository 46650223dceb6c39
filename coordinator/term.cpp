#include "coordinator/term.h"

#include <chrono>
#include <thread>

#include "common/wire/codec.h"
#include "common/wire/process_info.h"
#include "coordinator/scheduling/scheduler.h"
#include "coordinator/store/coordinator_store.h"

namespace flexvrp {
namespace {

constexpr double idle_seconds = 0.02;
/// Between two looks at whether the next batch of plans can go to Redis.
constexpr double saving_seconds = 0.003;
/// Slots that have answered wait no longer than this behind the answers of others.
constexpr double receive_seconds = 0.004;
/// In a large cluster they do, or the rest of each turn would take longer than its messages.
constexpr double receive_seconds_per_slot = 5e-6;
/// After a stall of our own, every worker must be heard before its lease is judged.
constexpr double catch_up_seconds = 0.5;
/// A turn costs time for every task that is out, so a large cluster's messages are left to gather.
constexpr double gather_seconds_per_slot = 3e-6;

/// Returns whether messages are left.
bool receive_for(double seconds, Listener& listener, Scheduler& scheduler,
                 CoordinatorStore& store) {
  const double until = steady_time() + seconds;
  while (steady_time() < until) {
    const std::optional<Envelope> envelope = listener.receive();
    if (!envelope) return false;
    try {
      const Message message = decode_message(envelope->bytes);
      if (std::holds_alternative<Goodbye>(message)) listener.expect_closing();
      if (const auto run = scheduler.answered_by(envelope->peer, message))
        store.before_result(*run);
      scheduler.receive(envelope->peer, message, steady_time());
    } catch (const DecodeError& error) {
      scheduler.refuse(envelope->peer, error.what());
    }
  }
  return true;
}

bool send(Listener& listener, const Outgoing& outgoing) {
  if (outgoing.problem) {
    for (const std::string& chunk : *outgoing.problem) {
      if (!listener.send(outgoing.peer, SharedBytes(outgoing.problem, &chunk))) return false;
    }
  }
  return listener.send(outgoing.peer,
                       std::make_shared<const std::string>(encode(outgoing.message)));
}

void serve(const CoordinatorSettings& settings, CoordinatorStore& store,
           const std::stop_token& stop) {
  Listener listener(settings.endpoint, settings.keys);
  log_info("leading; workers can join at {}", settings.endpoint.text());
  Scheduler scheduler(settings.lease, [&store](const JobRun& job) { return store.load_next(job); });
  bool has_messages = false;
  double received = steady_time();
  while (!stop.stop_requested()) {
    if (!has_messages && !store.has_backlog()) {
      const double gather = std::min(idle_seconds, gather_seconds_per_slot * scheduler.slots());
      std::this_thread::sleep_for(std::chrono::duration<double>(gather));
    }
    const double patience = store.has_unsaved() ? saving_seconds : idle_seconds;
    listener.wait(store.has_backlog() ? 0 : patience);
    store.begin_turn(scheduler);
    if (!store.still_leads()) return;
    const bool has_stalled = steady_time() - received > settings.lease / heartbeats_per_lease;
    const double usual =
        std::clamp(receive_seconds_per_slot * scheduler.slots(), receive_seconds, catch_up_seconds);
    has_messages = receive_for(has_stalled ? catch_up_seconds : usual, listener, scheduler, store);
    received = steady_time();
    scheduler.advance(received, has_messages);
    for (const Outgoing& outgoing : scheduler.take_messages()) {
      if (!send(listener, outgoing)) scheduler.bounce(outgoing);
    }
    store.save(scheduler.take_progress());
  }
  store.save(scheduler.take_all_progress());
  store.flush();
}

}  // namespace

void lead(const CoordinatorSettings& settings, Redis& redis, LeaderStore& leader,
          const std::stop_token& stop) {
  CoordinatorStore store(settings, redis, leader);
  try {
    serve(settings, store, stop);
  } catch (const ChannelError&) {
    leader.release();
    throw;
  }
  if (const std::optional<RedisError>& fault = store.lasting_fault()) {
    // Another fault may be a job's doing, so its try is left to count.
    if (fault->cause() == RedisError::Cause::login) leader.release();
    throw RedisError(*fault);
  }
  if (store.still_leads()) {
    leader.release();
    log_info("stopped");
  } else {
    log_warning("stepped down: the lease is lost");
  }
}

}  // namespace flexvrp
