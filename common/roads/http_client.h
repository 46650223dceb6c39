// Concurrency: one thread uses a client. Its request runs on another meanwhile.
#pragma once

#include <chrono>
#include <functional>
#include <future>
#include <optional>
#include <stop_token>
#include <string>

#include "common/roads/http_connection.h"

namespace flexvrp {

/// How long a request is worth waiting for.
struct Patience {
  Seconds timeout{};  ///< For one whole reply.
  int tries = 1;      ///< A timeout uses up two.
  Seconds after_stop{};
};

/// GET requests to one server, one at a time, in the background and with further tries.
class HttpClient {
 public:
  using OnRetry = std::function<void(const HttpReply&)>;

  HttpClient(std::stop_token stop, OnRetry on_retry);
  HttpClient(const HttpClient&) = delete;
  HttpClient& operator=(const HttpClient&) = delete;
  ~HttpClient();

  /// Starts a request, and abandons any that is under way.
  void send(std::string url, const Patience& patience);
  /// Waits for the reply, and asks again after a failure that may pass. Returns the last reply.
  /// Throws std::runtime_error after a stop request.
  [[nodiscard]] HttpReply receive();

 private:
  using Clock = std::chrono::steady_clock;

  void start();
  void abandon();
  void throw_if_stopped();

  HttpConnection connection_;
  std::stop_token stop_;
  OnRetry on_retry_;
  std::string url_;
  Patience patience_;
  std::stop_source abandoned_;
  std::future<HttpReply> reply_;
  std::optional<Clock::time_point> stop_seen_;
};

}  // namespace flexvrp
