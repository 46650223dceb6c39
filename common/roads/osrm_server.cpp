#include "common/roads/osrm_server.h"

#include <algorithm>
#include <utility>

#include "common/process/log.h"
#include "common/process/secrets.h"
#include "common/roads/table_blocks.h"
#include "common/roads/table_waypoints.h"
#include "core/io/roads/osrm_reply.h"
#include "core/io/text/strings.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

constexpr int table_tries = 4;
// A finished plan waits for its lines, and can do without them.
constexpr int route_tries = 2;
constexpr Seconds route_timeout{10};
constexpr Seconds route_time_after_stop{2};
constexpr std::size_t fewest_places = 2;

class TooBig : public InputError {
 public:
  using InputError::InputError;
};

/// Empty unless the body is one of OSRM's errors.
std::string own_error(const HttpReply& reply) {
  try {
    const Json document = parse_json(reply.body);
    return osrm_error(Field(document));
  } catch (const InputError&) {
    return "";
  }
}

std::string describe(const HttpReply& reply) {
  if (reply.status == 0) return reply.body;
  std::string said = own_error(reply);
  if (said.empty() && !trim(reply.body).empty()) said = quote(trim(reply.body));
  const bool is_redirect = reply.status / 100 == 3;
  return fmt::format("HTTP status {}{}{}", reply.status, said.empty() ? "" : ": ",
                     is_redirect ? said + "; redirects are not followed" : said);
}

/// Halves a request's size, or throws the error again if it cannot shrink.
void shrink(std::size_t& limit, std::size_t places, const TooBig& error) {
  const std::size_t tried = std::min(limit, places);
  if (tried <= fewest_places) throw InputError(error.what());
  limit = std::max(fewest_places, tried / 2);
  log_debug("{}; asking for {} places at a time", error.what(), limit);
}

void copy_block(const Field& field, const Block& block, std::size_t places,
                std::vector<double>& entries) {
  const Matrix matrix = osrm_matrix(field);
  if (matrix.size() != block.side) {
    field.refuse(fmt::format("has {} rows, but {} were asked for", matrix.size(), block.side));
  }
  for (std::size_t row = 0; row < block.side; ++row) {
    std::ranges::copy(matrix.entries().subspan(row * block.side, block.side),
                      &entries[((block.row + row) * places) + block.column]);
  }
}

std::vector<Waypoint> waypoints_of(const Field& list, const Block& block) {
  std::vector<Waypoint> waypoints = osrm_waypoints(list);
  if (!waypoints.empty() && waypoints.size() != block.side) list.refuse("are not those asked for");
  return waypoints;
}

}  // namespace

OsrmServer::OsrmServer(ServerUrl url, OsrmSettings settings)
    : url_(std::move(url)),
      settings_(std::move(settings)),
      http_(settings_.stop, [this](const HttpReply& reply) {
        settings_.show_progress("");
        log_info("{}: {}; trying again", shown(), describe(without_secrets(reply)));
      }) {}

std::string OsrmServer::request(std::string_view service, const std::string& profile,
                                std::string_view query) const {
  // osrm-routed ignores this name, but a proxy before several may not.
  std::string name = profile;
  std::erase_if(name, [](char each) { return !is_letter(each) && !is_digit(each); });
  if (!url_.profile.empty()) name = url_.profile;
  return url_.request(fmt::format("{}/{}/v1/{}/{}{}{}", url_.path, service,
                                  name.empty() ? "driving" : name, query,
                                  url_.query.empty() ? "" : "&", url_.query));
}

HttpReply OsrmServer::without_secrets(HttpReply reply) const {
  constexpr std::size_t shortest_secret = 4;  // Hiding a shorter one would only garble the text.
  if (reply.status == 0) return reply;
  for (const std::string& secret : url_.secrets()) {
    if (secret.size() >= shortest_secret) reply.body = replace_all(reply.body, secret, secret_mark);
  }
  return reply;
}

void OsrmServer::read_reply(const HttpReply& reply,
                            const std::function<void(const Field&)>& read) const {
  std::string fault;
  if (reply.status == 200) {
    try {
      const Json document = parse_json(reply.body);
      if (osrm_error(Field(document)).empty()) {
        read(Field(document));
        return;
      }
    } catch (const InputError& error) {
      fault = "the reply is not OSRM's: " +
              without_secrets({.status = reply.status, .body = error.what()}).body;
    }
  }
  const HttpReply told = without_secrets(reply);
  if (told.status == 413 || told.status == 414 || told.status == 431) throw TooBig(describe(told));
  const std::string refusal = told.status == 200 || told.status == 400 ? own_error(told) : "";
  if (contains(refusal, "\"TooBig\"")) throw TooBig(refusal);
  if (!refusal.empty()) throw InputError(refusal);
  throw std::runtime_error(fmt::format("{}: {}", shown(), fault.empty() ? describe(told) : fault));
}

/// Calls `check` at most once, and then clears it.
RoadTable OsrmServer::table_in_blocks(const std::string& profile, std::span<const Point> places,
                                      std::optional<Point> anchor,
                                      RoadSource::WaypointCheck& check) {
  const std::size_t size = places.size();
  const std::vector<Block> blocks = cut_into_blocks(size, block_side_);
  const auto send = [&](const Block& block) {
    http_.send(request("table", profile, table_query(block, places, anchor)),
               {.timeout = settings_.timeout, .tries = table_tries});
  };
  std::vector<double> seconds(size * size);
  std::vector<double> metres(size * size);
  TableWaypoints waypoints(places);

  send(blocks.front());
  for (std::size_t at = 0; at < blocks.size(); ++at) {
    const Block& block = blocks[at];
    settings_.show_progress(
        fmt::format("roads between {} places: request {} of {}", size, at + 1, blocks.size()));
    const HttpReply reply = http_.receive();
    // The server works on the next block while this one is read.
    if (reply.status == 200 && at + 1 < blocks.size()) send(blocks[at + 1]);
    read_reply(reply, [&](const Field& table) {
      copy_block(table["durations"], block, size, seconds);
      copy_block(table["distances"], block, size, metres);
      waypoints.add(block.row, waypoints_of(table["sources"], block));
      waypoints.add(block.column, waypoints_of(table["destinations"], block));
    });
    if (check && waypoints.is_complete()) std::exchange(check, nullptr)(waypoints.all());
  }
  return {.seconds = Matrix(size, std::move(seconds)),
          .metres = Matrix(size, std::move(metres)),
          .waypoints = waypoints.all()};
}

RoadTable OsrmServer::table(const std::string& profile, std::span<const Point> places,
                            const RoadSource::WaypointCheck& check) {
  if (places.size() < fewest_places) return {.seconds = Matrix(1, {0}), .metres = Matrix(1, {0})};
  RoadSource::WaypointCheck pending = check;
  std::optional<Point> anchor;
  for (;;) {
    try {
      RoadTable table = table_in_blocks(profile, places, anchor, pending);
      settings_.show_progress("");
      return table;
    } catch (const TooBig& error) {
      settings_.show_progress("");
      shrink(block_side_, places.size(), error);
    } catch (const UnsteadyPlace& place) {
      settings_.show_progress("");
      if (anchor) throw;
      // The server left the nearer road for its main network. With a point of that in every
      // request, it does so in every block, as it would in one request for the whole table.
      anchor = place.farther;
      log_info(
          "{}: some places are nearest to a road that is cut off; asking again, so that all are "
          "put on connected roads",
          shown());
    } catch (...) {
      settings_.show_progress("");
      throw;
    }
  }
}

std::vector<Line> OsrmServer::legs(const std::string& profile, std::span<const Point> places) {
  // The table's times let a vehicle turn round at a stop, so its line must too.
  constexpr std::string_view options =
      "overview=full&geometries=geojson&continue_straight=false&generate_hints=false";
  std::vector<Line> legs;
  while (legs.size() + 1 < places.size()) {
    const std::span<const Point> part =
        places.subspan(legs.size(), std::min(route_places_, places.size() - legs.size()));
    http_.send(request("route", profile, fmt::format("{}?{}", coordinates_text(part), options)),
               {.timeout = std::min(settings_.timeout, route_timeout),
                .tries = route_tries,
                .after_stop = route_time_after_stop});
    try {
      read_reply(http_.receive(), [&](const Field& route) {
        const std::vector<Line> own = osrm_legs(route);
        if (own.size() + 1 != part.size()) route["waypoints"].refuse("are not those asked for");
        legs.insert(legs.end(), own.begin(), own.end());
      });
    } catch (const TooBig& error) {
      shrink(route_places_, part.size(), error);
    }
  }
  return legs;
}

}  // namespace flexvrp
