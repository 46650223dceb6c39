#include "common/roads/http_connection.h"

#include <curl/curl.h>
#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <stdexcept>

#include "common/wire/certificates.h"

namespace flexvrp {
namespace {

constexpr long connect_seconds = 5;
constexpr int longest_poll_milliseconds = 1000;
constexpr std::size_t most_megabytes = 64;

void set(CURL* easy, CURLoption option, auto value) {
  const CURLcode code = curl_easy_setopt(easy, option, value);
  if (code != CURLE_OK)
    throw std::runtime_error(fmt::format("libcurl: {}", curl_easy_strerror(code)));
}

/// Unlike the curl program, the library does not read these variables.
void set_certificates(CURL* easy) {
  const auto [file, directory] = trusted_certificates();
  if (file.empty() && directory.empty()) return;
  set(easy, CURLOPT_CAINFO, file.empty() ? nullptr : file.c_str());
  if (!directory.empty()) set(easy, CURLOPT_CAPATH, directory.c_str());
}

/// Taking less than was offered ends the transfer. No exception may pass through libcurl.
std::size_t append_to(char* data, std::size_t /*one*/, std::size_t size, void* target) noexcept {
  std::string& body = *static_cast<std::string*>(target);
  if (body.size() + size > most_megabytes << 20U) return 0;
  try {
    body.append(data, size);
  } catch (const std::bad_alloc&) {
    return 0;
  }
  return size;
}

/// libcurl's detailed messages are not used, as they may repeat parts of the URL.
HttpReply failure(CURLcode code) {
  switch (code) {
    case CURLE_COULDNT_RESOLVE_HOST:
      return {.body = "cannot connect, as the host's name is not found", .may_pass = true};
    case CURLE_COULDNT_CONNECT:
    case CURLE_OPERATION_TIMEDOUT:
      return {.body = "cannot connect", .may_pass = true};
    case CURLE_GOT_NOTHING:
    case CURLE_PARTIAL_FILE:
    case CURLE_RECV_ERROR:
    case CURLE_SEND_ERROR:
      return {.body = "the connection broke", .may_pass = true};
    case CURLE_SSL_CONNECT_ERROR:
      return {.body = "no TLS connection; does the server speak plain http?", .may_pass = true};
    case CURLE_WRITE_ERROR:
      return {.body = fmt::format("the reply is above the limit of {} MB", most_megabytes)};
    case CURLE_UNSUPPORTED_PROTOCOL:
    case CURLE_WEIRD_SERVER_REPLY:
      return {.body = "the reply is not HTTP"};
    case CURLE_PEER_FAILED_VERIFICATION:
      return {.body = "its certificate is not trusted, or is for another name"};
    case CURLE_SSL_CACERT_BADFILE:
      return {.body = "the trusted certificates cannot be read; name their file in SSL_CERT_FILE"};
    default:
      return {.body = fmt::format("the request failed: {}", curl_easy_strerror(code)),
              .may_pass = true};
  }
}

/// As curl_easy_perform(), but a stop request or the deadline ends it at once.
std::optional<CURLcode> perform(CURLM* multi, CURL* easy, Seconds timeout,
                                const std::stop_token& stop) {
  using Clock = std::chrono::steady_clock;
  const auto deadline = Clock::now() + timeout;
  const std::stop_callback wake(stop, [multi] { curl_multi_wakeup(multi); });
  std::optional<CURLcode> result;
  CURLMcode fault = curl_multi_add_handle(multi, easy);
  while (fault == CURLM_OK && !stop.stop_requested()) {
    int count = 0;
    fault = curl_multi_perform(multi, &count);
    if (const CURLMsg* done = curl_multi_info_read(multi, &count)) result = done->data.result;
    const double left = std::chrono::duration<double, std::milli>(deadline - Clock::now()).count();
    if (result || fault != CURLM_OK || left <= 0) break;
    const int wait = std::min(static_cast<int>(left) + 1, longest_poll_milliseconds);
    fault = curl_multi_poll(multi, nullptr, 0, wait, nullptr);
  }
  curl_multi_remove_handle(multi, easy);
  if (fault != CURLM_OK)
    throw std::runtime_error(fmt::format("libcurl: {}", curl_multi_strerror(fault)));
  return result;
}

}  // namespace

struct HttpConnection::Handles {
  // This one comes first, since making it also initialises the library.
  std::unique_ptr<CURL, decltype(&curl_easy_cleanup)> easy{curl_easy_init(), curl_easy_cleanup};
  std::unique_ptr<CURLM, decltype(&curl_multi_cleanup)> multi{curl_multi_init(),
                                                              curl_multi_cleanup};
};

HttpConnection::HttpConnection() : handles_(std::make_unique<Handles>()) {
  if (!handles_->easy || !handles_->multi) throw std::runtime_error("libcurl cannot start");
  CURL* easy = handles_->easy.get();
  set(easy, CURLOPT_PROTOCOLS_STR, "http,https");
  set(easy, CURLOPT_PROXY, "");  // Whatever http_proxy and the like say.
  set(easy, CURLOPT_NOSIGNAL, 1L);
  set(easy, CURLOPT_CONNECTTIMEOUT, connect_seconds);
  set(easy, CURLOPT_USERAGENT, "flexvrp");
  set(easy, CURLOPT_ACCEPT_ENCODING, "identity");  // What is compressed all the same is unpacked.
  set(easy, CURLOPT_WRITEFUNCTION, &append_to);
  set_certificates(easy);
}

HttpConnection::~HttpConnection() = default;

HttpReply HttpConnection::get(const std::string& url, Seconds timeout,
                              const std::stop_token& stop) {
  CURL* easy = handles_->easy.get();
  HttpReply reply;
  set(easy, CURLOPT_URL, url.c_str());
  set(easy, CURLOPT_WRITEDATA, &reply.body);
  const std::optional<CURLcode> code = perform(handles_->multi.get(), easy, timeout, stop);
  if (!code) {
    return {.body = fmt::format("timed out after {} s", timeout.count()),
            .may_pass = true,
            .has_timed_out = true};
  }
  if (*code != CURLE_OK) return failure(*code);
  long status = 0;
  curl_off_t retry_after = 0;
  curl_easy_getinfo(easy, CURLINFO_RESPONSE_CODE, &status);
  curl_easy_getinfo(easy, CURLINFO_RETRY_AFTER, &retry_after);
  reply.status = static_cast<int>(status);
  reply.may_pass = status == 408 || status == 429 || status >= 500;
  reply.retry_after = Seconds(retry_after);
  return reply;
}

}  // namespace flexvrp
