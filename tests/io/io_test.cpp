#include <gtest/gtest.h>

#include <random>

#include "core/io/read_routes.h"
#include "core/io/text/decode.h"
#include "core/io/text/values.h"
#include "core/io/write_problem.h"
#include "core/model/input_error.h"
#include "core/model/validate.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

std::string source_file(const std::string& name) {
  return read_bytes(FLEXVRP_SOURCE_DIR "/" + name);
}

TEST(Values, ClockTimesAreMinutesAfterMidnight) {
  for (const char* text : {"8:30", "08:30:00", "8:30 AM", "8.30am", "8h30", "8:30\u202Fa.m."}) {
    EXPECT_EQ(parse_clock(text), 510) << text;
  }
  EXPECT_EQ(parse_clock("12:05 AM"), 5);
  EXPECT_EQ(parse_clock("12 PM"), 720);
  EXPECT_EQ(parse_clock("25:00:30"), 1500.5);
  for (const char* text : {"", "830", "8.30", "8:3", "8:60", "13:00 PM", "-1:00", "8:", ":30"}) {
    EXPECT_FALSE(parse_clock(text)) << text;
  }
}

TEST(Printable, EscapesOnlyWhatSteersATerminal) {
  EXPECT_EQ(printable("Café 東京"), "Café 東京");
  EXPECT_EQ(printable("a\n\x1b[2J\xC2\x9B\xFF"), R"(a\n\x1b[2J\xc2\x9b\xff)");
}

TEST(ParseProblem, NeverOpensAFile) {
  const std::string absolute = FLEXVRP_SOURCE_DIR "/examples/wholesaler/orders.csv";
  try {
    std::ignore =
        parse_problem(R"({"depots": [{"id": 0}], "stops": ")" + absolute + "\"}", "job", {});
    FAIL() << "the file was read";
  } catch (const InputError& error) {
    EXPECT_TRUE(std::string(error.what()).ends_with("must hold all its data itself"));
  }
}

TEST(ProblemJson, KeepsEveryBitOfANumber) {
  std::mt19937_64 random(1);
  Problem problem = parse_problem(source_file("tests/io/every_field.json"), "every", {}).problem;
  for (int round = 0; round < 200; ++round) {
    const double value = std::exp(std::uniform_real_distribution(-40.0, 34.0)(random));
    problem.stops[0].service = value;
    problem.travel.time = Matrix(4, std::vector<double>(16, value));
    const Problem read = parse_stored_problem(problem_json(problem), "copy").problem;
    ASSERT_EQ(read.stops[0].service, value);
    ASSERT_EQ(read.travel.time(1, 2), value);
  }
}

TEST(Validate, RefusesWhatNoFileCanSpell) {
  Problem problem = parse_problem(source_file("examples/tunnel.json"), "tunnel", {}).problem;
  problem.stops[0].service = std::numeric_limits<double>::quiet_NaN();
  EXPECT_THROW(validate(problem), InputError);
  problem.stops[0].service = 0;
  problem.vehicles[0].end = DepotIndex(1);
  EXPECT_THROW(validate(problem), InputError);
}

/// The text with a few short stretches cut out or replaced by ones that mean something.
std::string damaged(std::string text, std::mt19937_64& random) {
  const std::vector<std::string> parts = {"",  ",", "\n", "\"", "[", "]",    "-1", "0",
                                          ":", " ", ";",  "\t", "(", "null", "9e9"};
  for (auto edits = 1 + (random() % 3); edits > 0; --edits) {
    text.replace(random() % text.size(), random() % 5, parts[random() % parts.size()]);
  }
  return text;
}

TEST(Readers, ADamagedProblemIsRefusedOrReadsBackTheSame) {
  const std::vector<std::string> samples = {
      source_file("tests/io/every_field.json"), source_file("examples/wholesaler/orders.csv"),
      "T\nVEHICLE\nNUMBER CAPACITY\n2 30\n0 1 1 0 0 99 0\n1 3 4 5 2 40 1\n2 7 1 6 0 90 1\n",
      std::string("DIMENSION: 3\nEDGE_WEIGHT_FORMAT: LOWER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3\n") +
          "DEMAND_SECTION\n1 4\n2 0\n3 6\nDEPOT_SECTION\n2\n-1\n",
      R"({"vehicles":[{"id":1,"end_index":1}],"jobs":[{"id":2,"location_index":0}],
          "matrix":[[0,1],[2,0]]})"};
  std::mt19937_64 random(1);
  for (const std::string& sample : samples) {
    ReadOptions options{.speed = 30, .accept = {"load-unit"}};
    options.capacity.assign(&sample < &samples[2] ? 2 : 1, 9);  // The first two have two loads.
    int accepted = 0;
    for (int round = 0; round < 400; ++round) {
      const std::string text = damaged(sample, random);
      std::string json;
      try {
        json = problem_json(parse_problem(text, "x", options).problem);
      } catch (const InputError&) {
        continue;
      }
      ++accepted;
      ASSERT_EQ(problem_json(parse_stored_problem(json, "copy").problem), json) << text;
    }
    EXPECT_GT(accepted, 0) << sample;
  }
}

TEST(Readers, ARouteOfASoldVehicleGoesToASpareOne) {
  const Problem problem =
      parse_problem(source_file("tests/io/every_field.json"), "every", {}).problem;
  const LoadedRoutes loaded =
      parse_routes("Route 1 (sold): b gone\nRoute 2 (van): a\nRoute 3 (van):", "plan", problem,
                   UnknownIds::drop);
  EXPECT_EQ(loaded.routes[0], (Route{VehicleIndex(1), {StopIndex(1)}}));
  EXPECT_EQ(loaded.notes.size(), 2U);
}

TEST(StoredProblem, OfRelease020KeepsItsBreaksNeverDue) {
  const std::string json = source_file("tests/versions/0.2.0/rules.json");
  EXPECT_EQ(parse_stored_problem(json, "stored").problem.vehicles[0].breaks[1].due_after, infinity);
  const std::string today = problem_json(parse_problem(json, "file", {}).problem);
  EXPECT_EQ(parse_stored_problem(today, "stored").problem.vehicles[0].breaks[1].due_after, 0);
}

}  // namespace
}  // namespace flexvrp
