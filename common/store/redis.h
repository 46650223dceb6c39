// Concurrency: a Redis object belongs to one thread.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <set>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "common/store/redis_address.h"

namespace flexvrp {

class RedisConnection;
class Sentinels;

/// Redis could not be reached, or refused a command. After a lost connection the command may or
/// may not have run.
class RedisError : public std::runtime_error {
 public:
  enum class Cause : std::uint8_t {
    connection,  ///< It is away, busy or not the master. That may pass.
    login,   ///< Trying again cannot help: the password, the access list or the server's set-up.
    fenced,  ///< The coordinator's term is over.
    missing_script,
    upload_gone,
    full,  ///< Its memory or its disk.
    other  ///< Not known to pass.
  };

  RedisError(Cause cause, const std::string& message) : runtime_error(message), cause_(cause) {}
  [[nodiscard]] Cause cause() const { return cause_; }
  [[nodiscard]] bool may_pass() const { return cause_ != Cause::login && cause_ != Cause::other; }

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

/// The jobs, by id, and the problems, by hash, whose keys a script is called with.
struct ScriptKeys {
  std::set<std::string> jobs;
  std::set<std::string> problems;
};

/// A connection that opens when it is first needed, and again after it is lost or its server is no
/// longer the master.
class Redis {
 public:
  Redis(RedisAddress address, double timeout_seconds);
  Redis(Redis&& other) noexcept;
  Redis& operator=(Redis&& other) noexcept;
  ~Redis();

  /// A connection of its own to the same server, with the same timeout.
  [[nodiscard]] Redis another() const;

  Reply command(const Arguments& arguments);
  /// In one round trip.
  std::vector<Reply> commands(const std::vector<Arguments>& all) { return exchange({}, all); }
  /// Runs one of the scripts in lua/, which all take the prefix of our keys before `arguments`. It
  /// declares the cluster's own keys, these, and any more that the script asks for.
  Reply run(std::string_view script, const Arguments& arguments, ScriptKeys keys = {});
  /// The full name of one of our keys.
  [[nodiscard]] std::string key(std::string_view name) const;

  /// Waits until so many replicas have all that the last command saw or wrote, or else throws.
  void await_replicas(int count);
  /// The next command looks the server up anew.
  void disconnect();
  /// How many connections it has opened. Each may have been to another server.
  [[nodiscard]] std::uint64_t connections() const { return connections_; }
  /// For messages.
  [[nodiscard]] std::string describe() const { return address_.describe(); }

 private:
  void connect();
  [[nodiscard]] Arguments names_of(const ScriptKeys& keys) const;
  Reply evaluate(std::string_view script, const Arguments& keys, const Arguments& arguments);
  /// Sends the command `words` once for each list of further arguments.
  std::vector<Reply> exchange(const std::vector<std::string_view>& words,
                              const std::vector<Arguments>& calls);

  RedisAddress address_;  ///< With Sentinels, its `server` is the master that they named last.
  double timeout_seconds_;
  std::string prefix_;                    ///< With the schema version.
  std::shared_ptr<Sentinels> sentinels_;  ///< Null without any.
  std::unique_ptr<RedisConnection> connection_;
  std::uint64_t connections_ = 0;
  std::map<std::string_view, std::string> digests_;  ///< Of the scripts that Redis has been sent.
};

}  // namespace flexvrp
