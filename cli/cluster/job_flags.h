#pragma once

#include "cli/framework/options.h"
#include "cli/options/search_flags.h"
#include "common/store/leader_store.h"
#include "core/io/read_options.h"

namespace flexvrp::cli {

inline constexpr Range priority_range{.least = -1e6, .most = 1e6};

/// All that describes a job, as flags of `submit` or as fields of a queue entry.
class JobFlags {
 public:
  /// A deadline such as 05:30 is the first after `submitted`.
  void declare(Options& options, double submitted);

  [[nodiscard]] JobOptions options() const;
  [[nodiscard]] const SearchFlags& search() const { return search_; }
  [[nodiscard]] const ReadOptions& reading() const { return reading_; }

 private:
  JobOptions job_;
  SearchFlags search_;
  ReadOptions reading_;
};

/// The job of an entry that came by XADD. Its fields are `problem` (a file's text), `name`,
/// `initial` (a plan's text) and the flags of `submit` that name no file. Throws InputError.
[[nodiscard]] Submission read_queue_entry(const QueueEntry& entry);

}  // namespace flexvrp::cli
