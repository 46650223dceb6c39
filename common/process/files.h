// Every function throws std::system_error, with a message that names the path and the cause.
#pragma once

#include <filesystem>
#include <string_view>

namespace flexvrp {

/// Afterwards the file holds all of `content`, or else what it held before. It follows symbolic
/// links and keeps an existing file's permissions; a new file gets `permissions`, less the umask.
/// A stream is simply written to.
void write_whole_file(const std::filesystem::path& path, std::string_view content,
                      std::filesystem::perms permissions = std::filesystem::perms{0666});

/// A device, a pipe, or a descriptor of this process, such as /dev/stdout.
[[nodiscard]] bool is_stream(const std::filesystem::path& path);

/// Throws what `write_whole_file` would, as far as that is known ahead, and changes nothing.
void check_writable(const std::filesystem::path& path);

/// Unbuffered, so that a full disk or a closed pipe is noticed.
void write_standard_output(std::string_view content);

}  // namespace flexvrp
