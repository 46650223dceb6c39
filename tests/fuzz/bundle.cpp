#include "tests/fuzz/bundle.h"

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <deque>

#include "core/check/evaluate.h"
#include "core/io/json/field.h"
#include "core/io/read_problem.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/io/vroom/vroom_output.h"
#include "core/io/write_problem.h"
#include "core/model/fail.h"
#include "core/search/compiled_problem.h"
#include "core/text/printable.h"
#include "tests/fuzz/fuzz.h"

namespace flexvrp::fuzz {
namespace {

class MemoryFile {
 public:
  explicit MemoryFile(std::string_view content) : descriptor_(::memfd_create("fuzz", 0)) {
    require(::write(descriptor_, content.data(), content.size()) == std::ssize(content),
            "a file in memory can be written");
  }
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;
  ~MemoryFile() { ::close(descriptor_); }

  [[nodiscard]] std::string path() const { return fmt::format("/proc/self/fd/{}", descriptor_); }

 private:
  int descriptor_;
};

/// No path comes from the input, so the readers open nothing but `files`.
ReadOptions options_of(const Bundle& bundle, std::deque<MemoryFile>& files) {
  const auto text = [&](std::string_view name) { return bundle.flag(name).value_or(""); };
  const auto number = [&](std::string_view name) { return parse_number(trim(text(name))); };
  const auto file = [&](std::string_view name) {
    return bundle.flag(name) ? files.emplace_back(text(name)).path() : "";
  };
  ReadOptions options{.costs = bundle.flag("flexible") ? CostModel::flexible : CostModel::hard,
                      .penalty = number("penalty"),
                      .hurry = number("hurry"),
                      .depot = std::string(trim(text("depot"))),
                      .shift = std::string(trim(text("shift"))),
                      .speed = number("speed"),
                      .service = number("service"),
                      .early_cost = number("early-cost"),
                      .late_cost = number("late-cost"),
                      .open_routes = bundle.flag("open-routes").has_value(),
                      .fleet = file("fleet"),
                      .distances = file("distances"),
                      .times = file("times")};
  if (bundle.flag("round")) options.round = Rounding::dimacs;
  if (bundle.flag("objective")) options.objective = Objective::fleet;
  if (bundle.flag("time-unit")) {
    options.time_unit = text("time-unit").starts_with('h') ? TimeUnit::hours : TimeUnit::seconds;
  }
  if (const auto count = number("vehicles")) {
    options.vehicles = static_cast<int>(std::clamp(*count, -1e9, 1e9));
  }
  for (const std::string_view load : split(text("capacity"), ",")) {
    options.capacity.push_back(parse_number(load).value_or(0));
  }
  for (const std::string_view column : split(text("column"), "\n")) {
    options.columns.emplace_back(column);
  }
  for (const std::string_view sheet : split(text("sheet"), "\n")) {
    options.sheets.emplace_back(sheet);
  }
  if (is_one_of("windows-1251 windows-1252 shift_jis utf-16 unknown", trim(text("encoding")))) {
    options.encoding = trim(text("encoding"));
  }
  return options;
}

}  // namespace

Route first_stops(const Problem& problem) {
  Route route;
  for (std::size_t at = 0; at < std::min<std::size_t>(problem.stops.size() / 2, 6); ++at) {
    route.stops.emplace_back(at);
  }
  return route;
}

Bundle::Bundle(std::string_view input) {
  constexpr std::string_view mark = "\n@@";
  text = input.substr(0, input.find(mark));
  for (input.remove_prefix(text.size()); !input.empty();) {
    input.remove_prefix(mark.size());
    const std::string_view part = input.substr(0, input.find(mark));
    const std::string_view name = part.substr(0, part.find_first_of(" \n"));
    flags.emplace_back(name, part.substr(std::min(name.size() + 1, part.size())));
    input.remove_prefix(part.size());
  }
}

std::optional<std::string_view> Bundle::flag(std::string_view name) const {
  for (const auto& [each, value] : flags) {
    if (each == name) return value;
  }
  return std::nullopt;
}

bool accepts(const std::function<void()>& read) {
  try {
    read();
    return true;
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    require(message.starts_with(fmt::format("{}: ", file_name)), "errors name the file", message);
    // Further lines list the doubts.
    const std::string plain =
        replace_all(replace_all(message, "\n  - ", " "), "\n    --accept", " ");
    require(printable(plain) == plain, "errors are printable", message);
    constexpr std::size_t longest = 1000;
    for (const std::string_view line : split(message, "\n")) {
      require(line.size() <= longest, "errors are short", message);
    }
    return false;
  }
}

std::optional<Plan> checked_plan(const Problem& problem, const Routes& routes) {
  Plan plan;
  if (!accepts([&] { plan = within(file_name, [&] { return evaluate(problem, routes); }); })) {
    return std::nullopt;
  }
  require(std::isfinite(plan.cost) && plan.cost >= 0, "a cost is finite and not negative");
  for (const TimedRoute& route : plan.routes) {
    require(std::isfinite(route.departure + route.return_time), "a route's times are finite");
  }
  for (const Unserved& entry : plan.unserved) {
    require(!entry.reason.empty(), "a stop that is left out has a reason");
  }
  return plan;
}

std::optional<LoadedProblem> test_problem(const Bundle& bundle, std::shared_ptr<RoadSource> roads) {
  std::deque<MemoryFile> files;
  ReadOptions options = options_of(bundle, files);
  options.roads = std::move(roads);
  LoadedProblem loaded;
  if (!accepts([&] { loaded = parse_problem(bundle.text, file_name, options); })) {
    return std::nullopt;
  }
  for (const std::string& note : loaded.notes) {
    require(printable(note) == note, "notes are printable", note);
  }

  const std::string json = problem_json(loaded.problem);
  const auto copy = std::make_shared<const Problem>(parse_stored_problem(json, "copy").problem);
  require(problem_json(*copy) == json, "a problem reads back the same", json);

  const Routes routes{first_stops(*copy)};
  const auto cost = [&](const Problem& problem) {
    const std::optional<Plan> plan = checked_plan(problem, routes);
    return plan ? plan->cost : infinity;
  };
  require(cost(loaded.problem) == cost(*copy), "a route costs the same in the copy", json);
  if (const auto plan = loaded.vroom ? checked_plan(loaded.problem, routes) : std::nullopt) {
    const std::string output = vroom_output(*loaded.vroom, loaded.problem, *plan);
    require(Field(parse_json(output)).is(JsonKind::object), "VROOM's output is JSON", output);
  }
  require(CompiledProblem(copy).stop_count() == std::ssize(copy->stops), "every stop is compiled");
  return loaded;
}

}  // namespace flexvrp::fuzz
