#include "core/io/vocabulary/cell_meaning.h"

#include <array>

#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/io/vocabulary/cell_words.h"

namespace flexvrp {
namespace {

std::optional<bool> either(std::string_view cell, std::string_view yes, std::string_view no) {
  const std::optional<std::size_t> list = list_with(std::array{yes, no}, cell);
  return list ? std::optional(*list == 0) : std::nullopt;
}

}  // namespace

std::string cell_word(std::string_view cell) {
  constexpr std::size_t longest = 30;
  return cell.size() > longest ? "" : fold(without_accents(cell));
}

std::optional<std::size_t> list_with(std::span<const std::string_view> lists,
                                     std::string_view cell) {
  const std::string word = cell_word(cell);
  for (std::size_t at = 0; at < lists.size(); ++at) {
    if (is_one_of(lists[at], word)) return at;
  }
  return std::nullopt;
}

std::optional<bool> yes_or_no(std::string_view cell) {
  return either(without_zero_decimals(cell), cell_words::yes, cell_words::no);
}

std::optional<bool> is_on_duty(std::string_view cell) {
  return either(cell, cell_words::on_duty, cell_words::off_duty);
}

std::optional<int> priority_of_word(std::string_view cell) {
  // The priorities of the stops left out are summed, so a step must outweigh many stops below it.
  constexpr std::array weights = {0, 1, 100, 10'000, 1'000'000};
  constexpr std::size_t normal = 2;
  if (const auto level = list_with(cell_words::priorities, cell)) return weights.at(*level);
  if (cell.empty()) return weights[normal];
  const std::optional<bool> ticked = is_digit(cell[0]) ? std::nullopt : yes_or_no(cell);
  return ticked ? std::optional(weights.at(normal + (*ticked ? 1 : 0))) : std::nullopt;
}

}  // namespace flexvrp
