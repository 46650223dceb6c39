#include "common/process/signals.h"

#include <pthread.h>

#include <condition_variable>
#include <csignal>
#include <mutex>
#include <thread>

namespace flexvrp {
namespace {

/// Supervisors such as timeout(1) signal both the process and its group: that is one request.
constexpr std::chrono::seconds echo_time{1};

int next_signal(const sigset_t& signals) {
  int signal = 0;
  sigwait(&signals, &signal);
  return signal;
}

void watch(const sigset_t& signals, const std::stop_source& source) {
  int signal = next_signal(signals);
  const auto first = std::chrono::steady_clock::now();
  source.request_stop();
  while (std::chrono::steady_clock::now() < first + echo_time) signal = next_signal(signals);

  std::signal(signal, SIG_DFL);
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  std::raise(signal);
}

std::stop_token start_watching() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(SIG_BLOCK, &signals, nullptr);  // Later threads inherit the mask.

  const std::stop_source source;
  std::thread(watch, signals, source).detach();
  return source.get_token();
}

}  // namespace

std::stop_token stop_on_signals() {
  static const std::stop_token token = start_watching();
  return token;
}

bool sleep_unless_stopped(std::chrono::duration<double> duration, const std::stop_token& stop) {
  std::mutex mutex;
  std::unique_lock lock(mutex);
  std::condition_variable_any().wait_for(lock, stop, duration, [] { return false; });
  return !stop.stop_requested();
}

void ignore_write_signals() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

}  // namespace flexvrp
