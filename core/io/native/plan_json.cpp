#include <charconv>

#include "core/io/json/field.h"
#include "core/io/native/plan_keys.h"
#include "core/io/plan_figures.h"
#include "core/io/plan_formats.h"
#include "core/io/reading/route_builder.h"
#include "core/io/text/decode.h"
#include "core/model/fail.h"

namespace flexvrp {
namespace {

/// Writes each value by its type, and each object by its table of keys.
struct PlanWriter {
  template <class Value>
  void write(const Value& value) {
    if constexpr (std::is_same_v<Value, bool>) {
      json.boolean(value);
    } else if constexpr (std::is_integral_v<Value>) {
      json.literal(std::to_string(value));
    } else if constexpr (std::is_same_v<Value, std::optional<std::size_t>>) {
      json.literal(value ? std::to_string(*value) : "null");
    } else if constexpr (std::is_same_v<Value, CostAtTime>) {
      json.list().value(value.seconds).value(value.cost).close();
    } else if constexpr (requires { json.value(value); }) {
      json.value(value);
    } else if constexpr (std::ranges::range<Value>) {
      json.list(plan_keys::has_a_line<typename Value::value_type> ? Layout::lines
                                                                  : Layout::one_line);
      for (const auto& item : value) write(item);
      json.close();
    } else {
      json.object(plan_keys::is_tall<Value> ? Layout::lines : Layout::one_line);
      std::apply([&](const auto&... key) { (write_key(key, value), ...); }, plan_keys::of<Value>);
      json.close();
    }
  }

  void write_key(const auto& key, const auto& object) {
    if (!key.is_in(object, rules)) return;
    json.key(key.name);
    write(key.value(object, *problem));
  }

  const Problem* problem;
  RulesInUse rules;
  JsonWriter json;
};

std::uint64_t count_in(const Field& field) {
  const std::string digits = field.text();
  std::uint64_t value = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

/// Other programs may use the key for something else, so what is not our record counts as none.
SearchRecord read_search(const Field& search) {
  const auto text = [&search](std::string_view key) {
    return search[key] ? search[key].text() : "";
  };
  try {
    SearchRecord record{
        .seed = count_in(search["seed"]),
        .iterations = count_in(search["iterations"]),
        .seconds = search["seconds"].number(),
        .stopped_by = search["stopped_by"].text(),
        .version = text("version"),
        .threads = search["threads"] ? search["threads"].count(limits::json_items) : 0,
        .repeatable = search["repeatable"] && search["repeatable"].boolean(),
        .finished = text("finished"),
        .job = text("job"),
        .best_known = search["best_known"].optional_number()};
    for (const Field& word : search["options"].items()) record.options.push_back(word.text());
    const std::vector<Field> counts = search["history_iterations"].items();
    for (const Field& point : search["history"].items()) {
      const std::vector<Field> pair = point.items();
      if (pair.size() != 2) continue;
      const std::size_t at = record.history.size();
      record.history.push_back(
          {pair[0].number(), pair[1].number(), at < counts.size() ? count_in(counts[at]) : 0});
    }
    return record;
  } catch (const InputError&) {
    return {};
  }
}

}  // namespace

// Only a key can be written so, since a text escapes its
/// quotes.
std::string without_routes(std::string_view plan) {
  const std::size_t from = plan.find(R"("routes":)");
  const std::size_t to = plan.rfind(R"("unserved":)");
  if (from >= to || to == std::string_view::npos) return std::string(plan);
  return std::string(plan.substr(0, from)).append(plan.substr(to));
}

std::string plan_json(const Problem& problem, const Plan& plan, Layout layout) {
  PlanWriter writer{&problem, RulesInUse(problem), JsonWriter(layout)};
  writer.write(plan);
  return writer.json.finish();
}

std::optional<PlanFigures> read_plan_figures(std::string_view bytes) {
  Json document = parse_json(decode(without_routes(bytes), std::nullopt));
  // A program that rewrote the plan may have put its keys in another order.
  if (const Field cut(document); !cut["totals"] || !cut["search"] || !cut["cost"] ||
                                 !cut["violations"] || !cut["problem"] || !cut["objective"]) {
    document = parse_json(decode(std::string(bytes), std::nullopt));
  }
  const Field root(document);
  if (!root.is(JsonKind::object) || !root["feasible"] || !root["totals"]) return std::nullopt;
  PlanFigures figures{.cost = root["cost"].number_or(infinity),
                      .distance = root["totals"]["distance"].number_or(infinity),
                      .vehicles = root["totals"]["vehicles"].count(limits::routes),
                      .counts_fleet = root["objective"] && root["objective"].text() == "fleet",
                      .search = read_search(root["search"])};
  for (const Field& violation : root["violations"].items()) {
    ++(violation["rule"].text() == "unserved" ? figures.unserved : figures.other_violations);
  }
  return figures;
}

LoadedRoutes read_plan_json(std::string_view text, RouteBuilder& builder) {
  const Json document = parse_json(text);
  const Field root(document);
  if (root["version"].number_or(format_version) != format_version) {
    root["version"].refuse(fmt::format("this program reads version {}", format_version));
  }
  if (!root["routes"]) root["routes"].refuse("is missing, so this is not a plan");
  for (const Field& route : root["routes"].items()) {
    const std::string vehicle = route["vehicle"] ? route["vehicle"].text() : "";
    const std::size_t at = within(route.place(), [&] { return builder.add_route(vehicle); });
    if (!route["visits"]) route["visits"].refuse("is missing");
    for (const Field& visit : route["visits"].items()) {
      const bool in_full = visit.is(JsonKind::object);
      const std::string stop = in_full ? visit["stop"].text() : visit.text();
      const bool reload = in_full && visit["reload"] && visit["reload"].boolean();
      const int parts = in_full && visit["parts"] ? visit["parts"].count(limits::parts) : 0;
      if (in_full && visit["parts"] && parts == 0)
        visit["parts"].refuse("is 0, but a visit has at least one");
      within(visit.place(),
             [&] { reload ? builder.add_reload(at, stop) : builder.add_stop(at, stop, parts); });
    }
  }
  LoadedRoutes loaded = builder.finish();
  if (root["cost"].is(JsonKind::number)) loaded.stated_cost = root["cost"].number();
  loaded.search = read_search(root["search"]);
  return loaded;
}

}  // namespace flexvrp
