#include "common/roads/server_url.h"

#include <algorithm>

#include "common/wire/url.h"
#include "core/io/text/strings.h"
#include "core/model/fail.h"

namespace flexvrp {
namespace {

/// The value of any other parameter is taken for a secret.
constexpr std::string_view osrm_parameters =
    "approaches bearings exclude fallback_coordinate fallback_speed radiuses scale_factor snapping";

[[noreturn]] void refuse(std::string_view cause) {
  fail("{}; expected a URL such as http://127.0.0.1:5000", cause);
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
  if (!key.empty()) sent.push_back(url_escaped(key));
  std::vector<std::string> all = sent;
  for (const std::string& each : sent) all.push_back(url_unescaped(each));
  return all;
}

bool ServerUrl::needs_key() const {
  return contains(join({user, password, path, profile, query}, " "), key_placeholder);
}

std::string ServerUrl::request(std::string_view target) const {
  return replace_all(fmt::format("{}://{}{}{}", scheme, login_of(*this), host, target),
                     key_placeholder, url_escaped(key));
}

ServerUrl parse_server_url(std::string_view text) {
  text = trim(text);
  require_plain(text);
  const std::string whole = fmt::format("{}{}", contains(text, "://") ? "" : "http://", text);
  const Url parts(whole);
  // Such a sign ends the login early, and the password's start would be shown as the port.
  const std::string rest = parts.path + parts.query.substr(0, parts.query.find('='));
  if (contains(parts.fault.empty() ? rest + parts.fragment : whole, "@")) {
    refuse("it is malformed; in a login, write @ / ? and # as %40 %2F %3F and %23");
  }
  if (!parts.fault.empty()) refuse(fmt::format("it is malformed ({})", parts.fault));
  if (!is_one_of("http https", parts.scheme)) refuse("the scheme must be http or https");
  require_plain(parts.host);
  if (parts.port == "0") refuse("the port must be from 1 to 65535");
  ServerUrl url{.scheme = parts.scheme,
                .user = parts.user,
                .password = parts.password,
                .host = parts.host,
                .query = parts.query};
  if (!parts.zone.empty()) url.host.insert(url.host.size() - 1, "%25" + parts.zone);
  if (!parts.port.empty()) url.host += ":" + parts.port;
  read_path(parts.path, url);
  return url;
}

}  // namespace flexvrp
