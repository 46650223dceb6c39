#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <random>
#include <string>

#include "common/store/job.h"
#include "common/store/redis_address.h"
#include "common/wire/codec.h"
#include "common/wire/endpoint.h"
#include "core/model/cost_function.h"
#include "core/model/input_error.h"
#include "core/model/limits.h"

namespace flexvrp {
namespace {

using namespace std::string_literals;

Assignment sample_assignment() {
  return {
      .ticket = 7,
      .job = "1-0",
      .task = {.id = 3,
               .kind = TaskKind::recombine,
               .seed = UINT64_MAX,
               .seconds = 2,  // MessagePack packs a whole double as an integer.
               .start = {{VehicleIndex(1), {StopIndex(300), StopIndex(0)}, {{1, DepotIndex(2)}}}},
               .memory = {0.1, -4},
               .parents = {1, 2}}};
}

TEST(Codec, AnAssignmentComesBackAsItWent) {
  const Assignment sent = sample_assignment();
  const auto received = std::get<Assignment>(decode_message(encode(sent)));
  EXPECT_EQ(received.ticket, 7U);
  EXPECT_EQ(received.task.kind, TaskKind::recombine);
  EXPECT_EQ(received.task.seed, UINT64_MAX);
  EXPECT_EQ(received.task.seconds, 2);
  EXPECT_TRUE(received.task.start == sent.task.start);
  EXPECT_EQ(received.task.memory, sent.task.memory);
  EXPECT_EQ(encode(received), encode(sent));
}

TEST(Codec, UnknownFieldsAreSkippedAndMissingOnesKeepTheirDefaults) {
  const std::string bytes = "\x83\xa8protocol\x01\xa4type\xa6recall\xa3new\xc3";
  EXPECT_EQ(std::get<Recall>(decode_message(bytes)).ticket, 0U);
}

TEST(Codec, StoredRoutesKeepTheirReloads) {
  const Routes routes = sample_assignment().task.start;
  EXPECT_TRUE(decode_routes(encode(routes)) == routes);
  EXPECT_TRUE(decode_checkpoint(encode(Checkpoint{.elites = {routes}})).elites.at(0) == routes);
}

TEST(Codec, ARouteWithoutReloadsIsWrittenAsByTheFirstRelease) {
  const Routes routes{{VehicleIndex(1), {StopIndex(2)}}};
  const std::string bytes = "\x91\x82\xa7vehicle\x01\xa5stops\x91\x02";
  EXPECT_EQ(encode(routes), bytes);
  EXPECT_TRUE(decode_routes(bytes) == routes);
}

TEST(RuleLevel, AHelloWithoutOneIsOfTheFirstRelease) {
  const Message hello = decode_message("\x82\xa8protocol\x01\xa4type\xa5hello");
  EXPECT_EQ(std::get<Hello>(hello).rules, first_rules);
}

TEST(RuleLevel, EachNewFieldRaisesIt) {
  Problem problem;
  const auto reset = [&problem] { problem = {.depots = {{}}, .vehicles = {{}}, .stops = {{}}}; };
  reset();
  EXPECT_EQ(rule_level(problem), first_rules);
  const std::vector<std::function<void()>> changes{
      [&] { problem.vehicles[0].max_duration = 1; },
      [&] { problem.vehicles[0].overtime.emplace(); },
      [&] { problem.vehicles[0].max_stops = 1; },
      [&] { problem.vehicles[0].max_drive = 1; },
      [&] { problem.vehicles[0].speed_factor = 2; },
      [&] { problem.vehicles[0].breaks = {{.always = true}}; },
      [&] { problem.vehicles[0].reloads.at.resize(1); },
      [&] { problem.depots[0].place = 0; },
      [&] { problem.stops[0].place = 0; },
      [&] { problem.stops[0].priority = 1; },
      [&] { problem.stops[0].pickup = {1}; },
      [&] { problem.stops[0].release = 1; },
      [&] { problem.travel.profiles.resize(1); },
      [&] { problem.shipments.resize(1); }};
  for (std::size_t at = 0; at < changes.size(); ++at) {
    reset();
    changes[at]();
    EXPECT_EQ(rule_level(problem), day_and_goods_rules) << at;
  }
}

TEST(RuleLevel, ABreakThatMayFallOffDutyNeedsAWorkerThatKnowsWhenItIsDue) {
  for (const Break& rest : {Break{}, Break{.always = true, .due_after = 5},
                            Break{.windows = {{0, 9}}, .always = true}}) {
    const Problem problem{.vehicles = {{.shift = {.open = 10}, .breaks = {rest}}}};
    EXPECT_EQ(rule_level(problem), due_break_rules);
  }
}

TEST(Codec, OnlyARefusalCrossesVersions) {
  EXPECT_THROW((void)decode_message("\x82\xa8protocol\x02\xa4type\xa5hello"), DecodeError);
  const Message message = decode_message("\x82\xa8protocol\x02\xa4type\xa7refusal");
  EXPECT_TRUE(std::holds_alternative<Refusal>(message));
}

TEST(Codec, RefusesMalformedBytes) {
  const std::string whole = encode(sample_assignment());
  for (std::size_t size = 0; size < whole.size(); ++size) {
    EXPECT_THROW((void)decode_message(whole.substr(0, size)), DecodeError) << size;
  }
  EXPECT_THROW((void)decode_message(whole + "\0"s), DecodeError);
  EXPECT_THROW((void)decode_routes("\xdd\xff\xff\xff\xff"), DecodeError);  // 4 billion routes.
  EXPECT_THROW((void)decode_routes(std::string(1000, '\x91')), DecodeError);
  EXPECT_THROW((void)decode_checkpoint(encode(Checkpoint{.seconds = std::nan("")})), DecodeError);
}

std::string refusal_of(const std::string& bytes) {
  try {
    (void)decode_message(bytes);
  } catch (const DecodeError& error) {
    return error.what();
  }
  return "";
}

TEST(Codec, DeclaredSizesAreAddedUpBeforeAnyIsBelieved) {
  // Ten nested lists of a million each: any one of them could be true of these bytes.
  std::string nested;
  for (int depth = 0; depth < 10; ++depth) nested += "\xdd\x00\x10\x00\x00"s;
  nested.resize(2'000'000, '\xc0');
  EXPECT_THAT(refusal_of(nested), testing::HasSubstr("declares more than it holds"));

  std::string nils = "\xdd\x00\x50\x00\x00"s;
  nils.append(0x500000, '\xc0');
  EXPECT_THAT(refusal_of(nils), testing::HasSubstr("more than 4000000 values"));
}

TEST(Codec, TheLargestProblemsPlansFitIntoAMessage) {
  Routes routes;
  for (std::uint32_t stop = 0; stop < limits::stops; ++stop) {
    routes.push_back({VehicleIndex(limits::vehicle_types - 1), {StopIndex(stop)}});
  }
  const Task task{.start = routes, .best = routes, .memory = std::vector(limits::stops, 0.5)};
  EXPECT_EQ(refusal_of(encode(Assignment{.task = task})), "");
}

TEST(Codec, DamagedBytesRaiseNothingButDecodeError) {
  std::mt19937 random(1);
  int refused = 0;
  for (int trial = 0; trial < 2000; ++trial) {
    std::string bytes = encode(sample_assignment());
    bytes[random() % bytes.size()] = static_cast<char>(random());
    try {
      (void)decode_message(bytes);
    } catch (const DecodeError&) {
      ++refused;
    }
  }
  EXPECT_GT(refused, 0);
}

TEST(Endpoint, KnowsLoopback) {
  for (const char* text :
       {"tcp://127.0.0.1:1", "tcp://127.9.9.9:1", "tcp://localhost:1", "tcp://[::1]:1"}) {
    EXPECT_TRUE(Endpoint(text).is_loopback()) << text;
  }
  for (const char* text : {"tcp://*:1", "tcp://0.0.0.0:1", "tcp://[::]:1", "tcp://127.example:1"}) {
    EXPECT_FALSE(Endpoint(text).is_loopback()) << text;
  }
}

TEST(Endpoint, NeedsSchemeHostAndPort) {
  for (const char* text : {"host:1", "tcp://host", "tcp://:1", "tcp://host:65536", "tcp://[::1"}) {
    EXPECT_THROW(Endpoint{text}, InputError) << text;
  }
}

TEST(RedisUrl, ReadsEveryPart) {
  const RedisAddress address = parse_redis_url("redis://ann:p%40s/s@:%21@[::1]:7000/3");
  EXPECT_EQ(address.user, "ann");
  EXPECT_EQ(address.password, "p@s/s@:!");
  EXPECT_EQ(address.server.host, "::1");
  EXPECT_EQ(address.server.port, 7000);
  EXPECT_EQ(address.database, 3);
  EXPECT_EQ(parse_redis_url("redis://host/").server.port, 6379);
}

TEST(RedisUrl, OneWordIsTheUser) {
  for (const char* url : {"redis://ann@host", "redis+sentinel://ann@a/hub", "unix://ann@/r.sock"}) {
    EXPECT_EQ(parse_redis_url(url).user, "ann") << url;
    EXPECT_EQ(parse_redis_url(url).password, "") << url;
  }
}

TEST(RedisUrl, ReadsSentinels) {
  const RedisAddress address = parse_redis_url("redis+sentinel://ann:p,w@a,[::1]:7,b:8/my%20hub/2");
  const std::vector<HostAndPort>& servers = address.sentinels.servers;
  ASSERT_EQ(servers.size(), 3);
  EXPECT_EQ(servers[0].text(), "a:26379");
  EXPECT_EQ(servers[1].text(), "[::1]:7");
  EXPECT_EQ(servers[2].text(), "b:8");
  EXPECT_EQ(address.sentinels.master, "my hub");
  EXPECT_EQ(address.password, "p,w");
  EXPECT_EQ(address.sentinels.password, "");
  EXPECT_EQ(address.database, 2);
}

TEST(RedisUrl, ReadsSockets) {
  EXPECT_EQ(parse_redis_url("unix:///run/a@/r.sock").socket, "/run/a@/r.sock");
  const RedisAddress address = parse_redis_url("unix://ann:p/w@/run/redis@main.sock?db=3");
  EXPECT_EQ(address.socket, "/run/redis@main.sock");
  EXPECT_EQ(address.password, "p/w");
  EXPECT_EQ(address.database, 3);
  EXPECT_THROW((void)parse_redis_url("unix:///" + std::string(200, 'x')), InputError);
}

TEST(RedisUrl, ErrorsHoldNoPassword) {
  for (const char* url : {"redis://:hunter2@host:x", "rediss://:hunter2@host", ":hunter2@host",
                          "redis://:hunter2@host/x", "redis://ann:hunter2", "hunter2://host",
                          "redis://:hunter2@a,b", "redis+sentinel://:hunter2@a,b",
                          "redis+sentinel://:hunter2@/hub", "redis+sentinel://:hunter2@a,,b/hub",
                          "unix://:hunter2@r.sock", "unix:///r.sock?password=hunter2"}) {
    try {
      (void)parse_redis_url(url);
      ADD_FAILURE() << url;
    } catch (const InputError& error) {
      EXPECT_EQ(std::string(error.what()).find("hunter2"), std::string::npos);
    }
  }
}

TEST(JobOptions, SurviveBeingStored) {
  const JobOptions options{
      .search = {.seconds = infinity, .iterations = 5, .seed = UINT64_MAX, .method = Method::ils},
      .threads = 3,
      .priority = -2,
      .deadline = 1900000000.125,
      .keep = 60,
      .key = "a:b",
      .resume = true};
  const JobOptions stored = JobOptions::from_fields(options.to_fields());
  EXPECT_EQ(stored.search.seconds, infinity);
  EXPECT_EQ(stored.search.seed, UINT64_MAX);
  EXPECT_EQ(stored.deadline, 1900000000.125);
  EXPECT_EQ(stored.to_fields(), options.to_fields());
  EXPECT_THROW((void)JobOptions::from_fields({{"time", "nan"}}), InputError);
}

}  // namespace
}  // namespace flexvrp
