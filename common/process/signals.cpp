#include "common/process/signals.h"

#include <fcntl.h>
#include <pthread.h>
#include <unistd.h>

#include <cerrno>
#include <condition_variable>
#include <csignal>
#include <mutex>
#include <thread>

namespace flexvrp {
namespace {

/// Supervisors such as timeout(1) signal both the process and its group: that is one request.
constexpr std::chrono::seconds echo_time{1};

/// A terminal that has been closed fails every write, though nobody is left to miss the text.
void forget_closed_terminal() {
  for (const int output : {STDOUT_FILENO, STDERR_FILENO}) {
    if (isatty(output) == 1 || errno != EIO) continue;
    const int nowhere = open("/dev/null", O_WRONLY | O_CLOEXEC);
    dup2(nowhere, output);
    close(nowhere);
  }
}

/// As under nohup(1).
bool is_ignored(int signal) {
  struct sigaction action{};
  sigaction(signal, nullptr, &action);
  return action.sa_handler == SIG_IGN;
}

int next_signal(const sigset_t& signals) {
  int signal = 0;
  sigwait(&signals, &signal);
  if (signal == SIGHUP) forget_closed_terminal();
  return signal;
}

void watch(const sigset_t& signals, const std::stop_source& source) {
  int signal = next_signal(signals);
  const auto first = std::chrono::steady_clock::now();
  source.request_stop();
  // A hangup is never a sign of impatience.
  while (signal == SIGHUP || std::chrono::steady_clock::now() < first + echo_time) {
    signal = next_signal(signals);
  }

  std::signal(signal, SIG_DFL);
  pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
  std::raise(signal);
}

std::stop_token start_watching() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGINT);
  sigaddset(&signals, SIGTERM);
  if (!is_ignored(SIGHUP)) sigaddset(&signals, SIGHUP);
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
