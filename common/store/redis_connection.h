// Concurrency: one thread at a time.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "common/store/redis.h"

struct redisContext;

namespace flexvrp {

/// One socket to one server, logged in. Every call may throw RedisError, and after the cause
/// `connection` it is of no more use.
class RedisConnection {
 public:
  struct Settings {
    std::string name;  ///< Of the server, for messages.
    double connect_seconds = 0;
    double silence_seconds = 0;
    /// Asked now and then while the server is silent, and ends the wait. May be empty.
    std::function<bool()> is_replaced;
  };

  /// Resolves the name afresh.
  RedisConnection(const RedisAddress& address, Settings settings);
  RedisConnection(const RedisConnection&) = delete;
  RedisConnection& operator=(const RedisConnection&) = delete;
  ~RedisConnection() = default;

  /// What the server says of itself, such as `mode` and `role`. Empty if it will not say.
  [[nodiscard]] Fields introduction();
  /// Whether the server has hung up since its last reply.
  [[nodiscard]] bool is_closed() const;

  Reply command(const Arguments& arguments);
  void append(std::vector<std::string_view> words, const Arguments& more);
  /// Sends what was appended.
  std::vector<Reply> read_replies(std::size_t count);

 private:
  struct Received {
    Reply reply;
    bool is_error = false;
  };

  Received receive();
  /// Sends all that was appended, and reads some of the answer.
  void transfer();
  /// Turns a TlsError into a RedisError.
  void over_tls(const std::function<void()>& step) const;
  void await(short event);
  [[noreturn]] void fail(std::string_view cause) const;

  Settings settings_;
  std::unique_ptr<redisContext, void (*)(redisContext*)> context_;
  std::optional<TlsStream> tls_;  ///< hiredis 0.14 has none of its own.
  std::string unsent_;            ///< For that.
};

}  // namespace flexvrp
