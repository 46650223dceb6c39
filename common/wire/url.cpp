#include "common/wire/url.h"

#include <curl/curl.h>

#include <memory>
#include <new>

namespace flexvrp {
namespace {

using CurlText = std::unique_ptr<char, decltype(&curl_free)>;

}  // namespace

Url::Url(const std::string& text) {
  const std::unique_ptr<CURLU, decltype(&curl_url_cleanup)> parsed(curl_url(), curl_url_cleanup);
  if (!parsed) throw std::bad_alloc();
  constexpr unsigned flags = CURLU_NON_SUPPORT_SCHEME | CURLU_PATH_AS_IS | CURLU_ALLOW_SPACE;
  const CURLUcode code = text.find('\0') != std::string::npos
                             ? CURLUE_MALFORMED_INPUT
                             : curl_url_set(parsed.get(), CURLUPART_URL, text.c_str(), flags);
  if (code != CURLUE_OK) {
    fault = curl_url_strerror(code);
    return;
  }
  const auto part = [&](CURLUPart which) {
    char* found = nullptr;
    curl_url_get(parsed.get(), which, &found, 0);
    const CurlText owner(found, curl_free);
    return std::string(found == nullptr ? "" : found);
  };
  scheme = part(CURLUPART_SCHEME);
  user = part(CURLUPART_USER);
  password = part(CURLUPART_PASSWORD);
  host = part(CURLUPART_HOST);
  zone = part(CURLUPART_ZONEID);
  port = part(CURLUPART_PORT);
  path = part(CURLUPART_PATH);
  query = part(CURLUPART_QUERY);
  fragment = part(CURLUPART_FRAGMENT);
}

std::string url_escaped(std::string_view text) {
  if (text.empty()) return "";  // To libcurl, a size of 0 means "up to a zero byte".
  const CurlText result(curl_easy_escape(nullptr, text.data(), static_cast<int>(text.size())),
                        curl_free);
  if (!result) throw std::bad_alloc();
  return result.get();
}

std::string url_unescaped(std::string_view text) {
  if (text.empty()) return "";
  int size = 0;
  const CurlText result(
      curl_easy_unescape(nullptr, text.data(), static_cast<int>(text.size()), &size), curl_free);
  if (!result) throw std::bad_alloc();
  return {result.get(), static_cast<std::size_t>(size)};
}

}  // namespace flexvrp
