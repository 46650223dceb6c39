#include "common/store/redis.h"

#include <fmt/core.h>
#include <lua_sources.h>

#include <algorithm>
#include <utility>

#include "common/store/redis_connection.h"
#include "common/store/redis_refusal.h"
#include "common/store/sentinels.h"

namespace flexvrp {
namespace {

using Cause = RedisError::Cause;

constexpr std::string_view schema_version = "v1";
/// A master that takes no connection is soon replaced. This allows for one lost packet.
constexpr double master_connect_seconds = 1.5;

/// Redis wants the line with the script's flags first.
std::string with_prelude(std::string_view script) {
  const std::size_t body = script.find('\n') + 1;
  return fmt::format("{}{}{}", script.substr(0, body), lua::prelude, script.substr(body));
}

void check_kind(const RedisAddress& address, Fields introduction) {
  const auto error = [&address](Cause cause, std::string_view what) {
    return RedisError(cause, fmt::format("{}: {}", address.describe(), what));
  };
  if (introduction["mode"] == "sentinel") {
    throw error(Cause::login, "it is a Sentinel; use redis+sentinel://HOST:PORT/MASTER");
  }
  if (introduction["mode"] == "cluster") {
    throw error(Cause::login,
                "it is a node of Redis Cluster, which is not supported; use a single server, or "
                "Sentinel for failover");
  }
  if (!address.sentinels.servers.empty() && introduction["role"] == "replica") {
    throw error(Cause::connection, "the Sentinels name it as the master, but it is a replica");
  }
}

}  // namespace

Fields Reply::fields() const {
  Fields result;
  for (std::size_t i = 0; i + 1 < items.size(); i += 2) {
    if (items[i + 1].present) result[items[i].text] = items[i + 1].text;
  }
  return result;
}

Redis::Redis(RedisAddress address, double timeout_seconds)
    : address_(std::move(address)),
      timeout_seconds_(timeout_seconds),
      prefix_(fmt::format("{}:{}", address_.prefix, schema_version)) {
  if (address_.sentinels.servers.empty()) return;
  sentinels_ = std::make_shared<Sentinels>(address_, timeout_seconds_);
}

Redis::Redis(Redis&& other) noexcept = default;
Redis& Redis::operator=(Redis&& other) noexcept = default;
Redis::~Redis() = default;

Redis Redis::another() const {
  Redis other(address_, timeout_seconds_);
  other.sentinels_ = sentinels_;
  return other;
}

std::string Redis::key(std::string_view name) const {
  return fmt::format("{}:{}", prefix_, name);
}

Reply Redis::command(const Arguments& arguments) {
  return std::move(exchange({}, {arguments}).front());
}

Arguments Redis::names_of(const ScriptKeys& keys) const {
  Arguments names;
  // prelude.lua knows by the last of these whether any follow.
  for (const char* name : {"active", "coordinator", "events", "expiring", "fence", "holder", "jobs",
                           "keys", "queue", "revision", "totals", "workers"}) {
    names.push_back(key(name));
  }
  for (const std::string& hash : keys.problems) {
    names.push_back(key("problem:" + hash));
    names.push_back(names.back() + ":jobs");
  }
  for (const std::string& id : keys.jobs) {
    const std::string job = key("job:" + id);
    for (const char* part : {"", ":checkpoints", ":costs", ":elites", ":figures", ":files",
                             ":hashes", ":holds", ":initial", ":names", ":plans", ":progress",
                             ":reasons", ":settings", ":states", ":tries"}) {
      names.push_back(job + part);
    }
  }
  return names;
}

Reply Redis::run(std::string_view script, const Arguments& arguments, ScriptKeys keys) {
  while (true) {
    Reply reply = evaluate(script, names_of(keys), arguments);
    if (reply.items.size() != 3 || reply.items[0].text != "undeclared") return reply;
    for (const Reply& job : reply.items[1].items) keys.jobs.insert(job.text);
    for (const Reply& problem : reply.items[2].items) keys.problems.insert(problem.text);
  }
}

Reply Redis::evaluate(std::string_view script, const Arguments& keys, const Arguments& arguments) {
  std::string& digest = digests_[script];
  const std::string count = std::to_string(keys.size());
  for (bool is_first = true;; is_first = false) {
    try {
      if (digest.empty()) digest = command({"SCRIPT", "LOAD", with_prelude(script)}).text;
      std::vector<std::string_view> words{"EVALSHA", digest, count};
      words.insert(words.end(), keys.begin(), keys.end());
      words.emplace_back(prefix_);
      words.insert(words.end(), arguments.begin(), arguments.end());
      return std::move(exchange(words, {Arguments()}).front());
    } catch (const RedisError& error) {
      if (!is_first || error.cause() != Cause::missing_script) {
        throw script_refusal(describe(), error);
      }
    }
    digest.clear();  // Redis has restarted since, or is another server.
  }
}

void Redis::await_replicas(int count) {
  const std::uint64_t connections_before = connections_;
  const double seconds = timeout_seconds_ / 2;
  run(lua::touch, {});
  const Reply reply =
      command({"WAIT", std::to_string(count), fmt::format("{:.0f}", seconds * 1000)});
  if (connections_ != connections_before) {
    throw RedisError(Cause::connection, describe() + ": the connection was lost meanwhile");
  }
  if (std::stoi(reply.text) < count) {
    throw RedisError(Cause::other, fmt::format("{}: only {} of {} replicas answered in {} s",
                                               describe(), reply.text, count, seconds));
  }
}

void Redis::disconnect() {
  connection_.reset();
}

void Redis::connect() {
  connection_.reset();
  RedisConnection::Settings settings{.connect_seconds = timeout_seconds_,
                                     .silence_seconds = timeout_seconds_};
  if (sentinels_) {
    address_.server = sentinels_->find_master();
    settings.connect_seconds = std::min(timeout_seconds_, master_connect_seconds);
    settings.is_replaced = [sentinels = sentinels_, master = address_.server] {
      return sentinels->have_replaced(master);
    };
  }
  settings.name = describe();
  auto opened = std::make_unique<RedisConnection>(address_, std::move(settings));
  check_kind(address_, opened->introduction());
  if (address_.database != 0) opened->command({"SELECT", std::to_string(address_.database)});
  connection_ = std::move(opened);
  ++connections_;
}

std::vector<Reply> Redis::exchange(const std::vector<std::string_view>& words,
                                   const std::vector<Arguments>& calls) {
  // After a planned switch, the old master goes on taking writes for some seconds.
  if (!connection_ || connection_->is_closed() ||
      (sentinels_ && sentinels_->have_replaced(address_.server))) {
    connect();
  }
  try {
    for (const Arguments& call : calls) connection_->append(words, call);
    return connection_->read_replies(calls.size());
  } catch (const RedisError& error) {
    if (error.cause() == Cause::connection || error.cause() == Cause::login) connection_.reset();
    throw;
  }
}

}  // namespace flexvrp
