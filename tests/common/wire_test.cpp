#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <random>
#include <string>

#include "common/store/job.h"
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
  const std::string bytes = "\x83\xa8protocol\x02\xa4type\xa6recall\xa3new\xc3";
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

TEST(Codec, OnlyARefusalCrossesVersions) {
  EXPECT_THROW((void)decode_message("\x82\xa8protocol\x7f\xa4type\xa5hello"), DecodeError);
  EXPECT_THROW((void)decode_message("\x82\xa8protocol\x01\xa4type\xa5hello"), DecodeError);
  const Message message = decode_message("\x82\xa8protocol\x7f\xa4type\xa7refusal");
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
