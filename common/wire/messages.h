// What a worker and the coordinator say to each other. Each message is one MessagePack map with
// `protocol`, `type` and its own fields. Unknown fields are skipped and missing ones keep their
// defaults, so adding a field needs no new protocol version. A problem travels as its JSON text, so
// nothing here knows its fields. A worker refuses a key that it does not know, which fails the job:
// a release that adds keys raises the version, and so turns older workers away at the door.
//
//   worker                     coordinator
//   Hello            ───►
//                    ◄───      Welcome, or Refusal
//                    ◄───      ProblemChunk... (once a problem), Assignment, Recall, Forget
//   Outcome          ───►
//   Heartbeat        ◄──►      Heartbeat; Rejoin to a worker that it does not know
//   Credit, Goodbye  ───►
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <variant>

#include "core/model/cost_function.h"
#include "core/strategy/tasks/task.h"

namespace flexvrp {

inline constexpr std::uint64_t protocol_version = 2;
inline constexpr std::size_t max_message_bytes = std::size_t{16} << 20;
/// Up to this size, the sender of a message that is too large can be told so.
inline constexpr std::size_t max_frame_bytes = 2 * max_message_bytes;
/// Numbers, texts, lists and maps: each takes far more memory than its byte on the wire.
inline constexpr std::size_t max_message_values = 4'000'000;
inline constexpr std::uint64_t max_worker_slots = 4096;

struct Hello {
  static constexpr std::string_view type = "hello";
  std::string id;  ///< Stays the same for as long as the process lives.
  std::string name;
  std::uint64_t slots = 0;  ///< The credit: how many assignments may be unanswered.

  static void fields(auto& self, auto visit) {
    visit("id", self.id);
    visit("name", self.name);
    visit("slots", self.slots);
  }
};

struct Welcome {
  static constexpr std::string_view type = "welcome";
  double lease = 0;  ///< Seconds of silence after which either side gives the other up.

  static void fields(auto& self, auto visit) { visit("lease", self.lease); }
};

/// The one message that every protocol version must understand.
struct Refusal {
  static constexpr std::string_view type = "refusal";
  std::string reason;

  static void fields(auto& self, auto visit) { visit("reason", self.reason); }
};

struct Heartbeat {
  static constexpr std::string_view type = "heartbeat";
  static void fields(auto&, auto) {}
};

/// The worker must drop its tasks and say Hello again.
struct Rejoin {
  static constexpr std::string_view type = "rejoin";
  static void fields(auto&, auto) {}
};

/// Replaces the credit of Hello. A worker that is about to leave grants none.
struct Credit {
  static constexpr std::string_view type = "credit";
  std::uint64_t slots = 0;

  static void fields(auto& self, auto visit) { visit("slots", self.slots); }
};

struct Goodbye {
  static constexpr std::string_view type = "goodbye";
  static void fields(auto&, auto) {}
};

/// The next part of a problem's JSON. Small parts let heartbeats through on a slow link.
struct ProblemChunk {
  static constexpr std::string_view type = "problem_chunk";
  std::string hash;
  std::string bytes;

  static void fields(auto& self, auto visit) {
    visit("hash", self.hash);
    visit.binary("bytes", self.bytes);
  }
};

/// No more tasks of this problem will come.
struct Forget {
  static constexpr std::string_view type = "forget";
  std::string hash;

  static void fields(auto& self, auto visit) { visit("hash", self.hash); }
};

struct Assignment {
  static constexpr std::string_view type = "assignment";
  std::uint64_t ticket = 0;  ///< Names this assignment; a task's id is unique only in its problem.
  std::string job;
  std::string problem;
  std::string hash;
  Task task;
  double seconds_left = infinity;  ///< Of the problem's budget, for reading and searching together.

  static void fields(auto& self, auto visit) {
    visit("ticket", self.ticket);
    visit("job", self.job);
    visit("problem", self.problem);
    visit("hash", self.hash);
    visit("task", self.task);
    visit("seconds_left", self.seconds_left);
  }
};

/// Asks for the outcome of an assignment now, with the best plan so far.
struct Recall {
  static constexpr std::string_view type = "recall";
  std::uint64_t ticket = 0;

  static void fields(auto& self, auto visit) { visit("ticket", self.ticket); }
};

/// Answers an assignment, and so frees its slot.
struct Outcome {
  static constexpr std::string_view type = "outcome";
  std::uint64_t ticket = 0;
  TaskResult result;
  std::string error;       ///< If not empty, there is no result.
  bool bad_input = false;  ///< The error lies in the problem, so another try is pointless.
  /// Of reading and searching, without any time in which the worker stood still.
  double seconds = infinity;

  static void fields(auto& self, auto visit) {
    visit("ticket", self.ticket);
    visit("result", self.result);
    visit("error", self.error);
    visit("bad_input", self.bad_input);
    visit("seconds", self.seconds);
  }
};

using Message = std::variant<Hello, Welcome, Refusal, Heartbeat, Rejoin, Credit, Goodbye,
                             ProblemChunk, Forget, Assignment, Recall, Outcome>;

/// How many heartbeats each side sends in the length of a lease.
inline constexpr double heartbeats_per_lease = 6;

}  // namespace flexvrp
