#include "core/io/sheet/column_lists.h"

#include <fmt/format.h>

#include "core/io/text/strings.h"

namespace flexvrp {
namespace {

using List = std::vector<std::string>;

constexpr std::size_t most_items = 60;
constexpr std::size_t most_bytes_in_error = 600;
constexpr std::string_view between_items = ", ";

std::string listed(List items, std::size_t most) {
  if (const std::size_t count = items.size(); count > most) {
    items.resize(most);
    items.push_back(fmt::format("and {} more", count - most));
  }
  return join(items, between_items);
}

/// How many items each list may show. The room that a short list leaves goes to the longer ones.
std::size_t most_in_error(const std::vector<const List*>& lists) {
  std::size_t bytes = 0;
  for (std::size_t item = 0; item < most_items; ++item) {
    for (const List* list : lists) {
      if (item < list->size()) bytes += (*list)[item].size() + between_items.size();
    }
    if (bytes > most_bytes_in_error) return item;
  }
  return most_items;
}

}  // namespace

std::string listed_in_note(const List& items) {
  return listed(items, most_items);
}

std::string listed_in_error(const List& items) {
  return listed(items, most_in_error({&items}));
}

std::string with_columns(std::string message, const std::vector<ColumnLists>& sheets) {
  std::vector<const List*> lists;
  for (const ColumnLists& sheet : sheets)
    lists.insert(lists.end(), {&sheet.mapped, &sheet.ignored});
  const std::size_t most = most_in_error(lists);
  for (const ColumnLists& sheet : sheets) {
    message += fmt::format(
        " [{}: {}{}{}]", sheet.title, listed(sheet.mapped, most),
        sheet.ignored.empty() ? "" : "; ignored columns: ", listed(sheet.ignored, most));
  }
  return message;
}

}  // namespace flexvrp
