#include "core/text/text_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "core/text/printable.h"

namespace flexvrp {

std::string text_table(const std::vector<TextRow>& rows, Alignment alignment) {
  if (rows.size() == 1) return "";
  std::vector<std::size_t> widths(rows.front().size());
  for (const TextRow& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      widths[i] = std::max(widths[i], printable(row[i]).size());
    }
  }
  const char* cell = alignment == Alignment::left ? "{:<{}}  " : "{:>{}}  ";
  std::string text = "\n";
  for (const TextRow& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      text += fmt::format(fmt::runtime(cell), printable(row[i]), widths[i]);
    }
    text.erase(text.find_last_not_of(' ') + 1);
    text += '\n';
  }
  return text;
}

}  // namespace flexvrp
