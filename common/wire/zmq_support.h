// What both ends of the channel do with ZeroMQ. Only they include this.
#pragma once

#include <cerrno>
#include <chrono>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>
#include <vector>
#include <zmq.hpp>

#include "common/wire/endpoint.h"
#include "common/wire/messages.h"

namespace flexvrp {

using Frames = std::vector<std::string>;

inline int milliseconds(double seconds) {
  return static_cast<int>(std::ceil(std::fmax(seconds, 0.0) * 1000));
}

auto retry_interrupted(auto call) {
  while (true) {
    try {
      return call();
    } catch (const zmq::error_t& error) {
      if (error.num() != EINTR) throw;
    }
  }
}

inline void poll_sockets(std::vector<zmq::pollitem_t> items, double seconds) {
  retry_interrupted(
      [&] { return zmq::poll(items, std::chrono::milliseconds(milliseconds(seconds))); });
}

/// The first few frames of the next message, or none if no message is waiting.
inline Frames receive_frames(zmq::socket_t& socket) {
  constexpr std::size_t most_frames = 9;
  Frames frames;
  zmq::message_t frame;
  while (retry_interrupted([&] { return socket.recv(frame, zmq::recv_flags::dontwait); })) {
    if (frames.size() < most_frames) frames.push_back(frame.to_string());
    if (!frame.more()) break;
  }
  return frames;
}

inline bool send_frame(zmq::socket_t& socket, zmq::message_t frame, bool more = false) {
  const auto flags =
      zmq::send_flags::dontwait | (more ? zmq::send_flags::sndmore : zmq::send_flags::none);
  return retry_interrupted([&] { return socket.send(frame, flags); }).has_value();
}

inline void set_common_options(zmq::socket_t& socket, const Endpoint& endpoint) {
  // These pings only clear away dead connections; leases rest on our own heartbeats.
  constexpr int ping_every_ms = 10'000;
  constexpr int ping_timeout_ms = 120'000;
  socket.set(zmq::sockopt::linger, 0);
  socket.set(zmq::sockopt::ipv6, endpoint.is_ipv6());
  socket.set(zmq::sockopt::maxmsgsize, static_cast<std::int64_t>(max_frame_bytes));
  // The workers' credit bounds what is sent; a full queue would drop part of a problem.
  socket.set(zmq::sockopt::sndhwm, 0);
  socket.set(zmq::sockopt::heartbeat_ivl, ping_every_ms);
  socket.set(zmq::sockopt::heartbeat_timeout, ping_timeout_ms);
}

/// Tells what happens to the connections of a socket, which must outlive it. One to a context.
class SocketMonitor {
 public:
  SocketMonitor(zmq::context_t& context, zmq::socket_t& watched)
      : watched_(&watched), events_(context, zmq::socket_type::pair) {
    constexpr const char* address = "inproc://monitor";
    if (zmq_socket_monitor(watched.handle(), address, ZMQ_EVENT_ALL) != 0) throw zmq::error_t();
    // ZeroMQ's thread blocks while an event cannot be queued: here, and after our end.
    events_.set(zmq::sockopt::rcvhwm, 0);
    events_.set(zmq::sockopt::linger, 0);
    events_.connect(address);
  }
  SocketMonitor(const SocketMonitor&) = delete;
  SocketMonitor& operator=(const SocketMonitor&) = delete;
  ~SocketMonitor() { zmq_socket_monitor(watched_->handle(), nullptr, 0); }

  [[nodiscard]] void* handle() { return events_.handle(); }

  /// ZMQ_EVENT_ numbers, oldest first.
  [[nodiscard]] std::vector<std::uint16_t> take_events() {
    std::vector<std::uint16_t> events;
    for (Frames frames; !(frames = receive_frames(events_)).empty();) {
      std::memcpy(&events.emplace_back(), frames[0].data(), sizeof(std::uint16_t));
    }
    return events;
  }

 private:
  zmq::socket_t* watched_;
  zmq::socket_t events_;
};

}  // namespace flexvrp
