#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "common/flags/given_flags.h"
#include "common/flags/search_flags.h"
#include "core/io/read_options.h"

namespace flexvrp {

/// The flags that each problem of a batch may have of its own.
struct RunFlags {
  void declare(Options& options, std::string threads_help);
  /// These, with `own` over them. Throws InputError.
  [[nodiscard]] RunFlags with(const GivenFlags& own) const;

  SearchFlags search;
  ReadOptions reading;
};

struct SeededRun {
  std::string name;
  std::uint64_t seed = 0;
};

/// --seeds, --list, --total-time and --keep-going.
class BatchFlags {
 public:
  void declare(Options& options);

  [[nodiscard]] const std::filesystem::path& list() const { return list_; }
  [[nodiscard]] std::optional<double> total_seconds() const { return total_seconds_; }
  [[nodiscard]] bool keeps_going() const { return keeps_going_; }
  [[nodiscard]] std::size_t runs_each() const { return seeds_.value_or(1); }

  /// One for each seed. Throws InputError if the seeds would pass the largest.
  [[nodiscard]] std::vector<SeededRun> runs_of(const std::string& plan_name,
                                               std::uint64_t first_seed) const;
  /// Throws InputError if so many problems, with their seeds, are too many for one job.
  void check_size(std::size_t problems) const;

 private:
  std::optional<int> seeds_;
  std::filesystem::path list_;
  std::optional<double> total_seconds_;
  bool keeps_going_ = false;
};

}  // namespace flexvrp
