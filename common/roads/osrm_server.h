#pragma once

#include <functional>
#include <optional>
#include <stop_token>
#include <string>
#include <string_view>

#include "common/roads/http_client.h"
#include "common/roads/server_url.h"
#include "core/io/roads/road_source.h"

namespace flexvrp {

class Field;

struct OsrmSettings {
  Seconds timeout{30};  ///< For one reply.
  std::stop_token stop;
  /// Gets a line on how far a table has come, and an empty one when other output may follow.
  std::function<void(std::string_view)> show_progress = [](std::string_view) {};
};

/// The table and route services of one OSRM server. Its methods are those of a RoadSource.
class OsrmServer {
 public:
  OsrmServer(ServerUrl url, OsrmSettings settings);

  [[nodiscard]] std::string shown() const { return url_.shown(); }
  [[nodiscard]] RoadTable table(const std::string& profile, std::span<const Point> places,
                                const RoadSource::WaypointCheck& check);
  [[nodiscard]] std::vector<Line> legs(const std::string& profile, std::span<const Point> places);

 private:
  [[nodiscard]] std::string request(std::string_view service, const std::string& profile,
                                    std::string_view query) const;
  /// A server may repeat the request, or the key that it refuses.
  [[nodiscard]] HttpReply without_secrets(HttpReply reply) const;
  /// Gives a good reply to `read`, and throws for any other.
  void read_reply(const HttpReply& reply, const std::function<void(const Field&)>& read) const;
  [[nodiscard]] RoadTable table_in_blocks(const std::string& profile, std::span<const Point> places,
                                          std::optional<Point> anchor,
                                          RoadSource::WaypointCheck& check);

  ServerUrl url_;
  OsrmSettings settings_;
  HttpClient http_;
  // Each halves whenever the server finds a request too big.
  std::size_t block_side_ = 100;
  std::size_t route_places_ = 100;
};

}  // namespace flexvrp
