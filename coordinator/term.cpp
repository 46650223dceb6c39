#include "coordinator/term.h"

#include "common/wire/codec.h"
#include "common/wire/process_info.h"
#include "coordinator/ledger.h"
#include "coordinator/scheduler.h"

namespace flexvrp {
namespace {

constexpr double idle_seconds = 0.02;
/// So that a flood of messages cannot keep us from renewing the lease.
constexpr double receive_seconds = 0.5;

void receive_all(Listener& listener, Scheduler& scheduler) {
  const double until = steady_time() + receive_seconds;
  while (steady_time() < until) {
    const std::optional<Envelope> envelope = listener.receive();
    if (!envelope) return;
    try {
      scheduler.receive(envelope->peer, decode_message(envelope->bytes), steady_time());
    } catch (const DecodeError& error) {
      scheduler.refuse(envelope->peer, error.what());
    }
  }
}

void send_all(Listener& listener, Scheduler& scheduler) {
  for (const Outgoing& outgoing : scheduler.take_messages()) {
    if (!listener.send(outgoing.peer, encode(outgoing.message))) scheduler.bounce(outgoing);
  }
}

void serve(const CoordinatorSettings& settings, Ledger& ledger, const std::stop_token& stop) {
  Listener listener(settings.endpoint, settings.keys);
  log_info("leading; workers can join at {}", settings.endpoint.text());
  Scheduler scheduler(settings.lease, [&ledger](const JobRun& job, const ProblemRef& ref) {
    return ledger.load(job, ref);
  });
  bool has_backlog = false;
  while (!stop.stop_requested()) {
    listener.wait(has_backlog ? 0 : idle_seconds);
    ledger.read_news(scheduler);
    if (!ledger.still_leads()) return;
    // Right before leases are judged: a stall of our own must not count against the workers.
    receive_all(listener, scheduler);
    scheduler.advance(steady_time());
    send_all(listener, scheduler);
    for (Standing& standing : scheduler.take_standings()) ledger.enter(std::move(standing));
    has_backlog = ledger.save_some();
  }
  while (has_backlog) has_backlog = ledger.save_some();
}

}  // namespace

void lead(const CoordinatorSettings& settings, Redis& redis, LeaderStore& leader,
          const std::stop_token& stop) {
  Ledger ledger(settings, redis, leader);
  try {
    serve(settings, ledger, stop);
  } catch (const ChannelError&) {
    leader.release();
    throw;
  }
  if (ledger.still_leads()) {
    leader.release();
    log_info("stopped");
  } else {
    log_warning("stepped down: the lease is lost");
  }
}

}  // namespace flexvrp
