#include "common/store/durability.h"

#include <fmt/core.h>
#include <lua_sources.h>

#include <functional>
#include <optional>
#include <string>

#include "common/store/redis_refusal.h"

namespace flexvrp {
namespace {

using Cause = RedisError::Cause;

/// Nothing if the server denies the command or does not have it.
std::optional<Reply> unless_closed(const std::function<Reply()>& ask) {
  try {
    return ask();
  } catch (const RedisError& error) {
    if (error.may_pass()) throw;
    return std::nullopt;
  }
}

std::string value_in(const std::string& info, std::string_view name) {
  const std::string label = fmt::format("\n{}:", name);
  const std::size_t found = info.find(label);
  if (found == std::string::npos) return "";
  const std::size_t from = found + label.size();
  return info.substr(from, info.find('\r', from) - from);
}

/// By their names in redis.conf. One that Redis will not tell is empty.
Fields settings_of(Redis& redis, const std::string& info) {
  const std::string has_file = value_in(info, "aof_enabled");
  const std::string policy = value_in(info, "maxmemory_policy");
  if (!has_file.empty() && !policy.empty()) {
    return {{"appendonly", has_file == "1" ? "yes" : "no"}, {"maxmemory-policy", policy}};
  }
  return unless_closed(
             [&] { return redis.command({"CONFIG", "GET", "appendonly", "maxmemory-policy"}); })
      .value_or(Reply{})
      .fields();
}

}  // namespace

void require_durable(Redis& redis) {
  const std::string info =
      unless_closed([&] { return redis.command({"INFO"}); }).value_or(Reply{}).text;
  // While it loads data, a server has its append-only file switched off. So may a replica.
  if (value_in(info, "loading") == "1" || value_in(info, "role") == "slave") {
    redis.disconnect();  // Its name may lead to another by now.
    throw refusal(redis.describe(), value_in(info, "role") == "slave" ? "READONLY" : "LOADING");
  }
  Fields settings = settings_of(redis, info);
  const std::string& has_file = settings["appendonly"];
  const std::string& policy = settings["maxmemory-policy"];
  std::string faults;
  std::string cure;
  if (has_file == "no") {
    faults = "it has no append-only file, so a crash would lose jobs";
    cure = " appendonly yes appendfsync always";
  }
  if (!policy.empty() && policy != "noeviction") {
    faults += fmt::format("{}it evicts keys when it is full ({}), which would lose jobs",
                          faults.empty() ? "" : ", and ", policy);
    cure += " maxmemory-policy noeviction";
  }
  if (!faults.empty()) {
    faults += fmt::format(". Run `redis-cli CONFIG SET{}`, and keep that in its settings", cure);
  } else if (has_file.empty() || policy.empty()) {
    redis.run(lua::check_key, {""});  // A refused login is the better thing to report.
    faults =
        "it does not tell whether it has appendonly yes and maxmemory-policy noeviction, without "
        "which it can lose jobs. Allow this user INFO";
  } else {
    return;
  }
  throw RedisError(Cause::login, fmt::format("{}: {}. To take the risk, give --accept {}",
                                             redis.describe(), faults, volatile_redis));
}

}  // namespace flexvrp
