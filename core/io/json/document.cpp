#include "core/io/json/document.h"

#include <rapidjson/error/en.h>
#include <rapidjson/memorystream.h>
#include <rapidjson/reader.h>

#include <algorithm>
#include <charconv>

#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/model/fail.h"
#include "core/model/limits.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

/// Decoding at most triples a file's size.
std::uint32_t compact(std::size_t position) {
  static_assert(3 * limits::file_bytes <= UINT32_MAX);
  return static_cast<std::uint32_t>(position);
}

[[noreturn]] void fail_at(std::string_view text, std::size_t at, std::string_view cause) {
  const std::string_view before = text.substr(0, at);
  fail("line {}, column {}: not valid JSON: {}", std::ranges::count(before, '\n') + 1,
       before.size() - before.rfind('\n'), cause);
}

// RapidJSON names these methods.
// NOLINTBEGIN(readability-identifier-naming,bugprone-derived-method-shadowing-base-method)

/// Lets the reader parse "in situ" without writing to the text. Its other way copies each number,
/// through a stack that does arithmetic on a null pointer.
struct JsonSource : rapidjson::MemoryStream {
  using MemoryStream::MemoryStream;

  char* PutBegin() { return string.erase().data(); }
  void Put(char byte) { string += byte; }
  std::size_t PutEnd(char* /*begin*/) const { return string.size(); }

  std::string string;  ///< The last one, without its escapes and with a final zero.
};

class Builder : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, Builder> {
 public:
  Builder(std::string_view text, const JsonSource& stream) : text_(text), stream_(&stream) {}

  [[nodiscard]] Json take() { return std::move(json_); }

  bool Null() { return in_row_ ? add_entry(infinity) : add(JsonKind::null); }
  bool Bool(bool value) { return add(JsonKind::boolean, value ? 1 : 0); }
  bool RawNumber(const char* /*unused*/, std::size_t size, bool /*copy*/) {
    const char* const digits = stream_->src_ - size;
    double value = 0;
    // One that is too small for a double stays 0.
    if (std::from_chars(digits, digits + size, value).ec != std::errc{} &&
        !contains(lower({digits, size}), "e-")) {
      fail_at(text_, stream_->Tell() - size, "number too big to be stored in double");
    }
    return in_row_ ? add_entry(value) : add(JsonKind::number, value, {digits, size});
  }
  bool String(const char* /*unused*/, std::size_t size, bool /*copy*/) {
    const std::string_view text = last_string(size);
    const std::optional<double> entry = in_row_ ? quoted_number(text) : std::nullopt;
    return entry ? add_entry(*entry) : add(JsonKind::string, 0, text);
  }
  bool Key(const char* /*unused*/, std::size_t size, bool /*copy*/) {
    json_.texts += last_string(size);
    key_size_ = size;
    return true;
  }
  bool StartObject() { return open(JsonKind::object); }
  bool EndObject(std::size_t /*members*/) {
    keys_.clear();
    for (std::size_t at = open_.back().at + 1; at < json_.values.size();
         at = json_.values[at].end) {
      keys_.push_back(json_.key(at));
    }
    std::ranges::sort(keys_);
    if (const auto twice = std::ranges::adjacent_find(keys_); twice != keys_.end()) {
      fail("{}: duplicate key {}", place(), quote(*twice));
    }
    return close();
  }
  bool StartArray() {
    if (open_.empty() || in_row_) return open(JsonKind::list);
    Json::Value& parent = innermost();
    if (parent.kind == JsonKind::list && open_.back().children == 0 &&
        json_.values[parent.parent].kind == JsonKind::object &&
        is_matrix_key(json_.key(open_.back().at))) {
      parent.kind = JsonKind::matrix;
      rows_ = 0;
    }
    in_row_ = parent.kind == JsonKind::matrix;
    row_size_ = 0;
    return in_row_ || open(JsonKind::list);
  }
  bool EndArray(std::size_t /*items*/) {
    const std::string_view before = trim(text_.substr(0, stream_->Tell()));
    const Json::Value& last = json_.values.back();
    const bool ends_in_number =
        in_row_ || (last.parent == open_.back().at && last.kind < JsonKind::string);
    if (ends_in_number && !before.ends_with(']'))
      fail_at(text_, stream_->Tell(), "a number may be missing after the last comma");
    if (in_row_) return end_row();
    if (Json::Value& list = innermost(); list.kind == JsonKind::matrix) {
      if (rows_ != columns_) fail("{}: is not square: {} rows of {}", place(), rows_, columns_);
      list.number = static_cast<double>(json_.matrices.size());
      json_.matrices.emplace_back(rows_, std::exchange(entries_, {}));
    }
    return close();
  }
  // NOLINTEND(readability-identifier-naming,bugprone-derived-method-shadowing-base-method)

 private:
  /// The reader lets half of a surrogate pair through.
  [[nodiscard]] std::string_view last_string(std::size_t size) const {
    if (is_utf8(stream_->string)) return {stream_->string.data(), size};
    fail_at(text_, stream_->Tell() - 1, "the string is not Unicode");
  }

  bool add_entry(double value) {
    if (++row_size_ > limits::matrix_rows || rows_ >= limits::matrix_rows) {
      fail("{}: is above the limit of {} rows and columns", place(), limits::matrix_rows);
    }
    entries_.push_back(as_bound(value));
    return true;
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

  bool add(JsonKind kind, double number = 0, std::string_view text = {}) {
    if (in_row_) fail("{}[{}][{}]: expected a number or null", place(), rows_, row_size_);
    const std::size_t at = json_.values.size();
    if (at == limits::json_values) fail("is above the limit of {} values", at);
    Json::Value value{.number = number,
                      .end = compact(at + 1),
                      .text = compact(json_.texts.size()),
                      .text_size = compact(text.size()),
                      .kind = kind};
    if (!open_.empty()) {
      const JsonKind outer = innermost().kind;
      if (outer == JsonKind::matrix) fail("{}[{}]: expected a row of numbers", place(), rows_);
      const std::size_t earlier = open_.back().children++;
      if (earlier == limits::json_items)
        fail("{}: is above the limit of {} items", place(), earlier);
      value.parent = compact(open_.back().at);
      value.label = compact(outer == JsonKind::object ? key_size_ : earlier);
    }
    json_.values.push_back(value);
    json_.texts += text;
    return true;
  }

  bool open(JsonKind kind) {
    if (open_.size() == limits::json_depth) {
      fail("is nested deeper than the limit of {} levels", limits::json_depth);
    }
    add(kind);
    open_.push_back({.at = json_.values.size() - 1});
    return true;
  }

  bool close() {
    innermost().end = compact(json_.values.size());
    open_.pop_back();
    return true;
  }

  [[nodiscard]] Json::Value& innermost() { return json_.values[open_.back().at]; }

  [[nodiscard]] std::string place() const {
    return open_.size() > 1 ? json_.path(open_.back().at) : "top level";
  }

  struct Open {
    std::size_t at = 0;
    std::size_t children = 0;
  };

  std::string_view text_;
  const JsonSource* stream_;
  Json json_;
  std::vector<Open> open_;
  std::size_t key_size_ = 0;
  Words keys_;
  std::vector<double> entries_;  ///< Of the matrix that is open.
  bool in_row_ = false;
  std::size_t rows_ = 0;
  std::size_t columns_ = 0;
  std::size_t row_size_ = 0;
};

}  // namespace

std::string Json::path(std::size_t at) const {
  if (at == 0) return "";
  const Value& value = values[at];
  const std::string outer = path(value.parent);
  if (values[value.parent].kind == JsonKind::list) return fmt::format("{}[{}]", outer, value.label);
  return member_path(outer, key(at));
}

bool is_matrix_key(std::string_view key) {
  // Ours, OSRM's and VROOM's.
  return is_one_of("distance time distances durations costs matrix", key);
}

std::string member_path(const std::string& outer, std::string_view key) {
  constexpr std::size_t shown = 60;
  return outer + (outer.empty() ? "" : ".") + printable(key.substr(0, shown));
}

bool looks_like_json(std::string_view text) {
  text = trim(text);
  if (text.starts_with('{')) return true;
  if (text.starts_with('[')) return text.ends_with(']') || text.starts_with("[[");
  return (text.starts_with("//") || text.starts_with("/*")) && text.ends_with('}');
}

std::optional<double> quoted_number(std::string_view text) {
  text = trim(text);
  // parse_number() also takes "0830", "+5", ".5" and "5.", which JSON does not.
  const std::optional<double> number = parse_number(text);
  rapidjson::MemoryStream stream(text.data(), text.size());
  rapidjson::BaseReaderHandler<> ignored;
  return number && !rapidjson::Reader().Parse(stream, ignored).IsError() ? number : std::nullopt;
}

Json parse_json(std::string_view text) {
  constexpr unsigned flags = rapidjson::kParseInsituFlag | rapidjson::kParseNumbersAsStringsFlag |
                             rapidjson::kParseCommentsFlag | rapidjson::kParseTrailingCommasFlag;
  JsonSource stream(text.data(), text.size());
  Builder builder(text, stream);
  const rapidjson::ParseResult result = rapidjson::Reader().Parse<flags>(stream, builder);
  if (!result.IsError()) {
    if (stream.Tell() < text.size()) fail_at(text, stream.Tell(), "a zero byte");
    return builder.take();
  }
  // Python and JavaScript print these words, though JSON has none for them.
  const std::string_view culprit = text.substr(result.Offset());
  if (culprit.starts_with("NaN") || culprit.starts_with("Infinity")) {
    fail_at(text, result.Offset(),
            "NaN and Infinity are not numbers; for no limit or no road, write null");
  }
  const std::string cause = lower(rapidjson::GetParseError_En(result.Code()));
  fail_at(text, result.Offset(),
          culprit.empty() ? "it ends too soon" : cause.substr(0, cause.size() - 1));
}

}  // namespace flexvrp
