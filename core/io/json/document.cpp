#include "core/io/json/document.h"

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>

#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/model/fail.h"
#include "core/model/limits.h"
#include "core/model/printable.h"

namespace flexvrp {
namespace {

/// Ours, OSRM's and VROOM's.
constexpr std::string_view matrix_keys = "distance time distances durations costs matrix";

/// Feeds the parser from a text that the builder may also take from.
struct Cursor {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = char;

  std::string_view* unread = nullptr;

  char operator*() const { return unread->front(); }
  Cursor& operator++() {
    unread->remove_prefix(1);
    return *this;
  }
  /// The parser only ever compares with the end.
  bool operator==(const Cursor& /*end*/) const { return unread->empty(); }
};

void skip_spaces(std::string_view& text) {
  while (!text.empty() && (text[0] == ' ' || text[0] == '\n' || text[0] == '\t')) {
    text.remove_prefix(1);
  }
}

/// Takes a number that is not negative, or null, off the front of the text.
std::optional<double> take_entry(std::string_view& text) {
  if (text.empty() || !is_digit(text[0])) {
    constexpr std::string_view null = "null";
    if (!text.starts_with(null)) return std::nullopt;
    text.remove_prefix(null.size());
    return infinity;
  }
  double value = 0;
  const char* const last = std::to_address(text.end());
  const auto [end, error] = std::from_chars(std::to_address(text.begin()), last, value);
  text = {end, last};
  return error == std::errc{} ? std::optional(value) : std::nullopt;
}

/// Receives the events of nlohmann's SAX parser.
class Builder {
 public:
  explicit Builder(std::string_view text) : text_(text), unread_(text) {}

  [[nodiscard]] Cursor cursor() { return {&unread_}; }

  [[nodiscard]] Json take() { return std::move(root_); }

  bool null() { return in_row_ ? add_entry(infinity) : add(JsonKind::null); }
  bool boolean(bool value) { return add(JsonKind::boolean, value ? 1 : 0); }
  bool number_integer(std::int64_t value) { return add_integer(value); }
  bool number_unsigned(std::uint64_t value) { return add_integer(value); }
  bool number_float(double value, const std::string& text) {
    return in_row_ ? add_entry(value) : add(JsonKind::number, value, text);
  }
  bool string(const std::string& text) { return add(JsonKind::string, 0, text); }
  static bool binary(const nlohmann::json::binary_t& /*unused*/) { return false; }
  bool key(const std::string& name) {
    key_ = name;
    return true;
  }
  bool start_object(std::size_t /*unused*/) { return open(JsonKind::object); }
  bool end_object() {
    Words keys;
    for (const Json& child : open_.back()->children) keys.emplace_back(child.key);
    std::ranges::sort(keys);
    if (const auto twice = std::ranges::adjacent_find(keys); twice != keys.end()) {
      fail("{}: duplicate key {}", place(), quote(*twice));
    }
    open_.pop_back();
    return true;
  }
  bool start_array(std::size_t /*unused*/) {
    if (open_.empty() || in_row_) return open(JsonKind::list);
    Json& parent = *open_.back();
    if (parent.kind == JsonKind::list && parent.children.empty() &&
        is_one_of(matrix_keys, parent.key)) {
      parent.kind = JsonKind::matrix;
      rows_ = 0;
    }
    in_row_ = parent.kind == JsonKind::matrix;
    row_size_ = 0;
    if (!in_row_) return open(JsonKind::list);
    take_plain_entries();
    return true;
  }
  bool end_array() {
    if (in_row_) return end_row();
    Json& list = *open_.back();
    if (list.kind == JsonKind::matrix) {
      if (rows_ != columns_) fail("{}: is not square: {} rows of {}", place(), rows_, columns_);
      list.matrix = Matrix(rows_, std::exchange(entries_, {}));
    }
    open_.pop_back();
    return true;
  }

  [[nodiscard]] bool parse_error(std::size_t /*unused*/, const std::string& /*unused*/,
                                 const std::exception& error) const {
    const std::string_view before = text_.substr(0, text_.size() - unread_.size());
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
    fail("line {}, column {}: not valid JSON: {}", std::ranges::count(before, '\n') + 1,
         before.size() - (before.rfind('\n') + 1), printable(cause.substr(0, 160)));
  }

 private:
  template <class Integer>
  bool add_integer(Integer value) {
    const auto number = static_cast<double>(value);
    return in_row_ ? add_entry(number) : add(JsonKind::number, number, std::to_string(value));
  }

  bool add_entry(double value) {
    if (++row_size_ > limits::matrix_rows || rows_ >= limits::matrix_rows) {
      fail("{}: is above the limit of {} rows and columns", place(), limits::matrix_rows);
    }
    entries_.push_back(as_bound(value));
    return true;
  }

  /// The parser's own reading of numbers is several times slower. It is left the row's last entry,
  /// or all from the first unusual one, so it still finds the row's end and names any fault.
  void take_plain_entries() {
    std::string_view ahead = unread_;
    for (;;) {
      skip_spaces(ahead);
      const std::optional<double> entry = take_entry(ahead);
      if (!entry || !ahead.starts_with(',')) return;
      ahead.remove_prefix(1);
      add_entry(*entry);
      unread_ = ahead;
    }
  }

  bool end_row() {
    if (rows_ == 0) {
      columns_ = row_size_;
      // An entry takes two bytes of text, which bounds what a first row can make us reserve.
      entries_.reserve(std::min(columns_ * columns_, text_.size() / 2));
    }
    if (row_size_ != columns_) {
      fail("{}[{}]: has {} entries, but the first row has {}", place(), rows_, row_size_, columns_);
    }
    ++rows_;
    in_row_ = false;
    return true;
  }

  bool add(JsonKind kind, double number = 0, const std::string& text = {}) {
    if (in_row_) fail("{}[{}][{}]: expected a number or null", place(), rows_, row_size_);
    if (++values_ > limits::json_values) fail("is above the limit of {} values", values_ - 1);
    if (!open_.empty() && open_.back()->kind == JsonKind::matrix) {
      fail("{}[{}]: expected a row of numbers", place(), rows_);
    }
    Json& value = open_.empty() ? root_ : open_.back()->children.emplace_back();
    value.kind = kind;
    value.key = std::exchange(key_, {});
    value.number = number;
    value.text = text;
    return true;
  }

  bool open(JsonKind kind) {
    if (open_.size() == limits::json_depth) {
      fail("is nested deeper than the limit of {} levels", limits::json_depth);
    }
    add(kind);
    open_.push_back(open_.empty() ? &root_ : &open_.back()->children.back());
    return true;
  }

  [[nodiscard]] std::string place() const {
    std::string path;
    for (std::size_t depth = 1; depth < open_.size(); ++depth) {
      const Json& parent = *open_[depth - 1];
      path += parent.kind == JsonKind::list
                  ? fmt::format("[{}]", parent.children.size() - 1)
                  : (depth > 1 ? "." : "") + printable(open_[depth]->key.substr(0, 60));
    }
    return path.empty() ? "top level" : path;
  }

  std::string_view text_;
  std::string_view unread_;
  Json root_;
  std::vector<Json*> open_;  ///< Only the innermost gains children, so these stay valid.
  std::string key_;
  std::size_t values_ = 0;
  std::vector<double> entries_;  ///< Of the matrix that is open.
  bool in_row_ = false;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::size_t row_size_ = 0;
};

}  // namespace

bool looks_like_json(std::string_view text) {
  text = trim(text);
  if (text.starts_with('{')) return true;
  if (text.starts_with('[')) return text.ends_with(']') || text.starts_with("[[");
  return (text.starts_with("//") || text.starts_with("/*")) && text.ends_with('}');
}

Json parse_json(std::string_view text) {
  Builder builder(text);
  nlohmann::json::sax_parse(builder.cursor(), builder.cursor(), &builder,
                            nlohmann::json::input_format_t::json,
                            /*strict=*/true, /*ignore_comments=*/true);
  return builder.take();
}

}  // namespace flexvrp
