#include "common/process/secrets.h"

#include <algorithm>
#include <cctype>

namespace flexvrp {
namespace {

constexpr auto absent = std::string_view::npos;

bool is_in_name(char each) {
  return std::isalnum(static_cast<unsigned char>(each)) != 0 || each == '_' || each == '-';
}

/// The position after the scheme's slashes, of which a path keeps only one.
std::size_t after_scheme(std::string_view text) {
  if (const std::size_t at = text.find("://"); at != absent) return at + 3;
  for (const std::string_view scheme : {"redis:/", "valkey:/", "sentinel:/", "http:/", "https:/"}) {
    if (const std::size_t at = text.find(scheme); at != absent) return at + scheme.size();
  }
  return absent;
}

/// The position of the "@" that ends the login. Those in a socket's path end none.
std::size_t login_end(std::string_view address) {
  return address.starts_with('/') ? absent : address.rfind('@');
}

/// Without a scheme, it takes ":" before the "@" and a host after it.
bool looks_like_login(std::string_view address, std::size_t end) {
  const std::string_view host = address.substr(end);
  return address.find(':') < end &&
         (host.find_first_of(".:") != absent || host.starts_with("@localhost"));
}

/// The same for "host:5000?key=", as against a header such as "Fragile?1=yes".
bool looks_like_query(std::string_view address, std::size_t mark) {
  const std::string_view rest = address.substr(mark + 1);
  const auto length =
      static_cast<std::size_t>(std::ranges::find_if_not(rest, is_in_name) - rest.begin());
  return (address.find_first_of(".:/") < mark || address.starts_with("localhost")) && length > 0 &&
         rest.substr(length).starts_with('=');
}

void append_word(std::string_view word, std::string& shown) {
  const std::size_t scheme = after_scheme(word);
  const bool has_scheme = scheme != absent;
  const std::size_t start = has_scheme ? scheme : word.find_first_not_of('"');
  const std::size_t end = word.find_last_not_of("\":;,") + 1;
  if (start >= end) {
    shown += word;
    return;
  }
  shown += word.substr(0, start);
  std::string_view address = word.substr(start, end - start);
  const std::size_t login = login_end(address);
  const bool has_login = login != absent && (has_scheme || looks_like_login(address, login));
  const std::size_t query = address.find('?');
  const bool has_query = query != absent && (has_scheme || looks_like_query(address, query));
  const bool is_cut_short = has_scheme && address.ends_with("...");
  if (is_cut_short || (has_login && has_query && query < login)) {
    shown += secret_mark;  // Either sign may be part of the secret.
  } else {
    if (has_query) address = address.substr(0, query + 1);
    if (has_login) shown += secret_mark;
    shown += address.substr(has_login ? login : 0);
    if (has_query) shown += secret_mark;
  }
  shown += word.substr(end);
}

}  // namespace

bool is_url_with_secret(std::string_view value) {
  const std::size_t start = after_scheme(value);
  if (start == absent) return false;
  const std::string_view address = value.substr(start);
  return login_end(address) != absent || address.find('?') != absent;
}

std::string without_secrets(std::string_view message) {
  std::string shown;
  for (std::size_t start = 0; start < message.size();) {
    const std::size_t end = std::min(message.find_first_of(" \n", start), message.size());
    append_word(message.substr(start, end - start), shown);
    shown += message.substr(end, 1);
    start = end + 1;
  }
  return shown;
}

}  // namespace flexvrp
