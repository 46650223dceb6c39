// Writes the JSON schemas from the tables of keys in core/io/native.
// Usage: write_schemas DIRECTORY [--check]   --check fails if the files there are stale

#include <fmt/format.h>

#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>
#include <stdexcept>

#include "core/io/native/plan_keys.h"
#include "core/io/native/problem_keys.h"

namespace flexvrp {
namespace {

using Text = std::string;  ///< Of one JSON value.
using Texts = std::map<std::string, Text>;

Text reference(std::string_view name) {
  return fmt::format(R"({{"$ref": "#/definitions/{}"}})", name);
}

Text of_type(std::string_view type) {
  return fmt::format(R"({{"type": "{}"}})", type);
}

Text list_of(const Text& item, std::string_view more = "") {
  return fmt::format(R"({{"type": "array", "items": {}{}}})", item, more);
}

Text pair_of(const Text& item) {
  return list_of(item, R"(, "minItems": 2, "maxItems": 2)");
}

Text either(const Text& one, const Text& other) {
  return fmt::format(R"({{"anyOf": [{}, {}]}})", one, other);
}

Text or_null(const Text& value) {
  return either(value, of_type("null"));
}

Text one_or_more(const Text& item) {
  return either(item, list_of(item));
}

Text names_in(std::string_view words) {
  return fmt::format(R"(["{}"])", fmt::join(split(words), R"(", ")"));
}

Text choice(std::string_view words) {
  return fmt::format(R"({{"enum": {}}})", names_in(words));
}

Text described(std::string_view description, const Text& value) {
  return fmt::format(R"({{"description": "{}", {})", description, value.substr(1));
}

Text id_value() {
  return R"({"type": ["string", "number"], "minLength": 1})";
}

Text version_value() {
  return fmt::format(R"({{"const": {}}})", format_version);
}

struct About {
  std::string_view name;
  std::string_view description;
  std::string_view required;  ///< Beside the keys that the table marks.
};

// clang-format off
About about(const Problem*) { return {"problem", "Explained in docs/formats.md.", "depots vehicles stops"}; }
About about(const Depot*) { return {"depot", "Where routes start, reload and end."}; }
About about(const Stop*) { return {"stop", "A place to serve. Without early_cost or late_cost, that side of its windows is hard."}; }
About about(const Piece*) { return {"piece", "One straight piece of a cost function."}; }
About about(const HurryTier*) { return {"tier", "A share of a leg's time that can be saved, at a cost for each time unit."}; }
About about(const Shipment*) { return {"shipment", "Goods that one vehicle takes from one stop to another."}; }
About about(const Usual*) { return {"usual", "The vehicle types that know a stop, and the price of sending another."}; }
About about(const Alternatives*) { return {"alternatives", "Stops of which one is served."}; }
About about(const Relation*) { return {"relation", "Those of its stops that are served share one route."}; }
About about(const Balance*) { return {"balance", "What each route pays for a unit above its fair share."}; }
About about(const Overtime*) { return {"overtime", "An extra cost for each time unit that a route lasts beyond `after`."}; }
About about(const Break*) { return {"break", "A rest that starts in one of its windows."}; }
About about(const Reloads*) { return {"reloads", "The depots where a vehicle may load again between trips."}; }
About about(const Vehicle*) { return {"vehicle", "A type of vehicle, of which there are `count`."}; }
About about(const LegCost*) { return {"leg", "The cost of the time between starting service at two places, such as a toll road's."}; }
About about(const Profile*) { return {"profile", "The roads of the vehicles that name this profile."}; }
About about(const Travel*) { return {"travel", "Distances and driving times, and the price of hurry and of waiting."}; }
About about(const Weights*) { return {"weights", "What each kind of cost counts in the plan's."}; }

About about(const Plan*) { return {"plan", "Explained in docs/formats.md. Only what a plan needs as input is required.", "routes"}; }
About about(const Totals*) { return {"totals", "Quantities before their weights."}; }
About about(const Costs*) { return {"costs", "The cost by kind, after weights. These sum to the cost."}; }
About about(const TimeSaved*) { return {"saved", "Time bought on the leg, by its means."}; }
About about(const TimedRoute*) { return {"route", "One vehicle's day.", "vehicle visits"}; }
About about(const Call*) { return {"visit", "A stop or a reload, with the leg that leads to it.", "stop"}; }
About about(const plan_keys::LastLeg*) { return {"last_leg", "From the last stop to the end of the route."}; }
About about(const plan_keys::TakenBreak*) { return {"break", "When a break is taken. Its leg leads to the visit at that position; null is off duty.", "start leg"}; }
About about(const Unserved*) { return {"unserved", "A stop that is left out, and why.", "stop reason"}; }
About about(const Violation*) { return {"violation", "A hard rule that the routes break.", "rule message"}; }
About about(const SearchRecord*) { return {"search", "How the plan was made. Its history has pairs of seconds and best cost."}; }
// clang-format on

/// A JSON object, while its keys are gathered.
struct Object {
  void add(std::string_view key, Text value) { keys.emplace_back(key, std::move(value)); }

  About about;
  std::vector<std::pair<std::string_view, Text>> keys;
  std::string required{about.required};
  std::string more;  ///< Further lines of its schema.
};

class Schema {
 public:
  /// `narrower` has the values, by OBJECT.KEY, of which the tables say too little.
  Schema(Texts definitions, Texts narrower)
      : definitions_(std::move(definitions)), narrower_(std::move(narrower)) {}

  /// Returns a reference to it.
  Text define(const Object& object) {
    Text& known = definitions_[std::string(object.about.name)];
    known = fmt::format("{{\n{}\n}}", indented(lines_of(object)));
    return reference(object.about.name);
  }

  Text file(const Object& top) {
    const std::string lines = lines_of(top);
    std::vector<std::string> definitions;
    definitions.reserve(definitions_.size());
    for (const auto& [name, value] : definitions_) definitions.push_back(member(name, value));
    return fmt::format(R"({{
  "$schema": "http://json-schema.org/draft-07/schema#",
  "title": "flexvrp {}",
{},
{}
}}
)",
                       top.about.name, indented(lines),
                       indented(block("definitions", definitions)));
  }

 private:
  static std::string indented(const std::string& lines) {
    return "  " + replace_all(lines, "\n", "\n  ");
  }

  static std::string member(std::string_view key, const Text& value) {
    return fmt::format(R"("{}": {})", key, value);
  }

  static std::string block(std::string_view key, const std::vector<std::string>& members) {
    return member(key, fmt::format("{{\n{}\n}}", indented(join(members, ",\n"))));
  }

  [[nodiscard]] std::string lines_of(const Object& object) const {
    std::vector<std::string> properties;
    for (const auto& [key, value] : object.keys) {
      const auto own = narrower_.find(fmt::format("{}.{}", object.about.name, key));
      properties.push_back(member(key, own == narrower_.end() ? value : own->second));
    }
    std::vector<std::string> lines = {
        fmt::format(R"("description": "{}")", object.about.description), R"("type": "object")"};
    if (!object.more.empty()) lines.push_back(object.more);
    if (!object.required.empty())
      lines.push_back(member("required", names_in(trim(object.required))));
    lines.push_back(block("properties", properties));
    lines.emplace_back(R"("additionalProperties": false)");
    return join(lines, ",\n");
  }

  Texts definitions_;
  Texts narrower_;
};

/// Has a `value` for each form of problem_keys.h, and an `add` for each group of keys.
class ProblemSchema {
 public:
  Text file() { return schema_.file(object<Problem>(forms::problem_file)); }

 private:
  /// The value's type, and whether it may be null.
  template <class Value>
  struct Of {
    bool is_optional = false;
  };

  static Text amount(bool is_optional) {
    return reference(is_optional ? "optional_amount" : "amount");
  }
  static Text positive() { return R"({"type": "number", "exclusiveMinimum": 0})"; }

  static Text value(forms::Text, auto) { return reference("id"); }
  static Text value(forms::Texts, auto) { return one_or_more(reference("id")); }
  static Text value(forms::Boolean, auto) { return of_type("boolean"); }
  static Text value(forms::Number, auto of) { return amount(of.is_optional); }
  static Text value(forms::Bound, auto) { return amount(true); }
  static Text value(forms::Time, auto) { return reference("time"); }
  static Text value(forms::Whole, auto) { return reference("optional_count"); }
  static Text value(forms::Choice form, auto) { return choice(form.vocabulary); }
  static Text value(forms::Interval, auto) { return reference("window"); }
  static Text value(forms::Load, auto) { return reference("load"); }
  static Text value(forms::Capacity, auto) { return one_or_more(amount(true)); }
  static Text value(forms::Reference, auto of) {
    return of.is_optional ? or_null(reference("id")) : reference("id");
  }

  template <class Form, class List>
  Text value(const forms::ListOf<Form>& list, Of<List>, std::string_view more = "") {
    return list_of(value(list.item, Of<typename List::value_type>{}), more);
  }

  template <class Form, class List>
  Text value(const forms::Named<Form>& named, Of<List>) {
    return fmt::format(R"({{"type": "object", "additionalProperties": {}}})",
                       value(named.item, Of<typename List::value_type>{}));
  }

  template <class... Parts, class Value>
  Text value(const forms::Record<Parts...>& record, Of<Value> of) {
    const Text defined = schema_.define(object<Value>(record));
    return of.is_optional ? or_null(defined) : defined;
  }

  template <class Value>
  Object object(const auto& record) {
    Object made{about(static_cast<const Value*>(nullptr))};
    std::apply([&](const auto&... part) { (add_part(part, made), ...); }, record.parts());
    return made;
  }

  void add_part(const auto& part, Object& to) {
    const std::size_t before = to.keys.size();
    add(part, to);
    if (to.keys.size() - before != split(part.names).size()) {
      throw std::logic_error(fmt::format("the schema lacks some of the keys {}", part.names));
    }
  }

  template <class Owner, class Value, class Form>
  void add(const forms::Key<Owner, Value, Form>& key, Object& to) {
    if constexpr (forms::Key<Owner, Value, Form>::may_be_absent) {
      to.add(key.names, value(key.form, Of<typename Value::value_type>{true}));
    } else {
      to.add(key.names, value(key.form, Of<Value>{}));
    }
    if (key.presence == forms::Presence::required) to.required += fmt::format(" {}", key.names);
  }

  static void add(forms::Preamble, Object& to) {
    to.add("$schema", of_type("string"));
    to.add("version", version_value());
  }

  static void add(forms::Position, Object& to) {
    to.add("x", of_type("number"));
    to.add("y", of_type("number"));
    to.add("lat", R"({"type": "number", "minimum": -90, "maximum": 90})");
    to.add("lon", R"({"type": "number", "minimum": -180, "maximum": 180})");
    to.more = R"("dependencies": {"x": ["y"], "y": ["x"], "lat": ["lon"], "lon": ["lat"]})";
  }

  static void add(forms::RouteEnds, Object& to) {
    to.add("start", reference("id"));
    to.add("end", or_null(reference("id")));
  }

  static void add(forms::Matrices, Object& to) {
    for (const auto key : split(forms::Matrices::names)) to.add(key, reference("matrix"));
  }

  static void add(forms::OfService, Object& to) { to.add("of", choice(leg_part_names)); }
  static void add(forms::Speed, Object& to) { to.add("speed", positive()); }
  void add(forms::Breaks, Object& to) { add(forms::Breaks::key, to); }

  void add(forms::Lists, Object& to) {
    using forms::Lists;
    constexpr std::string_view not_empty = R"(, "minItems": 1)";
    const Text file = reference("file");
    to.add("depots", value(Lists::depots, Of<std::vector<Depot>>{}, not_empty));
    to.add("vehicles", either(value(Lists::vehicles, Of<std::vector<Vehicle>>{}, not_empty), file));
    to.add("stops", either(value(Lists::stops, Of<std::vector<Stop>>{}), file));
    add(Lists::shipments, to);
    to.add("travel", value(forms::travel, Of<Travel>{}));
  }

  Schema schema_{
      {
          {"id", id_value()},
          {"amount", R"({"type": "number", "minimum": 0})"},
          {"optional_amount", R"({"type": ["number", "null"], "minimum": 0})"},
          {"optional_count", R"({"type": ["integer", "null"], "minimum": 0})"},
          {"load",
           described("A number, or one for each load dimension.", one_or_more(amount(false)))},
          {"file", described("The name of a file beside this one.", of_type("string"))},
          {"time", described("A number, a clock time such as 08:30, or null for no bound.",
                             R"({"type": ["number", "string", "null"], "minimum": 0, )"
                             R"x("pattern": "^ *[0-9]+([:.hH]| *[aApP])"})x")},
          {"window", pair_of(reference("time"))},
          {"matrix",
           described(
               "Square: depots first, then stops, unless they name their place. null is no road.",
               either(list_of(list_of(amount(true))), reference("file")))},
      },
      {
          {"problem.name", R"({"type": ["string", "number"]})"},
          {"piece.slope", of_type("number")},
          {"tier.share", R"({"type": "number", "minimum": 0, "maximum": 1})"},
          {"stop.split", R"({"type": ["integer", "null"], "minimum": 1})"},
          {"vehicle.count", R"({"type": "integer", "minimum": 0})"},
          {"vehicle.reloads", or_null(reference("reloads"))},
          {"vehicle.speed_factor", positive()},
      }};
};

/// Describes each value of plan_keys.h by its type.
class PlanSchema {
 public:
  Text file() { return schema_.file(object<Plan>()); }

 private:
  template <class Value>
  Text value() {
    if constexpr (std::is_same_v<Value, bool>) {
      return of_type("boolean");
    } else if constexpr (std::is_integral_v<Value>) {
      return of_type("integer");
    } else if constexpr (std::is_same_v<Value, std::optional<std::size_t>>) {
      return R"({"type": ["integer", "null"], "minimum": 0})";
    } else if constexpr (std::is_same_v<Value, double>) {
      return reference("quantity");
    } else if constexpr (std::is_same_v<Value, CostAtTime>) {
      return pair_of(reference("quantity"));
    } else if constexpr (std::is_convertible_v<Value, std::string_view>) {
      return of_type("string");
    } else if constexpr (std::is_same_v<Value, std::vector<double>>) {
      return list_of(of_type("number"));
    } else if constexpr (std::ranges::range<Value>) {
      return list_of(value<typename Value::value_type>());
    } else {
      return schema_.define(object<Value>());
    }
  }

  template <class Value>
  Object object() {
    Object made{about(static_cast<const Value*>(nullptr))};
    const auto add = [&](const auto& key) {
      using Result = decltype(key.value(std::declval<Value>(), std::declval<Problem>()));
      made.add(key.name, value<std::remove_cvref_t<Result>>());
    };
    std::apply([&](const auto&... key) { (add(key), ...); }, plan_keys::of<Value>);
    return made;
  }

  Schema schema_{
      {
          {"id", id_value()},
          {"quantity", described("null is infinite, as on a leg with no road.",
                                 R"({"type": ["number", "null"]})")},
      },
      {
          {"plan.version", version_value()},
          {"plan.round", choice(rounding_names)},
          {"plan.objective", choice(objective_names)},
          {"route.vehicle", reference("id")},
          {"visit.stop", reference("id")},
          {"unserved.stop", reference("id")},
          {"search.seconds", of_type("number")},
          {"violation.rule",
           choice("unserved duplicate fleet capacity skills road max_distance time max_duration "
                  "max_stops max_drive breaks shipment reloads release apart split alternatives "
                  "relation max_ride")},
      }};
};

bool update(const std::filesystem::path& file, const Text& schema, bool only_checks) {
  if (!only_checks) return static_cast<bool>(std::ofstream(file) << schema << std::flush);
  std::ostringstream committed;
  committed << std::ifstream(file).rdbuf();
  if (committed.str() == schema) return true;
  fmt::print(stderr, "{} is stale; run build/write_schemas docs/schemas\n", file.string());
  return false;
}

}  // namespace
}  // namespace flexvrp

int main(int count, char** arguments) try {
  const std::vector<std::string_view> words(arguments + 1, arguments + count);
  const bool only_checks = words.size() == 2 && words[1] == "--check";
  if (words.size() != 1 && !only_checks) {
    throw std::invalid_argument("usage: write_schemas DIRECTORY [--check]");
  }
  const std::filesystem::path directory = words[0];
  const bool problem = flexvrp::update(directory / "problem.schema.json",
                                       flexvrp::ProblemSchema().file(), only_checks);
  const bool plan =
      flexvrp::update(directory / "plan.schema.json", flexvrp::PlanSchema().file(), only_checks);
  return problem && plan ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
