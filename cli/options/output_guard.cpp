#include "cli/options/output_guard.h"

#include <sys/stat.h>

#include <optional>
#include <system_error>

#include "common/process/files.h"
#include "core/model/input_error.h"

namespace flexvrp::cli {
namespace {

std::optional<std::pair<dev_t, ino_t>> regular_file_identity(const std::filesystem::path& file) {
  struct stat facts{};
  if (::stat(file.c_str(), &facts) != 0 || !S_ISREG(facts.st_mode)) return std::nullopt;
  return std::pair(facts.st_dev, facts.st_ino);
}

}  // namespace

void OutputGuard::protect(const std::filesystem::path& input) {
  if (const auto identity = regular_file_identity(input)) inputs_.insert(*identity);
}

void OutputGuard::check(const std::filesystem::path& output) const {
  if (const auto identity = regular_file_identity(output);
      identity && inputs_.contains(*identity)) {
    throw InputError(output.string() +
                     ": is an input, and would be overwritten; choose another -o");
  }
  try {
    check_writable(output);
  } catch (const std::system_error& error) {
    if (error.code() == std::errc::no_space_on_device || error.code() == std::errc::io_error) throw;
    throw InputError(error.what());
  }
}

}  // namespace flexvrp::cli
