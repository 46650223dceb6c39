#include "cli/framework/supervisor.h"

#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <cstddef>
#include <cstdlib>

#include "common/process/secrets.h"
#include "common/store/redis.h"
#include "common/wire/channel.h"
#include "core/model/input_error.h"
#include "core/text/printable.h"

namespace flexvrp::cli {
namespace {

/// systemd drops a message above 4,096 bytes, and an escape takes up to four for one.
constexpr std::size_t longest_cause = 1000;

/// The protocol of sd_notify(3) is one datagram, which is not worth a dependency on libsystemd.
void notify_systemd(const std::string& message) {
  const char* variable = std::getenv("NOTIFY_SOCKET");
  const std::string_view path = variable == nullptr ? "" : variable;
  sockaddr_un address{};
  if (path.empty() || path.size() >= sizeof address.sun_path) return;
  address.sun_family = AF_UNIX;
  path.copy(address.sun_path, path.size());
  if (path.starts_with('@')) address.sun_path[0] = '\0';  // An abstract name.
  const int sender = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
  if (sender < 0) return;
  sendto(sender, message.data(), message.size(), MSG_DONTWAIT,
         reinterpret_cast<const sockaddr*>(&address),
         static_cast<socklen_t>(offsetof(sockaddr_un, sun_path) + path.size()));
  close(sender);
}

/// What is not known to last is worth another try.
bool may_pass(const std::exception& error) {
  if (const auto* redis = dynamic_cast<const RedisError*>(&error)) {
    return redis->cause() != RedisError::Cause::login;
  }
  const auto* channel = dynamic_cast<const ChannelError*>(&error);
  return channel == nullptr || channel->may_pass();
}

}  // namespace

void Supervisor::declare(Options& options) {
  options.group("Under systemd or the like");
  options.integer("--retry-status", retry_status_, {.least = 1, .most = 255},
                  "The exit status after a fault that a restart may mend (1)");
}

ExitCode Supervisor::report(const std::exception& error) const {
  const std::string_view cause =
      dynamic_cast<const std::bad_alloc*>(&error) == nullptr
          ? error.what()
          : "out of memory; allow the process more, or use fewer --threads";
  write_log(LogLevel::error, cause);
  if (is_service_)
    notify_systemd("STATUS=" + printable(without_secrets(cause).substr(0, longest_cause)));
  if (dynamic_cast<const InputError*>(&error) != nullptr) return ExitCode::bad_input;
  return may_pass(error) ? static_cast<ExitCode>(retry_status_) : ExitCode::failed;
}

}  // namespace flexvrp::cli
