#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "common/store/redis_address.h"
#include "core/model/input_error.h"

namespace flexvrp {
namespace {

TEST(RedisUrl, ReadsEveryPart) {
  const RedisAddress address = parse_redis_url("redis://ann:p%40s%2Fs%40:%21@[::1]:7000/3");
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
  const RedisAddress address = parse_redis_url("unix://ann:p%2Fw@/run/redis@main.sock?db=3");
  EXPECT_EQ(address.socket, "/run/redis@main.sock");
  EXPECT_EQ(address.password, "p/w");
  EXPECT_EQ(address.database, 3);
  EXPECT_THROW((void)parse_redis_url("unix:///" + std::string(200, 'x')), InputError);
}

TEST(RedisUrl, ASignThatEndsTheLoginEarlyIsRefused) {
  for (const std::string_view sign : {"@", "/", "?", "#"}) {
    for (const char* form : {"redis://ann:123{}4@host", "redis+sentinel://ann:123{}4@a,b/hub",
                             "unix://ann:123{}4@/r.sock"}) {
      const std::string url = fmt::format(fmt::runtime(form), sign);
      EXPECT_THAT([&] { (void)parse_redis_url(url); },
                  testing::ThrowsMessage<InputError>(testing::HasSubstr("%40 %2F")))
          << url;
    }
  }
}

TEST(RedisUrl, KeepsWhatHostsAndPasswordsMayHold) {
  EXPECT_EQ(parse_redis_url("redis://my_redis-1.local").server.host, "my_redis-1.local");
  EXPECT_EQ(parse_redis_url("redis://[fe80::1%eth0]:7").server.text(), "[fe80::1%eth0]:7");
  EXPECT_EQ(parse_redis_url("redis://:a+b=c;d$ 100%@host").password, "a+b=c;d$ 100%");
  EXPECT_EQ(parse_redis_url("unix:///run/../my dir/r.sock").socket, "/run/../my dir/r.sock");
}

TEST(RedisUrl, ErrorsHoldNoPassword) {
  for (const char* url : {"redis://:hunter2@host:x", "redis+tls://:hunter2@host", ":hunter2@host",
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

}  // namespace
}  // namespace flexvrp
