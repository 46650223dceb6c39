#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>

#include "common/flags/options.h"
#include "common/roads/server_url.h"
#include "core/io/roads/driven_roads.h"

namespace flexvrp {

/// A value of --osrm: [PROFILE=]URL.
struct ServerChoice {
  /// Throws InputError, which does not repeat the text.
  explicit ServerChoice(const std::string& typed);

  /// As it would be typed, with the key's placeholder in place of each secret.
  [[nodiscard]] std::string without_secrets() const;

  std::string profile;  ///< Empty for all.
  ServerUrl url;
};

/// --osrm. It is kept apart from the reading flags, since a job in the queue may set those, and no
/// service may fetch a URL that a job names.
class RoadFlags {
 public:
  void declare(Options& options);
  /// Null without --osrm. Nothing is sent until the source is asked.
  [[nodiscard]] std::shared_ptr<RoadSource> source(const std::stop_token& stop = {}) const;
  /// The flags for a plan's record, without their secrets.
  [[nodiscard]] const std::vector<std::string>& typed() const { return typed_; }

 private:
  [[nodiscard]] std::string key() const;

  std::map<std::string, ServerUrl> urls_;  ///< By profile; the empty name stands for all.
  std::vector<std::string> typed_;
  std::optional<double> timeout_;
  std::filesystem::path key_file_;
};

/// The roads of a plan's routes, for a map. `profiles` come from road_profiles(), and `source` may
/// be null. What cannot be fetched is left out with a warning, so that no plan is lost over it.
[[nodiscard]] DrivenRoads roads_to_draw(RoadSource* source,
                                        const std::vector<std::string>& profiles,
                                        const Problem& problem, const Plan& plan);

}  // namespace flexvrp
