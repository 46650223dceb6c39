// Whatever the cluster reads that is no problem and no plan file. The first byte picks the decoder.
#include <algorithm>
#include <array>
#include <cmath>
#include <string>

#include "common/flags/times.h"
#include "common/store/job.h"
#include "common/store/redis_address.h"
#include "common/wire/codec.h"
#include "common/wire/endpoint.h"
#include "core/io/text/strings.h"
#include "core/model/input_error.h"
#include "tests/fuzz/fuzz.h"

namespace flexvrp::fuzz {
namespace {

template <auto decode>
void test_decoder(std::string_view bytes) {
  std::string first;
  try {
    first = encode(decode(bytes));
  } catch (const DecodeError&) {
    return;
  }
  require(encode(decode(first)) == first, "what was decoded comes back as it goes");
}

/// Gives the URL a password, where it has a place for one.
void test_password(std::string_view url) {
  const std::string password = "\x01secret";
  const std::size_t end = url.find("://");
  if (end == std::string_view::npos || contains(url, "secret")) return;
  std::string shown;
  try {
    const std::string with_login =
        std::string(url.substr(0, end)) + "://:" + password + std::string(url.substr(end + 3));
    shown = parse_redis_url(with_login).describe();
  } catch (const InputError& error) {
    shown = error.what();
  }
  require(!contains(shown, password), "no message holds a password", shown);
}

void test_addresses(std::string_view text) {
  if (text.starts_with("tcp")) {
    const std::string written = Endpoint(text).text();
    require(Endpoint(written).text() == written, "an endpoint reads back", written);
    return;
  }
  test_password(text);
  const RedisAddress address = parse_redis_url(text);
  const auto is_whole = [](const HostAndPort& server) {
    return !server.host.empty() && server.port > 0 && server.port <= 65535;
  };
  const std::vector<HostAndPort>& sentinels = address.sentinels.servers;
  const std::array ways{is_whole(address.server), address.socket.starts_with('/'),
                        !sentinels.empty() && std::ranges::all_of(sentinels, is_whole)};
  require(std::ranges::count(ways, true) == 1, "a URL gives one way to Redis", text);
  require(address.database >= 0, "a database's number is not negative", text);
}

void test_times(std::string_view text) {
  constexpr double now = 2e9;
  const bool is_deadline = text.find(':') != std::string_view::npos;
  const double seconds =
      is_deadline ? parse_deadline(std::string(text), now) : parse_duration(std::string(text));
  require(std::isfinite(seconds), "a time is finite");
  require(!format_time(seconds).empty(), "a time can be shown");
}

/// Lines of names and values in turn.
void test_stored_fields(std::string_view text) {
  const Words lines = split(text, "\n");
  Fields fields{{"state", "queued"}};
  for (std::size_t i = 0; i + 1 < lines.size(); i += 2)
    fields[std::string(lines[i])] = lines[i + 1];
  const Fields options = JobStatus::from_fields(fields).options.to_fields();
  require(JobOptions::from_fields(options).to_fields() == options, "options survive being stored");
  (void)ProblemStatus::from_fields(fields);
  (void)WorkerStatus::from_fields(fields);
}

}  // namespace

void test_one(std::string_view input) {
  constexpr std::array tests{test_decoder<decode_message>,
                             test_decoder<decode_checkpoint>,
                             test_decoder<decode_routes>,
                             test_addresses,
                             test_times,
                             test_stored_fields};
  if (input.empty()) return;
  try {
    tests.at(static_cast<unsigned char>(input.front() - '0') % tests.size())(input.substr(1));
  } catch (const InputError& error) {
    require(*error.what() != '\0', "a refusal gives its cause");
  }
}

}  // namespace flexvrp::fuzz
