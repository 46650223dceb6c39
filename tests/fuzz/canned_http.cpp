#include "tests/fuzz/canned_http.h"

#include <algorithm>

#include "common/roads/http_client.h"
#include "core/io/text/strings.h"
#include "tests/fuzz/fuzz.h"

namespace flexvrp {
namespace {

/// The next is at the back.
std::vector<std::string_view>& replies_left() {
  static std::vector<std::string_view> replies;
  return replies;
}

}  // namespace

void fuzz::can_replies(std::vector<std::string_view> replies) {
  replies_left().assign(replies.rbegin(), replies.rend());
}

struct HttpConnection::Handles {};

HttpConnection::HttpConnection() = default;

HttpConnection::~HttpConnection() = default;

HttpClient::HttpClient(std::stop_token stop, OnRetry on_retry)
    : stop_(std::move(stop)), on_retry_(std::move(on_retry)) {}

HttpClient::~HttpClient() = default;

void HttpClient::send(std::string url, const Patience& /*patience*/) {
  url_ = std::move(url);
}

HttpReply HttpClient::receive() {
  const auto is_plain = [](char each) { return each > ' ' && each <= '~'; };
  fuzz::require(url_.starts_with("http") && std::ranges::all_of(url_, is_plain),
                "a request is one word of ASCII", url_);
  url_.clear();
  if (replies_left().empty()) return {.body = "cannot connect"};
  const std::string reply(replies_left().back());
  replies_left().pop_back();
  const std::string status = reply.substr(0, 3);
  if (status.size() < 3 || !all_digits(status) || status[0] == '0') {
    return {.status = 200, .body = reply};
  }
  return {.status = std::stoi(status), .body = reply.substr(3)};
}

}  // namespace flexvrp
