// The two ends of the ZeroMQ channel. Concurrency: each object belongs to one thread, except for
// Doorbell::ring.
#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>

#include "common/wire/endpoint.h"
#include "common/wire/keys.h"

namespace flexvrp {

/// One connection of one worker. A worker that reconnects is a new peer.
using Peer = std::string;
/// An encoded message, held once for however many workers it waits to go to.
using SharedBytes = std::shared_ptr<const std::string>;

class ChannelError : public std::runtime_error {
 public:
  explicit ChannelError(const std::string& message, bool may_pass = false)
      : runtime_error(message), may_pass_(may_pass) {}
  /// Whether a later try could work with the same settings, as when a port is in use.
  [[nodiscard]] bool may_pass() const { return may_pass_; }

 private:
  bool may_pass_;
};

/// The error for the errno of a failed bind.
[[nodiscard]] ChannelError cannot_listen(const std::string& address, int fault);

/// The first numeric address of `name` that is this machine's. Its port may be in use. Throws
/// ChannelError if there is none, or if the port is forbidden.
[[nodiscard]] HostAndPort address_to_listen_at(const HostAndPort& name);

struct ListenerKeys {
  KeyPair own;
  /// Read at each handshake, so that a worker can be added while the cluster runs.
  std::filesystem::path allowed;
};

struct Envelope {
  Peer peer;
  std::string bytes;
};

/// The coordinator's end: a ROUTER socket.
class Listener {
 public:
  /// Needs a numeric address. Throws ChannelError if it cannot bind.
  Listener(const Endpoint& endpoint, const std::optional<ListenerKeys>& keys);
  ~Listener();

  /// Returns early if a message is there. Admits or denies workers meanwhile, and logs the
  /// connections that fail.
  void wait(double seconds);
  /// A message of several frames comes as an empty one.
  [[nodiscard]] std::optional<Envelope> receive();
  /// A peer has said goodbye, so the end of its connection needs no warning.
  void expect_closing();
  /// False if the peer is gone.
  bool send(const Peer& peer, SharedBytes bytes);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Lets other threads end a Link's wait.
class Doorbell {
 public:
  Doorbell();
  Doorbell(const Doorbell&) = delete;
  Doorbell& operator=(const Doorbell&) = delete;
  ~Doorbell();

  void ring() const;

 private:
  friend class Link;
  int descriptor_;
};

struct LinkKeys {
  KeyPair own;
  std::string coordinator;  ///< Its public key.
};

enum class LinkState : std::uint8_t {
  connecting,
  connected,
  unresolved,
  unreachable,
  closed,
  key_denied,  ///< The coordinator's allow-list does not have our key.
  mismatch,    ///< No handshake: the keys do not fit, or a proxy has nobody behind it.
};

/// A worker's end: a DEALER socket, good for one connection, so that nothing stale is delivered.
class Link {
 public:
  /// A name's addresses take turns: `misses` counts the earlier links to it that nobody answered.
  Link(const Endpoint& endpoint, const std::optional<LinkKeys>& keys, std::size_t misses = 0);
  ~Link();

  /// Why the state is `unresolved`.
  [[nodiscard]] const std::string& name_fault() const;

  /// Whether ZeroMQ greets a new connection to the same address within this time.
  [[nodiscard]] bool is_greeted(double seconds);

  /// Returns early if a message is there, the state changes or the bell rings.
  LinkState wait(double seconds, const Doorbell& bell);
  [[nodiscard]] std::optional<std::string> receive();
  void send(const std::string& bytes);
  /// Makes the destructor wait this long at most for unsent messages to go out.
  void linger(double seconds);

 private:
  struct Sockets;
  std::unique_ptr<Sockets> sockets_;
};

}  // namespace flexvrp
