#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace flexvrp {

/// Whether a list or object gives each of its items a line.
enum class Layout : std::uint8_t { one_line, lines };

/// Writes JSON as it goes, so a matrix costs only its text. Infinity is written as null.
class JsonWriter {
 public:
  /// With Layout::one_line, nothing inside gets a line of its own.
  explicit JsonWriter(Layout layout = Layout::lines) : layout_(layout) {}

  JsonWriter& object(Layout layout = Layout::one_line) { return open("{}", layout); }
  JsonWriter& list(Layout layout = Layout::one_line) { return open("[]", layout); }
  JsonWriter& close();
  JsonWriter& key(std::string_view name);

  JsonWriter& value(double number);
  JsonWriter& value(std::string_view text);
  JsonWriter& value(std::span<const double> numbers);
  JsonWriter& value(std::span<const std::string> texts);
  JsonWriter& boolean(bool truth) { return literal(truth ? "true" : "false"); }
  JsonWriter& literal(std::string_view json);

  template <class Value>
  JsonWriter& field(std::string_view name, const Value& content) {
    return key(name).value(content);
  }
  /// These leave out what has its default.
  JsonWriter& field_unless(std::string_view name, double number, double usual);
  JsonWriter& field_if(std::string_view name, std::optional<double> number);

  /// The text, with its final line end.
  [[nodiscard]] std::string finish() { return std::move(text_ += '\n'); }

 private:
  struct Level {
    char closer = '}';
    bool lines = false;
    bool empty = true;
  };

  JsonWriter& open(std::string_view brackets, Layout layout);
  void separate();
  void new_line();

  Layout layout_;
  std::string text_;
  std::vector<Level> levels_;
  bool after_key_ = false;
};

}  // namespace flexvrp
