// Concurrency: any thread may use a TlsClient, and one at a time a TlsStream.
#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>

struct ssl_ctx_st;
struct ssl_st;

namespace flexvrp {

/// Each may be empty.
struct TlsSettings {
  std::filesystem::path authority;    ///< The certificates to trust, in place of the system's.
  std::filesystem::path certificate;  ///< Ours, for a server that asks for one.
  std::filesystem::path key;          ///< Its private key, unless that is in the same file.
  std::string server_name;            ///< What servers must prove, in place of their hosts.
};

/// Whom to trust. It reads its files for each connection, so renewed ones need no restart.
class TlsClient {
 public:
  /// Throws InputError if a file is of no use.
  explicit TlsClient(TlsSettings settings);

 private:
  friend class TlsStream;
  [[nodiscard]] std::shared_ptr<ssl_ctx_st> context() const;

  TlsSettings settings_;
};

class TlsError : public std::runtime_error {
 public:
  TlsError(const std::string& message, bool lasts) : runtime_error(message), lasts_(lasts) {}
  /// Trying again cannot help.
  [[nodiscard]] bool lasts() const { return lasts_; }

 private:
  bool lasts_;
};

/// TLS over a connected socket that the caller owns. Every call may throw TlsError.
class TlsStream {
 public:
  /// Returns once the socket is ready for this event of poll(), or throws.
  using Await = std::function<void(short)>;

  /// Shakes hands, and verifies that the server is `host`.
  TlsStream(const TlsClient& client, int socket, const std::string& host, Await await);

  void write(std::string_view bytes);
  /// At least one byte.
  [[nodiscard]] std::size_t read(std::span<char> buffer);

 private:
  void complete(const std::function<int()>& step);

  std::unique_ptr<ssl_st, void (*)(ssl_st*)> ssl_;
  Await await_;
};

}  // namespace flexvrp
