#include "core/io/workbook/workbook.h"

#include <algorithm>
#include <filesystem>
#include <map>

#include "core/io/text/strings.h"
#include "core/io/workbook/cell_text.h"
#include "core/io/workbook/limits.h"
#include "core/io/workbook/xml.h"
#include "core/model/fail.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

struct Link {
  std::string type;  ///< The last word of its address, which the strict dialect shares.
  std::string part;
};

using Links = std::map<std::string, Link, std::less<>>;

/// Names are short; without a bound, a few of them could fill the memory.
std::string name_in(const Tag& tag, std::string_view attribute) {
  constexpr std::size_t longest = 255;
  const std::string_view name = tag[attribute];
  if (name.size() > longest) fail("is damaged: the name {} is too long", quote(name));
  return std::string(name);
}

std::string resolve(const std::string& folder, const std::string& target) {
  const std::filesystem::path from = "/" + folder;
  return (from / replace_all(target, "\\", "/")).lexically_normal().relative_path();
}

/// The parts that a part refers to, by id. The empty name stands for the whole file.
Links links_of(const Archive& archive, const std::string& part) {
  const std::string folder = part.substr(0, part.rfind('/') + 1);
  const std::string list = folder + "_rels/" + part.substr(folder.size()) + ".rels";
  Links links;
  if (!archive.has(list)) return links;
  const auto add = [&](const Tag& tag) {
    if (tag.name != "Relationship" || tag["TargetMode"] == "External") return;
    const std::string type = name_in(tag, "Type");
    links[name_in(tag, "Id")] = {type.substr(type.rfind('/') + 1),
                                 resolve(folder, name_in(tag, "Target"))};
    check_count("parts", links.size(), limits::workbook_items);
  };
  read_xml(archive, list, {.open = add});
  return links;
}

std::string part_of_type(const Links& links, std::string_view type) {
  for (const auto& [id, link] : links) {
    if (link.type == type) return link.part;
  }
  return "";
}

std::string main_part(const Archive& archive) {
  if (archive.has("mimetype") && archive.has("content.xml")) {
    fail("is an OpenDocument file (.ods); save it as .xlsx or CSV");
  }
  if (archive.has("xl/workbook.bin")) fail("is a binary workbook (.xlsb); save it as .xlsx or CSV");
  if (archive.has("index/document.iwa")) fail("is a Numbers file; export it as .xlsx or CSV");
  std::string part = part_of_type(links_of(archive, ""), "officeDocument");
  if (part.empty()) part = "xl/workbook.xml";
  if (!archive.has(part)) fail("is a zip archive, but no .xlsx workbook; unpack it first");
  return part;
}

}  // namespace

std::string Worksheet::place() const {
  return "sheet " + quote(name);
}

Workbook::Workbook(std::string bytes) : archive_(std::move(bytes)) {
  read_contents(main_part(archive_));
  if (sheets_.empty()) fail("is no workbook, or one without sheets of cells");
  // Otherwise a part would count once towards the limit, and be unpacked many times.
  std::vector<std::string> parts;
  parts.reserve(sheets_.size());
  for (const Worksheet& sheet : sheets_) parts.push_back(lower(sheet.part));
  std::ranges::sort(parts);
  if (const auto twice = std::ranges::adjacent_find(parts); twice != parts.end()) {
    fail("is damaged: two sheets are the part {}", quote(*twice));
  }
}

void Workbook::read_contents(const std::string& part) {
  const Links links = links_of(archive_, part);
  const auto add = [&](const Tag& tag) {
    if (tag.name == "workbookPr" && tag.is_set("date1904")) dates_ = DateSystem::from_1904;
    if (tag.name == "calcPr") awaits_calculation_ = tag.is_set("fullCalcOnLoad");
    if (tag.name != "sheet") return;
    const std::string name = unescape_cell(name_in(tag, "name"));
    if (tag["id"].empty()) return;  // What is left of a deleted module.
    const auto link = links.find(tag["id"]);
    if (link == links.end()) fail("is damaged: the sheet {} has no part", quote(name));
    if (link->second.type != "worksheet") return;  // A chart, or macros.
    sheets_.push_back({name, link->second.part, is_one_of("hidden veryHidden", tag["state"])});
    check_count("sheets", sheets_.size(), limits::workbook_items);
  };
  read_xml(archive_, part, {.open = add});
  if (const std::string list = part_of_type(links, "sharedStrings"); archive_.has(list)) {
    read_strings(list);
  }
  if (const std::string list = part_of_type(links, "styles"); !list.empty()) read_styles(list);
}

void Workbook::read_strings(const std::string& part) {
  CellText item;
  const auto close = [&](std::string_view tag) {
    item.close(tag);
    if (tag != "si") return;
    if (strings_.size() + item.text().size() > limits::sheet_bytes) {
      fail("has text above the limit of {} MiB", limits::sheet_bytes >> 20U);
    }
    strings_ += unescape_cell(item.text());
    item.clear();
    string_ends_.push_back(static_cast<std::uint32_t>(strings_.size()));
    check_count("shared strings", string_ends_.size(), limits::sheet_cells);
  };
  read_xml(archive_, part,
           {.open = [&](const Tag& tag) { item.open(tag.name); },
            .close = close,
            .text = [&](std::string_view piece) { item.add(piece); }});
}

void Workbook::read_styles(const std::string& part) {
  std::map<std::size_t, NumberFormat> custom;
  std::string_view list;  // The same tags also describe named styles and conditional formats.
  std::size_t count = 0;
  const auto open = [&](const Tag& tag) {
    if (tag.name == "numFmts") list = "numFmt";
    if (tag.name == "cellXfs") list = "xf";
    if (tag.name != list) return;
    check_count("styles", ++count, limits::workbook_items);
    const std::size_t id = parse_index(tag["numFmtId"]).value_or(0);
    if (list == "numFmt") {
      custom[id] = NumberFormat::of_code(tag["formatCode"]);
    } else {
      formats_.push_back(custom.contains(id) ? custom[id] : NumberFormat::built_in(id));
    }
  };
  const auto close = [&](std::string_view tag) {
    if (tag == "numFmts" || tag == "cellXfs") list = {};
  };
  read_xml(archive_, part, {.open = open, .close = close});
}

std::string_view Workbook::shared_string(std::string_view index) const {
  const std::size_t at = parse_index(index).value_or(string_ends_.size());
  if (at >= string_ends_.size()) fail("is damaged: there is no shared string {}", quote(index));
  const std::size_t start = at == 0 ? 0 : string_ends_[at - 1];
  return std::string_view(strings_).substr(start, string_ends_[at] - start);
}

}  // namespace flexvrp
