#include "common/roads/road_flags.h"

#include <cstdlib>

#include "common/process/log.h"
#include "common/process/progress_line.h"
#include "common/roads/osrm_source.h"
#include "common/wire/secret_file.h"
#include "core/io/text/strings.h"
#include "core/model/fail.h"

namespace flexvrp {

ServerChoice::ServerChoice(const std::string& typed) {
  // A URL's own "=" can only follow one of the other signs.
  const std::size_t sign = typed.find_first_of("=:/?");
  const bool has_profile = sign != std::string::npos && typed[sign] == '=';
  if (has_profile) profile = typed.substr(0, sign);
  url = parse_server_url(has_profile ? typed.substr(sign + 1) : typed);
}

std::string ServerChoice::without_secrets() const {
  return (profile.empty() ? "" : profile + "=") + url.without_secrets();
}

void RoadFlags::declare(Options& options) {
  options.group("Real roads");
  const auto add_server = [this](const std::string& typed) {
    const ServerChoice choice(typed);
    typed_.push_back("--osrm=" + choice.without_secrets());
    if (urls_.try_emplace(choice.profile, choice.url).first->second == choice.url) return;
    fail("two servers are given for the same vehicles; keep one, or write PROFILE=URL");
  };
  options
      .custom("--osrm", "[PROFILE=]URL", add_server,
              "An OSRM server, for the matrices and the lines on maps; repeatable")
      .is_repeatable = true;
  options.real("--osrm-timeout", "SECONDS", timeout_, {.least = 0.1, .most = 3600},
               "How long to wait for one reply (30)");
  options.text("--osrm-key-file", "FILE", key_file_,
               "Holds what {key} stands for in a URL. Default: the key in $FLEXVRP_OSRM_KEY");
}

std::string RoadFlags::key() const {
  if (key_file_.empty()) {
    const char* variable = std::getenv("FLEXVRP_OSRM_KEY");
    const std::string_view key = trim(variable == nullptr ? "" : variable);
    if (!key.empty()) return std::string(key);
    fail("--osrm: the URL has {}; give the key in FLEXVRP_OSRM_KEY, or with --osrm-key-file",
         key_placeholder);
  }
  const std::string text = read_secret_file(key_file_);
  const std::string_view key = trim(text);
  if (key.empty() || key.find_first_of(std::string_view("\n\0", 2)) != std::string_view::npos) {
    fail("{}: expected the key alone, on one line of UTF-8", key_file_.string());
  }
  return std::string(key);
}

std::shared_ptr<RoadSource> RoadFlags::source(const std::stop_token& stop) const {
  std::map<std::string, ServerUrl> urls = urls_;
  std::string secret;
  for (auto& [profile, url] : urls) {
    if (!url.needs_key()) continue;
    if (secret.empty()) secret = key();
    url.key = secret;
  }
  if (!key_file_.empty() && secret.empty()) {
    fail("--osrm-key-file needs an --osrm URL with {0} where the key goes, as in ?key={0}",
         key_placeholder);
  }
  if (urls.empty()) {
    if (timeout_) fail("--osrm-timeout needs --osrm");
    return nullptr;
  }
  OsrmSettings settings{.stop = stop};
  if (timeout_) settings.timeout = Seconds(*timeout_);
  settings.show_progress = [line = std::make_shared<ProgressLine>()](std::string_view text) {
    text.empty() ? line->erase() : line->show(text);
  };
  return std::make_shared<OsrmSource>(urls, settings);
}

DrivenRoads roads_to_draw(RoadSource* source, const std::vector<std::string>& profiles,
                          const Problem& problem, const Plan& plan) {
  DrivenRoads roads(plan.routes.size());
  if (source == nullptr) return roads;
  if (problem.travel.geometry != Geometry::sphere) {
    log_warning("no roads are drawn, since the problem has no latitudes and longitudes");
    return roads;
  }
  std::string fault;
  std::size_t drawn = 0;
  for (std::size_t at = 0; at < roads.size(); ++at) {
    const TimedRoute& route = plan.routes[at];
    try {
      roads[at] = fetch_legs(*source, profiles[route.vehicle.value], problem, route);
      ++drawn;
    } catch (const InputError& error) {  // The server may still have the other routes.
      fault = error.what();
    } catch (const std::exception& error) {
      fault = error.what();
      break;
    }
  }
  if (drawn < roads.size()) {
    log_warning("{} of {} routes are drawn as straight lines: {}", roads.size() - drawn,
                roads.size(), fault);
  }
  return roads;
}

}  // namespace flexvrp
