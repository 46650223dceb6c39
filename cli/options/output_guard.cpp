#include "cli/options/output_guard.h"

#include <sys/stat.h>

#include <cerrno>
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

void refuse_output(const std::system_error& error) {
  const int number = error.code().value();
  if (number == ENOSPC || number == EDQUOT || number == EIO) throw std::runtime_error(error.what());
  throw InputError(error.what());
}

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
    refuse_output(error);
  }
}

}  // namespace flexvrp::cli
