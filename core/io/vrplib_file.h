#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace flexvrp {

/// The syntax of a VRPLIB file: its keys and sections, by their names in upper case.
struct VrplibFile {
  struct Key {
    std::string place;  ///< Its line and name.
    std::string value;
  };

  struct Row {
    std::size_t line = 0;
    std::size_t size = 0;
  };

  struct Section {
    std::string place;
    std::vector<double> numbers;
    std::vector<Row> rows;  ///< How the numbers were spread over lines.
  };

  /// Throws InputError for a key or section that is repeated or that we do not support.
  explicit VrplibFile(std::string_view text);

  std::map<std::string, Key> keys;
  std::map<std::string, Section> sections;
};

}  // namespace flexvrp
