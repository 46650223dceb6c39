#pragma once

#include <stdexcept>

namespace flexvrp {

/// A fault in what the user gave us. The message reads "file: place: cause"; code that does not
/// know the file leaves it for its caller to put in front.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace flexvrp
