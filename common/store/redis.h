// Concurrency: a Redis object belongs to one thread.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "common/store/redis_address.h"

struct redisContext;

namespace flexvrp {

/// Redis could not be reached, or refused a command. After a lost connection the command may or
/// may not have run.
class RedisError : public std::runtime_error {
 public:
  enum class Cause : std::uint8_t { connection, login, fenced, missing_script, upload_gone, other };

  RedisError(Cause cause, const std::string& message) : runtime_error(message), cause_(cause) {}
  [[nodiscard]] Cause cause() const { return cause_; }

 private:
  Cause cause_;
};

using Fields = std::map<std::string, std::string, std::less<>>;
using Arguments = std::vector<std::string>;

struct Reply {
  bool present = false;  ///< False for nil.
  std::string text;      ///< An integer comes as text too.
  std::vector<Reply> items;

  /// An array of names and values in turn.
  [[nodiscard]] Fields fields() const;
};

/// A connection that opens when it is first needed, and again after it is lost.
class Redis {
 public:
  Redis(RedisAddress address, double timeout_seconds);

  /// A connection of its own to the same server, with the same timeout.
  [[nodiscard]] Redis another() const { return {address_, timeout_seconds_}; }

  Reply command(const Arguments& arguments);
  /// Runs one of the scripts in lua/, which all take the prefix of our keys before `arguments`.
  Reply run(std::string_view script, const Arguments& arguments);
  /// Runs a script once for each list of arguments, in one round trip and one write to Redis's
  /// disk. If one fails, others may have run.
  std::vector<Reply> run_each(std::string_view script, const std::vector<Arguments>& calls);
  /// The full name of one of our keys.
  [[nodiscard]] std::string key(std::string_view name) const;

 private:
  void connect();
  void append(std::vector<std::string_view> words, const Arguments& more);
  std::vector<Reply> read_replies(std::size_t count);
  [[noreturn]] void lose_connection();

  RedisAddress address_;
  double timeout_seconds_;
  std::string prefix_;  ///< With the schema version.
  std::unique_ptr<redisContext, void (*)(redisContext*)> context_;
  std::map<std::string_view, std::string> digests_;  ///< Of the scripts that Redis has been sent.
};

}  // namespace flexvrp
