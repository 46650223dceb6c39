#pragma once

#include <array>
#include <cstdint>
#include <tuple>
#include <type_traits>
#include <utility>

#include "core/io/native/forms.h"

// A Record describes one kind of JSON object once, as a list of keys. Reading, writing and the
// refusal of unknown keys all follow from that list, and the defaults are those of the struct.

namespace flexvrp::forms {

enum class Presence : std::uint8_t {
  optional,  ///< Missing or null is the default, and the default is not written.
  written,   ///< The same, but it is always written.
  required,
};

template <class Value>
[[nodiscard]] bool is_default(const Value& value, const Value& usual) {
  if constexpr (requires { value.has_value(); }) {
    return !value.has_value();
  } else if constexpr (requires { value.empty(); }) {
    return value.empty();
  } else if constexpr (std::is_same_v<Value, Window>) {
    return value.open == usual.open && value.close == usual.close;
  } else if constexpr (std::is_same_v<Value, Reloads>) {
    return value.at.empty() && value.service == usual.service && !value.max;
  } else if constexpr (std::is_class_v<Value>) {
    return false;
  } else {
    return value == usual;
  }
}

/// A key that holds one member of a struct, in some form.
template <class Object, class Value, class Form>
struct Key {
  constexpr Key(std::string_view name, Value Object::* its_member, Form its_form,
                Presence its_presence = Presence::optional)
      : names(name), member(its_member), form(std::move(its_form)), presence(its_presence) {}

  void read(const Field& outer, Object& object, Reading& reading) const {
    const Field field = outer[names];
    if (!field && presence != Presence::required) return;
    if constexpr (may_be_absent) {
      form.read(field, (object.*member).emplace(), reading);
    } else {
      form.read(field, object.*member, reading);
    }
  }

  void write(JsonWriter& json, const Object& object, const Problem& problem) const {
    static const Object usual{};
    const Value& value = object.*member;
    if (presence == Presence::optional && is_default(value, usual.*member)) return;
    if constexpr (may_be_absent) {
      if (value) form.write(json.key(names), *value, problem);
    } else {
      form.write(json.key(names), value, problem);
    }
  }

  static constexpr bool may_be_absent = requires(Value value) { value.has_value(); };

  std::string_view names;
  Value Object::* member;
  Form form;
  Presence presence;
};

/// Each part is a Key, or a group of keys that depend on each other: anything with `names` that
/// reads and writes them itself.
template <class... Parts>
class Record {
 public:
  constexpr explicit Record(Layout layout, Parts... parts)
      : layout_(layout), names_{parts.names...}, parts_(parts...) {}

  void read(const Field& field, auto& object, Reading& reading) const {
    field.allow_keys(names_);
    std::apply([&](const auto&... part) { (part.read(field, object, reading), ...); }, parts_);
  }

  void write(JsonWriter& json, const auto& object, const Problem& problem) const {
    json.object(layout_);
    std::apply([&](const auto&... part) { (part.write(json, object, problem), ...); }, parts_);
    json.close();
  }

  [[nodiscard]] const std::tuple<Parts...>& parts() const { return parts_; }

 private:
  Layout layout_;
  std::array<std::string_view, sizeof...(Parts)> names_;
  std::tuple<Parts...> parts_;
};

template <class Form>
struct ListOf {
  constexpr explicit ListOf(Form form, Layout its_layout = Layout::one_line,
                            std::size_t most = limits::json_items)
      : item(std::move(form)), layout(its_layout), limit(most) {}

  void read(const Field& field, auto& list, Reading& reading) const {
    if (!field) field.refuse("is missing; expected a list");
    for (const Field& each : field.items(limit)) item.read(each, list.emplace_back(), reading);
  }

  void write(JsonWriter& json, const auto& list, const Problem& problem) const {
    json.list(layout);
    for (const auto& each : list) item.write(json, each, problem);
    json.close();
  }

  Form item;
  Layout layout;
  std::size_t limit;
};

/// An object whose keys are the items' names.
template <class Form>
struct Named {
  constexpr Named(Form form, std::size_t most) : item(std::move(form)), limit(most) {}

  void read(const Field& field, auto& list, Reading& reading) const {
    for (const std::string_view name : field.keys(limit)) {
      list.emplace_back().name = name;
      item.read(field[name], list.back(), reading);
    }
  }

  void write(JsonWriter& json, const auto& list, const Problem& problem) const {
    json.object(Layout::lines);
    for (const auto& each : list) item.write(json.key(each.name), each, problem);
    json.close();
  }

  Form item;
  std::size_t limit;
};

}  // namespace flexvrp::forms
