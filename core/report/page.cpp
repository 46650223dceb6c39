#include "core/report/page.h"

#include "core/io/text/strings.h"

namespace flexvrp {

std::string page_with_data(std::string_view html, std::string_view json) {
  constexpr std::string_view tag = R"(<script id="data" type="application/json">)";
  const std::size_t start = html.find(tag) + tag.size();
  std::string page(html.substr(0, start));
  // Only "<" can end a script element, and JSON has it only inside strings.
  page += replace_all(json, "<", "\\u003c");
  return page.append(html.substr(html.find("</script>", start)));
}

}  // namespace flexvrp
