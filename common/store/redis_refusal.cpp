#include "common/store/redis_refusal.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace flexvrp {
namespace {

using Cause = RedisError::Cause;

struct Meaning {
  std::string_view start;
  Cause cause;
  std::string_view words;  ///< Empty where the server's own will do.
};

constexpr std::string_view denied =
    "its access list denies this user a command or a key; ACL LOG shows which";

constexpr auto meanings = std::to_array<Meaning>({
    {"NOSCRIPT", Cause::missing_script, ""},
    {"GONE", Cause::upload_gone, ""},
    {"OOM", Cause::full, "it is full (maxmemory); delete old jobs"},
    {"MISCONF", Cause::full, "it cannot write to its disk; see its log"},
    {"ERR Unknown Redis command called from script", Cause::login,
     "it refuses our scripts, since one of their commands is disabled (rename-command)"},
    {"ERR Error compiling script", Cause::login,
     "it cannot compile our scripts, which need Redis 7 or later"},

    {"NOAUTH", Cause::login, "it needs a password"},
    {"DENIED", Cause::login, "it is in protected mode; give its default user a password"},
    {"NOPERM", Cause::login, denied},
    {"ERR The user executing the script", Cause::login, denied},
    {"ERR ACL failure in script", Cause::login, denied},
    {"ERR DB index is out of range", Cause::login, "it has no such database"},
    {"ERR No such master", Cause::login, "it watches no master of that name"},

    // By the next connection, the server may have recovered or its name may lead to another.
    {"READONLY", Cause::connection, "it is a read-only replica, not the master"},
    {"MASTERDOWN", Cause::connection, "it is a replica that has lost its master"},
    {"UNBLOCKED", Cause::connection, "it is no longer the master"},
    {"ERR WAIT cannot be used with replica", Cause::connection, "it is no longer the master"},
    {"NOREPLICAS", Cause::connection, "it has too few replicas (min-replicas-to-write)"},
    {"LOADING", Cause::connection, "it is still loading its data"},
    {"BUSY ", Cause::connection, "it is busy with a long script"},
    {"ERR Script killed", Cause::connection, "a script was killed"},
    {"ERR max number of clients", Cause::connection, "it has too many clients (maxclients)"},
});

const Meaning* meaning_of(std::string_view reply) {
  const auto* found = std::ranges::find_if(
      meanings, [reply](const Meaning& meaning) { return reply.starts_with(meaning.start); });
  return found == meanings.end() ? nullptr : found;
}

RedisError error(Cause cause, std::string_view server, std::string_view words) {
  return {cause, fmt::format("{}: {}", server, words)};
}

}  // namespace

RedisError refusal(std::string_view server, std::string_view reply) {
  if (constexpr std::string_view fenced = "FENCED "; reply.starts_with(fenced)) {
    reply.remove_prefix(fenced.size());
    return error(Cause::fenced, server, reply.substr(0, reply.find(" script:")));
  }
  const Meaning* meaning = meaning_of(reply);
  if (meaning == nullptr) return error(Cause::other, server, reply);
  return error(meaning->cause, server, meaning->words.empty() ? reply : meaning->words);
}

RedisError script_refusal(std::string_view server, const RedisError& refused) {
  std::string_view reply = refused.what();
  reply.remove_prefix(std::min(reply.size(), server.size() + 2));
  // A script that ran and failed has met damaged data.
  if (refused.cause() != Cause::other || reply.find("user_script") != std::string_view::npos)
    return refused;
  return error(Cause::login, server,
               fmt::format("it refuses our scripts ({}); use a server that runs Lua scripts",
                           reply.substr(0, reply.find(", with args"))));
}

RedisError login_refusal(std::string_view server, std::string_view reply) {
  if (const Meaning* meaning = meaning_of(reply); meaning != nullptr && !meaning->words.empty()) {
    return error(meaning->cause, server, meaning->words);
  }
  if (reply.starts_with("WRONGPASS") || reply.starts_with("ERR ")) {
    return error(Cause::login, server, "it refused the user name or password");
  }
  return error(Cause::connection, server, "it takes no login just now");
}

}  // namespace flexvrp
