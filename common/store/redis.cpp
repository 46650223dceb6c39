#include "common/store/redis.h"

#include <fmt/core.h>
#include <hiredis/hiredis.h>
#include <lua_sources.h>
#include <sys/time.h>

#include <cerrno>
#include <cmath>
#include <optional>
#include <span>
#include <utility>

namespace flexvrp {
namespace {

using Cause = RedisError::Cause;

constexpr std::string_view schema_version = "v1";

Reply copy_reply(const redisReply& raw) {
  Reply reply{.present = raw.type != REDIS_REPLY_NIL};
  if (raw.type == REDIS_REPLY_INTEGER) {
    reply.text = std::to_string(raw.integer);
  } else if (raw.str != nullptr) {
    reply.text.assign(raw.str, raw.len);
  }
  for (const redisReply* item : std::span(raw.element, raw.elements)) {
    reply.items.push_back(copy_reply(*item));
  }
  return reply;
}

RedisError refusal(const RedisAddress& address, std::string_view text) {
  const auto error = [&](Cause cause, std::string_view what) {
    return RedisError(cause, fmt::format("{}: {}", address.describe(), what));
  };
  if (text.starts_with("FENCED")) return error(Cause::fenced, "another coordinator has taken over");
  if (text.starts_with("NOSCRIPT")) return error(Cause::missing_script, text);
  if (text.starts_with("GONE")) return error(Cause::upload_gone, text);
  if (text.starts_with("ERR Error compiling script")) {
    return error(Cause::other, "it cannot compile our scripts, which need Redis 7 or later");
  }
  if (text.starts_with("NOAUTH")) return error(Cause::login, "it needs a password");
  if (text.starts_with("OOM"))
    return error(Cause::other, "it is full (maxmemory); delete old jobs");
  if (text.starts_with("LOADING")) return error(Cause::connection, "it is still loading its data");
  return error(Cause::other, text);
}

/// Redis wants the line with the script's flags first.
std::string with_prelude(std::string_view script) {
  const std::size_t body = script.find('\n') + 1;
  return fmt::format("{}{}{}", script.substr(0, body), lua::prelude, script.substr(body));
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
      prefix_(fmt::format("{}:{}", address_.prefix, schema_version)),
      context_(nullptr, redisFree) {}

std::string Redis::key(std::string_view name) const {
  return fmt::format("{}:{}", prefix_, name);
}

Reply Redis::command(const Arguments& arguments) {
  append({}, arguments);
  return std::move(read_replies(1).front());
}

Reply Redis::run(std::string_view script, const Arguments& arguments) {
  return std::move(run_each(script, {arguments}).front());
}

std::vector<Reply> Redis::run_each(std::string_view script, const std::vector<Arguments>& calls) {
  std::string& digest = digests_[script];
  const auto run_all = [&] {
    if (digest.empty()) digest = command({"SCRIPT", "LOAD", with_prelude(script)}).text;
    for (const Arguments& call : calls) append({"EVALSHA", digest, "0", prefix_}, call);
    return read_replies(calls.size());
  };
  try {
    return run_all();
  } catch (const RedisError& error) {
    if (error.cause() != Cause::missing_script) throw;
  }
  digest.clear();  // Redis has restarted since.
  return run_all();
}

void Redis::connect() {
  const timeval timeout{static_cast<time_t>(timeout_seconds_),
                        static_cast<suseconds_t>(std::fmod(timeout_seconds_, 1) * 1e6)};
  context_.reset(
      redisConnectWithTimeout(address_.server.host.c_str(), address_.server.port, timeout));
  if (!context_) throw std::bad_alloc();
  if (context_->err != 0 || redisSetTimeout(context_.get(), timeout) != REDIS_OK) lose_connection();

  std::string_view refused = "it refused the user name or password";
  try {
    if (!address_.password.empty()) {
      command({"AUTH", address_.user.empty() ? "default" : address_.user, address_.password});
    }
    refused = "it has no such database, or needs a password";
    if (address_.database != 0) command({"SELECT", std::to_string(address_.database)});
  } catch (const RedisError& error) {
    context_.reset();
    if (error.cause() == Cause::connection) throw;
    // The server's own words could repeat the password.
    throw RedisError(Cause::login, fmt::format("{}: {}", address_.describe(), refused));
  }
}

void Redis::append(std::vector<std::string_view> words, const Arguments& more) {
  if (!context_) connect();
  words.insert(words.end(), more.begin(), more.end());
  std::vector<const char*> texts;
  std::vector<std::size_t> sizes;
  for (const std::string_view word : words) {
    texts.push_back(word.data());
    sizes.push_back(word.size());
  }
  const int count = static_cast<int>(words.size());
  if (redisAppendCommandArgv(context_.get(), count, texts.data(), sizes.data()) != REDIS_OK) {
    lose_connection();
  }
}

std::vector<Reply> Redis::read_replies(std::size_t count) {
  std::vector<Reply> replies;
  std::optional<std::string>
      first_error;  // All are read even so, or they would answer later calls.
  while (replies.size() < count) {
    void* received = nullptr;
    if (redisGetReply(context_.get(), &received) != REDIS_OK) lose_connection();
    const std::unique_ptr<redisReply, void (*)(void*)> raw(static_cast<redisReply*>(received),
                                                           freeReplyObject);
    replies.push_back(copy_reply(*raw));
    if (raw->type == REDIS_REPLY_ERROR && !first_error) first_error = replies.back().text;
  }
  if (first_error) throw refusal(address_, *first_error);
  return replies;
}

void Redis::lose_connection() {
  const bool timed_out = context_->err == REDIS_ERR_IO && errno == EAGAIN;
  const std::string cause =
      timed_out ? fmt::format("no answer in {} s", timeout_seconds_) : context_->errstr;
  context_.reset();
  throw RedisError(Cause::connection, fmt::format("{}: {}", address_.describe(), cause));
}

}  // namespace flexvrp
