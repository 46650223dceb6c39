#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "core/io/json/field.h"
#include "core/io/json/writer.h"
#include "core/io/names.h"
#include "core/io/reading/draft.h"
#include "core/io/reading/ids.h"

// The forms that a value takes in a problem's JSON. Each reads one and writes one.

namespace flexvrp::forms {

/// What the forms share while one problem is read.
struct Reading {
  Draft* draft = nullptr;
  bool has_positions = false;
  /// Each is built when it is first needed, which is after its list has been read.
  std::optional<Ids> depots;
  std::optional<Ids> stops;
  std::optional<Ids> places;
  std::optional<Ids> profiles;
};

struct Text {
  static void read(const Field& field, std::string& text, Reading& /*reading*/) {
    text = field.text();
  }
  static void write(JsonWriter& json, std::string_view text, const Problem& /*problem*/) {
    json.value(text);
  }
};

/// A list of them, or a lone one.
struct Texts {
  static void read(const Field& field, std::vector<std::string>& texts, Reading& /*reading*/) {
    texts = field.texts();
  }
  static void write(JsonWriter& json, const std::vector<std::string>& texts,
                    const Problem& /*problem*/) {
    json.value(texts);
  }
};

struct Boolean {
  static void read(const Field& field, bool& truth, Reading& /*reading*/) {
    truth = field.boolean();
  }
  static void write(JsonWriter& json, bool truth, const Problem& /*problem*/) {
    json.boolean(truth);
  }
};

struct WrittenAsNumber {
  static void write(JsonWriter& json, double number, const Problem& /*problem*/) {
    json.value(number);
  }
};

struct Number : WrittenAsNumber {
  static void read(const Field& field, double& number, Reading& /*reading*/) {
    number = field.number();
  }
};

/// An upper limit: a huge number is none.
struct Bound : WrittenAsNumber {
  static void read(const Field& field, double& bound, Reading& reading);
};

/// A number, or a clock time.
struct Time : WrittenAsNumber {
  static void read(const Field& field, double& time, Reading& reading);
};

struct Whole : WrittenAsNumber {
  constexpr explicit Whole(std::size_t most = std::numeric_limits<int>::max()) : limit(most) {}

  template <class Integer>
  void read(const Field& field, Integer& number, Reading& /*reading*/) const {
    number = static_cast<Integer>(field.count(limit));
  }

  std::size_t limit;
};

/// An enumeration's value, by its name.
struct Choice {
  template <class Enumeration>
  void read(const Field& field, Enumeration& value, Reading& /*reading*/) const {
    value = static_cast<Enumeration>(field.choice(vocabulary));
  }
  void write(JsonWriter& json, auto value, const Problem& /*problem*/) const {
    json.value(name_of(value, vocabulary));
  }

  std::string_view vocabulary;
};

/// A pair of times.
struct Interval {
  static void read(const Field& field, Window& window, Reading& reading);
  static void write(JsonWriter& json, Window window, const Problem& problem);
  /// For a field that has been read, or is missing.
  [[nodiscard]] static bool has_clock_time(const Field& field);
};

/// A number, or one for each load dimension.
struct Load {
  static void read(const Field& field, std::vector<double>& amounts, Reading& reading);
  static void write(JsonWriter& json, const std::vector<double>& amounts, const Problem& problem);
};

/// The same, where null or a huge number is no limit.
struct Capacity : Load {
  static void read(const Field& field, std::vector<double>& amounts, Reading& reading);
};

/// The id of a depot, a stop or either, or a profile's name.
struct Reference {
  static void read(const Field& field, DepotIndex& depot, Reading& reading);
  static void read(const Field& field, StopIndex& stop, Reading& reading);
  static void read(const Field& field, PlaceIndex& place, Reading& reading);
  static void read(const Field& field, ProfileIndex& profile, Reading& reading);
  static void write(JsonWriter& json, DepotIndex depot, const Problem& problem);
  static void write(JsonWriter& json, StopIndex stop, const Problem& problem);
  static void write(JsonWriter& json, PlaceIndex place, const Problem& problem);
  static void write(JsonWriter& json, ProfileIndex profile, const Problem& problem);
};

// Groups of keys that depend on each other. They are given the object that holds the keys.

/// Of a depot or a stop.
struct Position {
  static constexpr std::string_view names = "x y lat lon";

  static void read(const Field& outer, auto& place, Reading& reading) {
    place.position = read_point(outer, reading);
  }
  static void write(JsonWriter& json, const auto& place, const Problem& problem) {
    if (place.position) write_point(json, *place.position, problem.travel.geometry);
  }

 private:
  static std::optional<Point> read_point(const Field& outer, Reading& reading);
  static void write_point(JsonWriter& json, Point point, Geometry geometry);
};

struct RouteEnds {
  static constexpr std::string_view names = "start end";

  static void read(const Field& outer, Vehicle& vehicle, Reading& reading);
  static void write(JsonWriter& json, const Vehicle& vehicle, const Problem& problem);
};

/// A stop's tiers can only be of its service, so they need not say so.
struct OfService {
  static constexpr std::string_view names = "of";

  static void read(const Field& outer, HurryTier& tier, Reading& reading);
  static void write(JsonWriter& /*json*/, const HurryTier& /*tier*/, const Problem& /*problem*/) {}
};

/// Of Travel or of a Profile. It is written wherever it is used.
struct Speed {
  static constexpr std::string_view names = "speed";

  static void read(const Field& outer, Travel& travel, Reading& reading);
  static void read(const Field& outer, Profile& profile, Reading& reading);
  static void write(JsonWriter& json, const auto& roads, const Problem& /*problem*/) {
    if (roads.time.empty() || roads.speed != 1) json.field(names, roads.speed);
  }
};

/// Of Travel or of a Profile: rows of numbers, or the name of a file, which may hold both.
struct Matrices {
  static constexpr std::string_view names = "distance time";

  static void read(const Field& outer, auto& roads, Reading& reading) {
    read_both(outer, roads.distance, roads.time, *reading.draft);
  }
  static void write(JsonWriter& json, const auto& roads, const Problem& /*problem*/) {
    write_one(json, "distance", roads.distance);
    write_one(json, "time", roads.time);
  }

 private:
  static void read_both(const Field& outer, Matrix& distance, Matrix& time, Draft& draft);
  static void write_one(JsonWriter& json, std::string_view key, const Matrix& matrix);
};

}  // namespace flexvrp::forms
