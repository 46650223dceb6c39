// Problems as benchmark files or spreadsheets with their fleets and matrices, in any encoding.
#include "core/io/json/document.h"
#include "tests/fuzz/bundle.h"
#include "tests/fuzz/fuzz.h"

void flexvrp::fuzz::test_one(std::string_view input) {
  const Bundle bundle(input);
  if (!looks_like_json(bundle.text)) test_problem(bundle);
}
