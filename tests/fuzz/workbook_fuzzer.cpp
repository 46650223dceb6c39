// Workbooks, as problems and as plans. An input is a whole zip file, or else a sheet's XML, with
// other parts as flags. Those are zipped here, so that mutations get past the checksums.
#include <zip.h>

#include <map>

#include "core/io/read_routes.h"
#include "core/io/workbook/workbook.h"
#include "tests/fuzz/bundle.h"
#include "tests/fuzz/fuzz.h"

namespace flexvrp::fuzz {
namespace {

constexpr std::string_view usual_sheets =
    R"(<workbook><sheet name="A" id="1"/><sheet name="B" id="2"/><sheet name="C" id="3"/></workbook>)";
constexpr std::string_view usual_links = R"(<Relationships>
  <Relationship Id="1" Type="worksheet" Target="1.xml"/>
  <Relationship Id="2" Type="worksheet" Target="2.xml"/>
  <Relationship Id="3" Type="worksheet" Target="3.xml"/>
  <Relationship Id="4" Type="sharedStrings" Target="strings.xml"/>
  <Relationship Id="5" Type="styles" Target="styles.xml"/></Relationships>)";

std::string zipped(const std::map<std::string, std::string_view>& parts) {
  zip_source_t* const file = zip_source_buffer_create(nullptr, 0, 0, nullptr);
  zip_source_keep(file);
  zip_t* const archive = zip_open_from_source(file, ZIP_TRUNCATE, nullptr);
  for (const auto& [name, text] : parts) {
    zip_source_t* const part = zip_source_buffer(archive, text.data(), text.size(), 0);
    const auto at = static_cast<zip_uint64_t>(zip_file_add(archive, name.c_str(), part, 0));
    zip_set_file_compression(archive, at, ZIP_CM_STORE, 0);
  }
  zip_stat_t facts;
  require(
      zip_close(archive) == 0 && zip_source_stat(file, &facts) == 0 && zip_source_open(file) == 0,
      "a zip file can be made in memory");
  std::string bytes(facts.size, '\0');
  zip_source_read(file, bytes.data(), bytes.size());
  zip_source_close(file);
  zip_source_free(file);
  return bytes;
}

std::string workbook_of(const Bundle& bundle) {
  const auto part = [&](std::string_view flag) { return bundle.flag(flag).value_or("<empty/>"); };
  return zipped({{"xl/workbook.xml", bundle.flag("workbook").value_or(usual_sheets)},
                 {"xl/_rels/workbook.xml.rels", bundle.flag("links").value_or(usual_links)},
                 {"xl/1.xml", bundle.text},
                 {"xl/2.xml", part("second")},
                 {"xl/3.xml", part("third")},
                 {"xl/strings.xml", part("strings")},
                 {"xl/styles.xml", part("styles")}});
}

void test_as_plan(std::string_view bytes) {
  static const Problem problem =
      parse_stored_problem("id,x,y\ndepot,0,0\na,3,4\nb,6,8\n", "usual").problem;
  LoadedRoutes loaded;
  if (accepts([&] { loaded = parse_routes(bytes, file_name, problem, UnknownIds::refuse); })) {
    std::ignore = checked_plan(problem, loaded.routes);
  }
}

}  // namespace

void test_one(std::string_view input) {
  Bundle bundle(input);
  const std::string bytes = looks_like_workbook(input) ? std::string(input) : workbook_of(bundle);
  bundle.text = bytes;
  test_problem(bundle);
  test_as_plan(bytes);
}

}  // namespace flexvrp::fuzz
