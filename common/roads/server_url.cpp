#include "common/roads/server_url.h"

#include <curl/curl.h>

#include <algorithm>
#include <memory>

#include "core/io/text/strings.h"
#include "core/model/fail.h"

namespace flexvrp {
namespace {

/// The value of any other parameter is taken for a secret.
constexpr std::string_view osrm_parameters =
    "approaches bearings exclude fallback_coordinate fallback_speed radiuses scale_factor snapping";

using CurlText = std::unique_ptr<char, decltype(&curl_free)>;

[[noreturn]] void refuse(std::string_view cause) {
  fail("{}; expected a URL such as http://127.0.0.1:5000", cause);
}

std::string escaped(const std::string& text) {
  const CurlText result(curl_easy_escape(nullptr, text.data(), static_cast<int>(text.size())),
                        curl_free);
  if (!result) throw std::bad_alloc();
  return result.get();
}

std::string unescaped(const std::string& text) {
  const CurlText result(
      curl_easy_unescape(nullptr, text.data(), static_cast<int>(text.size()), nullptr), curl_free);
  if (!result) throw std::bad_alloc();
  return result.get();
}

/// Empty if the URL lacks it.
std::string part_of(CURLU* url, CURLUPart part) {
  char* text = nullptr;
  curl_url_get(url, part, &text, 0);
  const CurlText owner(text, curl_free);
  return text == nullptr ? "" : text;
}

void require_plain(std::string_view text) {
  if (std::ranges::any_of(text, [](char each) { return each <= ' ' || each > '~'; })) {
    refuse("spaces and letters outside ASCII must be written with %, and not in the host");
  }
}

/// People paste the address of a request that worked.
void read_path(std::string_view path, ServerUrl& url) {
  const Words parts = split(path, "/");
  for (std::size_t at = 0; at < parts.size(); ++at) {
    if (is_one_of("table route", parts[at]) && at + 1 < parts.size() && parts[at + 1] == "v1") {
      if (at + 3 < parts.size()) refuse("leave out the coordinates");
      if (at + 2 < parts.size()) url.profile = parts[at + 2];
      return;
    }
    url.path += fmt::format("/{}", parts[at]);
  }
}

std::string login_of(const ServerUrl& url) {
  if (url.password.empty()) return url.user.empty() ? "" : url.user + "@";
  return fmt::format("{}:{}@", url.user, url.password);
}

/// Puts the placeholder in place of each secret, and returns those.
std::vector<std::string> take_secrets(ServerUrl& url) {
  std::vector<std::string> secrets;
  const auto take = [&](std::string_view text) {
    if (text.empty() || contains(text, key_placeholder)) return std::string(text);
    secrets.emplace_back(text);
    return std::string(key_placeholder);
  };
  // Some services take a token as the user, with no password.
  std::string& login = url.password.empty() ? url.user : url.password;
  login = take(login);
  std::vector<std::string> parameters;
  for (const std::string_view each : split(url.query, "&")) {
    const std::size_t value = each.find('=') + 1;  // All of it, if it has no name.
    parameters.push_back(is_one_of(osrm_parameters, each.substr(0, value - 1))
                             ? std::string(each)
                             : std::string(each.substr(0, value)) + take(each.substr(value)));
  }
  url.query = join(parameters, "&");
  return secrets;
}

}  // namespace

std::string ServerUrl::without_secrets() const {
  ServerUrl url = *this;
  take_secrets(url);
  return fmt::format("{}://{}{}{}{}{}", scheme, login_of(url), host, path,
                     profile.empty() ? "" : "/table/v1/" + profile,
                     url.query.empty() ? "" : "?" + url.query);
}

std::vector<std::string> ServerUrl::secrets() const {
  ServerUrl url = *this;
  std::vector<std::string> sent = take_secrets(url);
  if (!key.empty()) sent.push_back(escaped(key));
  std::vector<std::string> all = sent;
  for (const std::string& each : sent) all.push_back(unescaped(each));
  return all;
}

bool ServerUrl::needs_key() const {
  return contains(join({user, password, path, profile, query}, " "), key_placeholder);
}

std::string ServerUrl::request(std::string_view target) const {
  return replace_all(fmt::format("{}://{}{}{}", scheme, login_of(*this), host, target),
                     key_placeholder, escaped(key));
}

ServerUrl parse_server_url(std::string_view text) {
  text = trim(text);
  require_plain(text);
  const std::string whole = fmt::format("{}{}", contains(text, "://") ? "" : "http://", text);
  const std::unique_ptr<CURLU, decltype(&curl_url_cleanup)> parsed(curl_url(), curl_url_cleanup);
  if (!parsed) throw std::bad_alloc();
  const CURLUcode fault =
      curl_url_set(parsed.get(), CURLUPART_URL, whole.c_str(), CURLU_NON_SUPPORT_SCHEME);
  const auto part = [&](CURLUPart which) { return part_of(parsed.get(), which); };
  ServerUrl url{.scheme = part(CURLUPART_SCHEME),
                .user = part(CURLUPART_USER),
                .password = part(CURLUPART_PASSWORD),
                .host = part(CURLUPART_HOST),
                .query = part(CURLUPART_QUERY)};

  // Such a sign ends the login early, and the password's start would be shown as the port.
  const std::string rest = part(CURLUPART_PATH) + url.query.substr(0, url.query.find('='));
  if (fault != CURLUE_OK ? contains(whole, "@") : contains(rest + part(CURLUPART_FRAGMENT), "@")) {
    refuse("it is malformed; in a login, write @ / ? and # as %40 %2F %3F and %23");
  }
  if (fault != CURLUE_OK) refuse(fmt::format("it is malformed ({})", curl_url_strerror(fault)));
  if (!is_one_of("http https", url.scheme)) refuse("the scheme must be http or https");
  require_plain(url.host);
  if (const std::string zone = part(CURLUPART_ZONEID); !zone.empty()) {
    url.host.insert(url.host.size() - 1, "%25" + zone);
  }
  const std::string port = part(CURLUPART_PORT);
  if (port == "0") refuse("the port must be from 1 to 65535");
  if (!port.empty()) url.host += ":" + port;
  read_path(part(CURLUPART_PATH), url);
  return url;
}

}  // namespace flexvrp
