#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "common/flags/given_flags.h"

namespace flexvrp {
struct LoadedProblem;
}

namespace flexvrp::cli {

/// --save-settings: `prepare` before the run, `note` each problem, and `save` after it.
class SettingsSaver {
 public:
  void declare(Options& options);

  /// Throws InputError if the file cannot be written, or is one that `given` names as an input.
  void prepare(const Options& options, const GivenFlags& given);
  /// Throws InputError if the problem was read from the file.
  void note(const LoadedProblem& loaded);
  void save() const;

 private:
  void protect(const std::filesystem::path& input) const;
  /// The values to save for a flag.
  [[nodiscard]] std::vector<std::string> values_of(const Option& option) const;

  std::filesystem::path file_;
  GivenFlags given_;
  /// Empty if the problems have different ones.
  std::optional<std::vector<std::string>> columns_;
};

}  // namespace flexvrp::cli
