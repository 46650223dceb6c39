#include "common/wire/codec.h"

#include <fmt/core.h>

#include <cmath>
#include <concepts>
#include <msgpack.hpp>
#include <type_traits>
#include <utility>

#include "core/text/printable.h"

namespace flexvrp {
namespace {

using Object = msgpack::object;

constexpr std::size_t max_map_fields = 256;
constexpr std::size_t max_depth = 12;

template <class T>
concept List = std::same_as<T, std::vector<typename T::value_type>>;

/// Calls `visit(name, field)` for each field, also for the model's types, which have no `fields`.
template <class T>
void visit_fields(T& value, auto visit) {
  using Plain = std::remove_const_t<T>;
  if constexpr (std::same_as<Plain, Route>) {
    visit("vehicle", value.vehicle);
    visit("stops", value.stops);
    // Most routes have none, and are then written in fewer values.
    if (!std::is_const_v<T> || !value.reloads.empty()) visit("reloads", value.reloads);
    if (!std::is_const_v<T> || !value.parts.empty()) visit("parts", value.parts);
  } else if constexpr (std::same_as<Plain, Reload>) {
    visit("after", value.after);
    visit("depot", value.depot);
  } else if constexpr (std::same_as<Plain, CostAtTime>) {
    visit("seconds", value.seconds);
    visit("cost", value.cost);
    visit("iterations", value.iterations);
  } else {
    Plain::fields(value, visit);
  }
}

struct FieldCounter {
  std::uint32_t* count;
  void operator()(std::string_view, const auto&) const { ++*count; }
  void binary(std::string_view, const std::string&) const { ++*count; }
};

struct Writer {
  msgpack::packer<msgpack::sbuffer>* packer;

  void operator()(std::string_view name, const auto& field) const {
    write(name);
    write(field);
  }

  void binary(std::string_view name, const std::string& bytes) const {
    write(name);
    const auto size = static_cast<std::uint32_t>(bytes.size());
    packer->pack_bin(size).pack_bin_body(bytes.data(), size);
  }

  template <class Tag>
  void write(Index<Tag> index) const {
    packer->pack(index.value);
  }

  template <class T>
  void write(const T& value) const {
    if constexpr (std::is_enum_v<T>) {
      packer->pack(static_cast<std::uint64_t>(value));
    } else if constexpr (std::is_arithmetic_v<T> || std::convertible_to<T, std::string_view>) {
      packer->pack(value);
    } else if constexpr (List<T>) {
      packer->pack_array(static_cast<std::uint32_t>(value.size()));
      for (const auto& item : value) write(item);
    } else {
      write_map(value, 0);
    }
  }

  /// Leaves room for `extra` fields, which the caller writes next.
  void write_map(const auto& value, std::uint32_t extra) const {
    visit_fields(value, FieldCounter{&extra});
    packer->pack_map(extra);
    visit_fields(value, *this);
  }
};

struct Reader {
  const Object* map;

  void operator()(std::string_view name, auto& field) const {
    if (const Object* object = find(name)) read(*object, field);
  }

  void binary(std::string_view name, std::string& bytes) const { (*this)(name, bytes); }

  [[nodiscard]] const Object* find(std::string_view name) const {
    if (map->type != msgpack::type::MAP) throw msgpack::type_error();
    for (const msgpack::object_kv& entry : map->via.map) {
      if (entry.key.as<std::string_view>() == name) return &entry.val;
    }
    return nullptr;
  }

  template <class Tag>
  static void read(const Object& object, Index<Tag>& index) {
    index.value = object.as<std::uint32_t>();
  }

  template <class T>
  static void read(const Object& object, T& value) {
    if constexpr (std::is_enum_v<T>) {
      value = static_cast<T>(object.as<std::underlying_type_t<T>>());
    } else if constexpr (std::floating_point<T>) {
      value = object.as<T>();
      if (std::isnan(value)) throw DecodeError("a number is NaN");
    } else if constexpr (std::integral<T> || std::same_as<T, std::string>) {
      value = object.as<T>();
    } else if constexpr (List<T>) {
      if (object.type != msgpack::type::ARRAY) throw msgpack::type_error();
      value.clear();
      // Not for larger items: many values of one byte would take far more before the first fails.
      if (sizeof(typename T::value_type) <= sizeof(Object)) value.reserve(object.via.array.size);
      for (const Object& item : object.via.array) read(item, value.emplace_back());
    } else {
      visit_fields(value, Reader{&object});
    }
  }
};

std::string pack(auto write) {
  msgpack::sbuffer buffer;
  msgpack::packer packer(buffer);
  write(Writer{&packer});
  return {buffer.data(), buffer.size()};
}

/// Adds up the sizes that lists and maps declare, before anything is allocated for them.
struct SizeCheck : msgpack::null_visitor {
  // NOLINTBEGIN(bugprone-derived-method-shadowing-base-method): that is how its visitors work.
  bool start_array(std::uint32_t size) { return declare(size); }
  bool start_map(std::uint32_t size) { return declare(std::uint64_t{2} * size); }
  // NOLINTEND(bugprone-derived-method-shadowing-base-method)

  bool declare(std::uint64_t count) {
    values += count;
    // Every value takes at least a byte.
    if (values > bytes) throw DecodeError("malformed MessagePack: it declares more than it holds");
    if (values > max_message_values) {
      throw DecodeError(fmt::format("the message has more than {} values", max_message_values));
    }
    return true;
  }

  std::uint64_t bytes = 0;
  std::uint64_t values = 0;
};

auto unpack(std::string_view bytes, auto read) {
  const std::size_t size = bytes.size();
  const msgpack::unpack_limit limit(size, max_map_fields, size, size, 0, max_depth);
  try {
    SizeCheck check{.bytes = size};
    msgpack::parse(bytes.data(), bytes.size(), check);
    std::size_t used = 0;
    const auto handle = msgpack::unpack(bytes.data(), bytes.size(), used, nullptr, nullptr, limit);
    if (used != size) throw DecodeError("bytes follow the end of the data");
    return read(handle.get());
  } catch (const DecodeError&) {
    throw;
  } catch (const msgpack::type_error&) {
    throw DecodeError("a field has the wrong type");
  } catch (const std::exception& error) {
    throw DecodeError(fmt::format("malformed MessagePack: {}", error.what()));
  }
}

template <class T>
T read_as(const Object& object) {
  T value;
  Reader::read(object, value);
  return value;
}

template <std::size_t position = 0>
Message read_message(std::string_view type, const Object& object) {
  if constexpr (position == std::variant_size_v<Message>) {
    throw DecodeError(fmt::format("unknown message type {}", quote(type)));
  } else {
    using Candidate = std::variant_alternative_t<position, Message>;
    if (type == Candidate::type) return read_as<Candidate>(object);
    return read_message<position + 1>(type, object);
  }
}

}  // namespace

std::string encode(const Message& message) {
  return pack([&](Writer writer) {
    std::visit(
        [&](const auto& body) {
          writer.write_map(body, 2);
          writer("protocol", protocol_version);
          writer("type", body.type);
        },
        message);
  });
}

std::vector<std::string> encode_problem(const std::string& hash, std::string_view json) {
  constexpr std::size_t chunk_bytes = std::size_t{256} << 10U;
  std::vector<std::string> messages;
  for (std::size_t sent = 0; sent < json.size(); sent += chunk_bytes) {
    messages.push_back(encode(ProblemChunk{hash, std::string(json.substr(sent, chunk_bytes))}));
  }
  return messages;
}

std::string encode(const Checkpoint& checkpoint) {
  return pack([&](Writer writer) { writer.write(checkpoint); });
}

std::string encode(const Routes& routes) {
  return pack([&](Writer writer) { writer.write(routes); });
}

Message decode_message(std::string_view bytes) {
  if (bytes.size() > max_message_bytes) {
    throw DecodeError(fmt::format("the message is larger than {} MiB", max_message_bytes >> 20U));
  }
  return unpack(bytes, [](const Object& object) {
    std::uint64_t protocol = 0;
    std::string type;
    const Reader reader{&object};
    reader("protocol", protocol);
    reader("type", type);
    if (protocol != protocol_version && type != Refusal::type) {
      throw DecodeError(
          fmt::format("the message is of protocol version {}, but version {} is needed; run one "
                      "release on the coordinator and its workers",
                      protocol, protocol_version));
    }
    return read_message(type, object);
  });
}

Checkpoint decode_checkpoint(std::string_view bytes) {
  return unpack(bytes, read_as<Checkpoint>);
}

Routes decode_routes(std::string_view bytes) {
  return unpack(bytes, read_as<Routes>);
}

}  // namespace flexvrp
