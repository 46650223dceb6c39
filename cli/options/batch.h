#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "cli/options/problem_files.h"
#include "common/flags/batch_flags.h"
#include "common/flags/plan_names.h"
#include "common/roads/road_flags.h"
#include "core/io/read_problem.h"

namespace flexvrp::cli {

struct BatchProblem {
  std::size_t position = 0;  ///< Rises in the order of the arguments.
  std::filesystem::path file;
  std::string plan_name;
  LoadedProblem loaded;
  double seconds_reading = 0;
  RunFlags flags;  ///< With those of its row in a list.
  std::optional<double> best_known;

  [[nodiscard]] Provenance provenance(const RoadFlags& roads) const {
    Provenance all{flags.reading.typed, best_known};
    all.flags.insert(all.flags.end(), roads.typed().begin(), roads.typed().end());
    return all;
  }
};

/// A file that could not be read, in a batch that keeps going.
struct BatchFailure {
  std::string plan_name;
  std::filesystem::path file;
  std::string reason;
};

/// Plan names, and the files that have them.
class BatchNames {
 public:
  /// With `must_be_own`, throws InputError if another file has the name.
  [[nodiscard]] std::string give(const std::string& wanted, const std::filesystem::path& file,
                                 bool must_be_own);

 private:
  PlanNames names_;
  std::map<std::string, std::filesystem::path> owners_;  ///< By name in lower case.
};

/// The problems that files, directories and a list stand for.
class Batch {
 public:
  /// If `needs_own_names`, plans are stored or looked up by name, and two problems of one name are
  /// refused: which of them got the name would depend on the rest of the batch.
  Batch(const std::vector<std::string>& arguments, const BatchFlags& batch, RunFlags flags,
        bool needs_own_names);

  /// At most so many problems.
  [[nodiscard]] std::size_t size() const { return files_.size(); }

  /// Hands over one problem at a time, in no set order. Goes on after an InputError, even one from
  /// `take`. At the end it throws them all, or returns them by position if the batch keeps going.
  std::map<std::size_t, BatchFailure> read_each(const std::function<void(BatchProblem)>& take);
  /// Names by position, for plans that may be fetched into a directory later. Problems of one name
  /// all add their file's name to it, so that none can take another's place. Throws InputError if
  /// that does not tell them apart.
  [[nodiscard]] std::map<std::size_t, std::string> lasting_names() const;

 private:
  [[nodiscard]] BatchFailure failure_of(std::size_t position, const std::string& reason);
  void read_one(std::size_t position, const std::function<void(BatchProblem)>& take);
  [[nodiscard]] bool pass_over_as_part(const ProblemFile& file) const;
  [[nodiscard]] bool pass_over_as_copy(const ProblemFile& file, const Problem& problem);

  RunFlags flags_;
  bool keeps_going_;
  std::vector<ProblemFile> files_;
  bool needs_own_names_;
  BatchNames names_;
  std::map<std::size_t, std::string> wanted_names_;  ///< By position, as are the next.
  std::map<std::size_t, std::string> given_names_;
  /// By the real path of a matrix or a sheet, the problem that refers to it.
  std::map<std::filesystem::path, std::filesystem::path> parts_;
  /// The CSV files that stand beside a workbook, and their problems' JSON once they are read.
  std::map<std::filesystem::path, std::string> exports_;
};

}  // namespace flexvrp::cli
