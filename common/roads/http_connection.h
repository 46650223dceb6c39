// Concurrency: one thread at a time uses a connection.
#pragma once

#include <chrono>
#include <memory>
#include <stop_token>
#include <string>

namespace flexvrp {

using Seconds = std::chrono::duration<double>;

struct HttpReply {
  int status = 0;  ///< 0: none came, and `body` says why.
  std::string body;
  bool may_pass = false;  ///< Asking again could help.
  bool has_timed_out = false;
  Seconds retry_after{};
};

/// Single GET requests through libcurl, which keeps the connection open between them. It follows no
/// redirect and uses no proxy, so the places go nowhere but to the server that was named.
class HttpConnection {
 public:
  HttpConnection();
  HttpConnection(const HttpConnection&) = delete;
  HttpConnection& operator=(const HttpConnection&) = delete;
  ~HttpConnection();

  /// `timeout` is for the whole reply. After a stop request, what it returns means nothing.
  [[nodiscard]] HttpReply get(const std::string& url, Seconds timeout, const std::stop_token& stop);

 private:
  struct Handles;
  std::unique_ptr<Handles> handles_;
};

}  // namespace flexvrp
