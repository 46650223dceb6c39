#include "core/io/read_problem.h"

#include "core/io/doubts/doubts.h"
#include "core/io/reading/formats.h"
#include "core/io/spreadsheet/common_columns.h"
#include "core/io/text/decode.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/io/workbook/workbooks.h"

namespace flexvrp {
namespace {

/// Puts each attached matrix in the place of its name.
void attach_matrices(Json& document, const Draft& draft) {
  for (std::size_t at = 0; at < document.values.size(); ++at) {
    Json::Value& value = document.values[at];
    if (value.kind != JsonKind::string) continue;
    if (const Matrix* matrix = draft.attached_matrix(document.text(at))) {
      value.kind = JsonKind::matrix;
      value.number = static_cast<double>(document.matrices.size());
      document.matrices.push_back(*matrix);
    }
  }
}

void read_json(std::string_view text, Draft& draft) {
  Json document = parse_json(text);
  if (draft.options.attachments) attach_matrices(document, draft);
  const Field root(document);
  draft.has_own_costs = true;
  if (root["routes"]) fail("is a plan, not a problem");
  if (root["durations"]) fail("is a matrix, not a problem; give it with --times");
  if (looks_like_vroom(root)) {
    read_vroom(root, draft);
  } else {
    read_json_problem(root, draft);
  }
}

/// Benchmark files separate by white space, of which text copied from a page has more kinds.
std::string_view with_plain_spaces(std::string_view text, std::string& copy) {
  if (!contains(text, "\u00A0")) return text;
  copy = replace_all(text, "\u00A0", " ");
  return copy;
}

void require_short_lines(std::string_view text) {
  for (Lines lines(text); lines.next();) check_line_size(lines.number(), lines.text().size());
}

void read_any_format(std::string_view text, Draft& draft) {
  if (looks_like_json(text)) {
    read_json(text, draft);
    return;
  }
  std::string copy;
  const std::string_view spaced = with_plain_spaces(text, copy);
  if (looks_like_vrplib(text)) {
    read_vrplib(spaced, draft);
    return;
  }
  require_short_lines(text);
  if (looks_like_li_lim(spaced)) {
    read_li_lim(spaced, draft);
  } else if (looks_like_cordeau(spaced)) {
    read_cordeau(spaced, draft);
  } else if (has_solomon_rows(spaced) &&
             (has_solomon_fleet(spaced) || !looks_like_orders(text, draft.options))) {
    read_solomon(spaced, draft);
  } else {
    read_orders(text, draft);
  }
}

/// A script may be saved in a code page, and would then name no row, header or sheet.
void require_utf8(std::string_view flag, const std::string& text) {
  if (!is_utf8(text)) fail("{}: {} is not UTF-8; save the script as UTF-8", flag, quote(text));
}

void read_draft(std::string bytes, const std::filesystem::path& file, Draft& draft) {
  require_utf8("--depot", draft.options.depot);
  for (const std::string& column : draft.options.columns) require_utf8("--column", column);
  for (const std::string& sheet : draft.options.sheets) require_utf8("--sheet", sheet);
  draft.problem.apart = draft.options.apart;
  draft.workbooks = std::make_shared<Workbooks>(draft.options);
  if (looks_like_workbook(bytes)) {
    draft.workbooks->read_main(file, std::move(bytes), draft);
  } else {
    read_any_format(decode(std::move(bytes), draft.options.encoding), draft);
  }
  if (draft.problem.name.empty()) draft.problem.name = file.stem().string();
  draft.workbooks->about_orders(draft, [&] {
    apply_options(draft);
    draft.workbooks->require_choices_used();
    check_problem(draft);
  });
}

LoadedProblem finished(Draft& draft) {
  return {std::move(draft.problem), std::move(draft.notes), std::move(draft.files),
          std::move(draft.vroom), column_flags(draft.facts)};
}

/// One error has all that is in doubt, so that one more run can settle it.
LoadedProblem load(std::string bytes, const std::filesystem::path& file, Draft draft) {
  try {
    read_draft(std::move(bytes), file, draft);
    draft.workbooks->about_orders(draft, [&] { raise_doubts(draft); });
  } catch (const InputError& error) {
    doubt_columns(draft);
    drop_accepted_doubts(draft);
    fail("{}", list_doubts(error.what(), draft.doubts));
  }
  doubt_columns(draft);
  drop_accepted_doubts(draft);
  if (draft.doubts.empty()) return finished(draft);
  const std::string heading = counted(draft.doubts.size(), "doubt") + " to settle before planning";
  fail("{}", list_doubts(with_columns(heading, draft.facts.mappings), draft.doubts));
}

}  // namespace

LoadedProblem read_problem(const std::filesystem::path& file, const ReadOptions& options) {
  return within(printable(file.string()), [&] {
    return load(read_bytes(file), file,
                {.options = options, .directory = file.parent_path(), .files = {file}});
  });
}

LoadedProblem parse_problem(std::string_view text, std::string_view name,
                            const ReadOptions& options) {
  return within(printable(name),
                [&] { return load(std::string(text), name, {.options = options}); });
}

LoadedProblem parse_stored_problem(std::string_view text, std::string_view name) {
  Draft draft;
  within(printable(name), [&] { read_draft(std::string(text), name, draft); });
  // Only release 0.2.0 left `due_after` out, and there a day of any length could go without a
  // break.
  for (Vehicle& vehicle : draft.problem.vehicles) {
    for (Break& rest : vehicle.breaks) {
      if (!rest.always && !rest.due_after) rest.due_after = infinity;
    }
  }
  return finished(draft);
}

LoadedProblem read_problem_text(std::string text, std::string_view name,
                                const ReadOptions& options) {
  return within(printable(name), [&] {
    return load(std::move(text), name, {.options = options, .directory = std::filesystem::path()});
  });
}

bool has_problem_extension(const std::filesystem::path& file) {
  return is_one_of(".json .txt .vrp .vrptw .vrpb .pdptw .tsp .atsp .csv .tsv .xlsx .xlsm",
                   lower(file.extension().string()));
}

}  // namespace flexvrp
