#include "common/roads/http_client.h"

#include <algorithm>
#include <stdexcept>
#include <thread>

namespace flexvrp {
namespace {

constexpr std::chrono::milliseconds poll_interval{20};
constexpr Seconds first_pause{0.25};  ///< It doubles with each try.
constexpr Seconds longest_pause{30};

}  // namespace

HttpClient::HttpClient(std::stop_token stop, OnRetry on_retry)
    : stop_(std::move(stop)), on_retry_(std::move(on_retry)) {}

HttpClient::~HttpClient() {
  abandon();
}

void HttpClient::send(std::string url, const Patience& patience) {
  abandon();
  url_ = std::move(url);
  patience_ = patience;
  start();
}

void HttpClient::start() {
  throw_if_stopped();
  abandoned_ = {};
  reply_ = std::async(std::launch::async, &HttpConnection::get, &connection_, url_,
                      patience_.timeout, abandoned_.get_token());
}

void HttpClient::abandon() {
  abandoned_.request_stop();
  if (reply_.valid()) reply_.wait();
  reply_ = {};
}

void HttpClient::throw_if_stopped() {
  if (!stop_.stop_requested()) return;
  if (!stop_seen_) stop_seen_ = Clock::now();
  if (Clock::now() - *stop_seen_ < patience_.after_stop) return;
  throw std::runtime_error("stopped by a signal while fetching roads");
}

HttpReply HttpClient::receive() {
  int tries = 0;
  for (Seconds pause = first_pause;; pause *= 2) {
    while (reply_.wait_for(poll_interval) != std::future_status::ready) throw_if_stopped();
    HttpReply reply = reply_.get();
    tries += reply.has_timed_out ? 2 : 1;
    if (!reply.may_pass || tries >= patience_.tries) return reply;
    on_retry_(reply);
    const auto resume = Clock::now() + std::clamp(reply.retry_after, pause, longest_pause);
    while (Clock::now() < resume) {
      throw_if_stopped();
      std::this_thread::sleep_for(poll_interval);
    }
    start();
  }
}

}  // namespace flexvrp
