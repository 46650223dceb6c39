#include "common/store/redis_connection.h"

#include <fmt/core.h>
#include <hiredis/hiredis.h>
#include <poll.h>
#include <sys/time.h>

#include <array>
#include <cmath>
#include <optional>
#include <span>
#include <utility>

#include "common/store/redis_refusal.h"
#include "common/wire/process_info.h"
#include "common/wire/resolve.h"
#include "core/model/input_error.h"

namespace flexvrp {
namespace {

/// The longest that one system call waits for a connected server.
constexpr int slice_milliseconds = 200;

timeval as_timeval(double seconds) {
  return {static_cast<time_t>(seconds), static_cast<suseconds_t>(std::fmod(seconds, 1) * 1e6)};
}

void open(auto& context, const RedisAddress& address, double seconds) {
  const timeval timeout = as_timeval(seconds);
  if (!address.socket.empty()) {
    context.reset(redisConnectUnixWithTimeout(address.socket.c_str(), timeout));
    return;
  }
  for (const HostAndPort& place : resolve(address.server)) {
    context.reset(redisConnectWithTimeout(place.host.c_str(), place.port, timeout));
    if (context && context->err == 0) return;
  }
}

/// What poll returns.
int poll_for(const redisContext& context, short event, int milliseconds) {
  pollfd socket{.fd = context.fd, .events = event, .revents = 0};
  return poll(&socket, 1, milliseconds);
}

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

}  // namespace

RedisConnection::RedisConnection(const RedisAddress& address, Settings settings)
    : settings_(std::move(settings)), context_(nullptr, redisFree) {
  try {
    open(context_, address, settings_.connect_seconds);
  } catch (const UnknownHost& error) {
    fail(error.what());
  }
  if (!context_) throw std::bad_alloc();
  if (context_->err != 0 ||
      redisSetTimeout(context_.get(), as_timeval(slice_milliseconds / 1e3)) != REDIS_OK) {
    fail(context_->errstr);
  }
  if (address.tls) {
    over_tls([&] {
      tls_.emplace(*address.tls, context_->fd, address.server.host,
                   [this](short event) { await(event); });
    });
  }
  if (address.user.empty() && address.password.empty()) return;
  append({"AUTH"}, {address.user.empty() ? "default" : address.user, address.password});
  if (const Received answer = receive(); answer.is_error) {
    const RedisError refused = login_refusal(settings_.name, answer.reply.text);
    if (!address.password.empty() || refused.may_pass()) throw RedisError(refused);
    throw RedisError(refused.cause(),
                     fmt::format("{}. The URL names a user, and no password is given; if that word "
                                 "is the password, put a colon before it",
                                 refused.what()));
  }
}

Fields RedisConnection::introduction() {
  try {
    return command({"HELLO", "2"}).fields();  // No access list can deny it.
  } catch (const RedisError& error) {
    if (error.cause() != RedisError::Cause::other) throw;
    return {};
  }
}

bool RedisConnection::is_closed() const {
  return poll_for(*context_, POLLIN, 0) > 0;  // Nothing else comes unasked.
}

Reply RedisConnection::command(const Arguments& arguments) {
  append({}, arguments);
  return std::move(read_replies(1).front());
}

void RedisConnection::append(std::vector<std::string_view> words, const Arguments& more) {
  words.insert(words.end(), more.begin(), more.end());
  std::vector<const char*> texts;
  std::vector<std::size_t> sizes;
  for (const std::string_view word : words) {
    texts.push_back(word.data());
    sizes.push_back(word.size());
  }
  const int count = static_cast<int>(words.size());
  char* formatted = nullptr;
  const auto size = redisFormatCommandArgv(&formatted, count, texts.data(), sizes.data());
  const std::unique_ptr<char, void (*)(char*)> owner(formatted, redisFreeCommand);
  if (size < 0) throw std::bad_alloc();
  if (tls_) {
    unsent_.append(formatted, size);
  } else if (redisAppendFormattedCommand(context_.get(), formatted, size) != REDIS_OK) {
    fail(context_->errstr);
  }
}

std::vector<Reply> RedisConnection::read_replies(std::size_t count) {
  std::vector<Reply> replies;
  // All are read even after an error, or they would answer later calls.
  std::optional<std::string> first_error;
  while (replies.size() < count) {
    Received received = receive();
    if (received.is_error && !first_error) first_error = received.reply.text;
    replies.push_back(std::move(received.reply));
  }
  if (first_error) throw refusal(settings_.name, *first_error);
  return replies;
}

void RedisConnection::over_tls(const std::function<void()>& step) const {
  try {
    step();
  } catch (const TlsError& error) {
    if (!error.lasts()) fail(error.what());
    throw RedisError(RedisError::Cause::login, fmt::format("{}: {}", settings_.name, error.what()));
  } catch (const InputError& error) {
    fail(error.what());  // The files were good at the start, and may be in the middle of a renewal.
  }
}

void RedisConnection::transfer() {
  if (tls_) {
    over_tls([&stream = *tls_, this] {
      constexpr std::size_t longest_record = 16384;
      std::array<char, longest_record> buffer{};
      stream.write(std::exchange(unsent_, {}));
      redisReaderFeed(context_->reader, buffer.data(), stream.read(buffer));
    });
    return;
  }
  for (int is_sent = 0; is_sent == 0;) {
    await(POLLOUT);
    if (redisBufferWrite(context_.get(), &is_sent) != REDIS_OK) fail(context_->errstr);
  }
  await(POLLIN);
  if (redisBufferRead(context_.get()) != REDIS_OK) fail(context_->errstr);
}

// redisGetReply would do all this, but its waiting cannot be ended early.
RedisConnection::Received RedisConnection::receive() {
  void* next = nullptr;
  while (true) {
    if (redisGetReplyFromReader(context_.get(), &next) != REDIS_OK) fail(context_->errstr);
    if (next != nullptr) break;
    transfer();
  }
  const std::unique_ptr<redisReply, void (*)(void*)> raw(static_cast<redisReply*>(next),
                                                         freeReplyObject);
  return {.reply = copy_reply(*raw), .is_error = raw->type == REDIS_REPLY_ERROR};
}

void RedisConnection::await(short event) {
  const double until = steady_time() + settings_.silence_seconds;
  while (poll_for(*context_, event, slice_milliseconds) <= 0) {
    if (settings_.is_replaced && settings_.is_replaced()) fail("it is no longer the master");
    if (steady_time() >= until) fail(fmt::format("no answer in {} s", settings_.silence_seconds));
  }
}

void RedisConnection::fail(std::string_view cause) const {
  if (context_ && context_->err == REDIS_ERR_OOM) throw std::bad_alloc();
  throw RedisError(RedisError::Cause::connection, fmt::format("{}: {}", settings_.name, cause));
}

}  // namespace flexvrp
