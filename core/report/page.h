#pragma once

#include <string>
#include <string_view>

namespace flexvrp {

/// An embedded page, with `json` in its data element. No text in the JSON can become markup.
[[nodiscard]] std::string page_with_data(std::string_view html, std::string_view json);

}  // namespace flexvrp
