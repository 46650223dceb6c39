#include "common/summary/summary_forms.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "common/store/status_json.h"
#include "core/io/sheet/csv.h"
#include "core/io/text/strings.h"
#include "core/io/text/values.h"
#include "core/io/workbook/workbook_writer.h"
#include "core/model/fail.h"
#include "core/report/page.h"
#include "core/text/printable.h"
#include "core/text/shorten.h"
#include "core/text/text_table.h"

namespace flexvrp {

std::string_view summary_html();  // web/summary.html, embedded by CMake.

namespace {

struct Measure {
  std::string_view key;
  std::optional<double> Figures::* value;
  const char* heading;
  const char* format;
  bool needs_several_runs = false;
};

constexpr auto measures = std::to_array<Measure>({
    {"runs", &Figures::runs, "Runs", "{:.0f}", true},
    {"cost", &Figures::cost, "Cost", "{:.2f}"},
    {"vehicles", &Figures::vehicles, "Vehicles", "{:.0f}"},
    {"distance", &Figures::distance, "Distance", "{:.2f}"},
    {"unserved", &Figures::unserved, "Unserved", "{:.0f}"},
    {"mean", &Figures::mean, "Mean", "{:.2f}", true},
    {"worst", &Figures::worst, "Worst", "{:.2f}", true},
    {"seconds", &Figures::seconds, "Seconds", "{:.1f}"},
    {"iterations", &Figures::iterations, "Iterations", "{:.0f}", true},
    {"best_known", &Figures::best_known, "Best known", "{:.2f}"},
    {"gap", &Figures::gap, "Gap", "{:.2f}%"},
    {"mean_gap", &Figures::mean_gap, "Mean gap", "{:.2f}%", true},
    {"change", &Figures::change, "Change", "{:+.2f}"},
});

std::string how_many(double count, std::string_view noun) {
  return counted(static_cast<std::size_t>(count), noun);
}

/// The totals in sentences.
std::vector<std::string> headlines(const Summary& summary) {
  const Figures& totals = summary.totals;
  std::vector<std::string> lines{
      fmt::format("Planned {} of {}: cost {:.2f}, {}, distance {:.2f}", summary.planned,
                  counted(summary.problems.size(), "problem"), totals.cost.value_or(0),
                  how_many(totals.vehicles.value_or(0), "vehicle"), totals.distance.value_or(0))};
  if (totals.change) {
    const std::string share =
        summary.earlier_cost > 0
            ? fmt::format(" ({:+.2f}%)", 100 * *totals.change / summary.earlier_cost)
            : "";
    lines.push_back(fmt::format("Change: {:+.2f}{}, over the {} that both have planned",
                                *totals.change, share, how_many(summary.compared, "problem")));
  }
  if (totals.gap && totals.mean_gap) {
    lines.push_back(
        fmt::format("Mean gap to the best known: {:.2f}% for the best runs, {:.2f}% for all",
                    *totals.gap, *totals.mean_gap));
  }
  return lines;
}

/// What went wrong. Each kind has a few lines, so that none pushes another out of sight.
std::vector<std::string> faults_of(const Summary& summary) {
  constexpr std::size_t most_lines = 4;
  constexpr std::size_t longest_line = 300;
  std::array<std::vector<std::string>, 4> kinds{{{}, {}, summary.warnings}};
  for (const ProblemSummary* each : summary.worst_first()) {
    if (!each->is_planned() || each->state == JobState::failed) {
      kinds[0].push_back(fmt::format("{} {}: {}", each->name,
                                     each->is_planned() ? "failed" : "has no plan",
                                     each->reason.empty() ? "it is " + name_of(each->state)
                                                          : replace_all(each->reason, "\n", " ")));
    }
    if (each->leaves_out()) {
      kinds[1].push_back(
          fmt::format("{} leaves {} unserved", each->name,
                      how_many(each->figures.unserved.value_or(0), "required stop")));
    }
  }
  for (const std::string& name : summary.missing)
    kinds[3].push_back(name + " is missing: only the other source has it");
  std::vector<std::string> lines;
  for (std::vector<std::string>& kind : kinds) {
    if (kind.size() > most_lines) {
      kind[most_lines - 1] = fmt::format("and {} more like these", kind.size() - most_lines + 1);
      kind.resize(most_lines);
    }
    for (const std::string& line : kind) lines.push_back(shorten(line, longest_line));
  }
  return lines;
}

/// Those that say something about this batch.
std::vector<Measure> measures_to_show(const Summary& summary) {
  const bool has_seeds = summary.totals.runs > summary.problems.size();
  std::vector<Measure> shown;
  for (const Measure& measure : measures) {
    const auto has_it = [&](const ProblemSummary& each) {
      return (each.figures.*measure.value).has_value();
    };
    if ((has_seeds || !measure.needs_several_runs) && std::ranges::any_of(summary.problems, has_it))
      shown.push_back(measure);
  }
  return shown;
}

std::string summary_text(const Summary& summary) {
  std::string text = join(headlines(summary), "\n") + '\n';
  const std::vector<std::string> faults = faults_of(summary);
  text += faults.empty() ? "Every required stop is served.\n" : "\nWhat went wrong:\n";
  for (const std::string& fault : faults) text += fmt::format("  {}\n", printable(fault));

  const std::vector<Measure> shown = measures_to_show(summary);
  std::vector<TextRow> rows{{"Problem", "State"}};
  for (const Measure& measure : shown) rows.back().emplace_back(measure.heading);
  for (const ProblemSummary* problem : summary.worst_first()) {
    TextRow& row = rows.emplace_back(TextRow{problem->name, name_of(problem->state)});
    for (const Measure& measure : shown) {
      const std::optional<double> value = problem->figures.*measure.value;
      row.push_back(value ? fmt::format(fmt::runtime(measure.format), *value) : "-");
    }
  }
  return text + text_table(rows);
}

void write_figures(JsonWriter& json, const Figures& figures) {
  for (const Measure& measure : measures) number_or_null(json, measure.key, figures.*measure.value);
}

void write_problem_summary(JsonWriter& json, const ProblemSummary& problem, bool with_curves) {
  json.object().field("name", problem.name).field("state", name_of(problem.state));
  text_or_null(json, "reason", problem.reason);
  write_figures(json, problem.figures);
  if (with_curves) {
    json.key("curves").list();
    for (const std::vector<CostAtTime>& curve : problem.curves) {
      json.list();
      for (const CostAtTime& point : curve)
        json.value(point.seconds)
            .value(std::round(100 * point.cost) / 100)
            .value(static_cast<double>(point.iterations));
      json.close();
    }
    json.close();
  }
  json.close();
}

std::string summary_json(const Summary& summary) {
  JsonWriter json(Layout::one_line);
  json.object().key("totals").object().field("problems",
                                             static_cast<double>(summary.problems.size()));
  json.field("planned", summary.planned).field("incomplete", summary.incomplete);
  write_figures(json, summary.totals);
  json.field("missing", summary.missing)
      .field("warnings", summary.warnings)
      .close()
      .key("problems")
      .list();
  for (const ProblemSummary& problem : summary.problems)
    write_problem_summary(json, problem, false);
  return json.close().close().finish();
}

std::string summary_page(const Summary& summary) {
  JsonWriter json(Layout::one_line);
  json.object().field("headlines", headlines(summary)).field("faults", faults_of(summary));
  json.field("planned", summary.planned).key("totals").object();
  write_figures(json, summary.totals);
  json.close().key("measures").list();
  for (const Measure& measure : measures_to_show(summary))
    json.list().value(measure.key).value(measure.heading).close();
  json.close().key("problems").list();
  for (const ProblemSummary* problem : summary.worst_first())
    write_problem_summary(json, *problem, true);
  return page_with_data(summary_html(), json.close().close().finish());
}

std::string summary_csv(const Summary& summary) {
  std::string text = "name,state";
  for (const Measure& measure : measures) text.append(",").append(measure.key);
  text += ",reason\n";
  for (const ProblemSummary& problem : summary.problems) {
    text += csv_text(problem.name) + ',' + name_of(problem.state) + ',';
    for (const Measure& measure : measures) {
      if (const std::optional<double> value = problem.figures.*measure.value)
        append_exact(text, *value);
      text += ',';
    }
    text += csv_text(problem.reason) + '\n';
  }
  return for_excel(std::move(text));
}

std::string summary_workbook(const Summary& summary) {
  constexpr std::size_t longest_cell = 30'000;
  WorkbookWriter book;
  book.add_sheet("Problems", true);
  book.header("name").header("state");
  for (const Measure& measure : measures) book.header(measure.key);
  book.header("reason").end_row();
  for (const ProblemSummary* problem : summary.worst_first()) {
    book.text(problem->name).text(name_of(problem->state));
    for (const Measure& measure : measures) book.number(problem->figures.*measure.value);
    book.text(shorten(problem->reason, longest_cell)).end_row();
  }
  book.add_sheet("Totals", false);
  for (const std::string& line : headlines(summary)) book.text(line).end_row();
  for (const std::string& line : faults_of(summary)) book.text(line).end_row();
  for (const Measure& measure : measures) {
    if (const std::optional<double> total = summary.totals.*measure.value)
      book.header(measure.key).number(total).end_row();
  }
  return book.finish();
}

}  // namespace

void check_summary_extension(std::string_view extension) {
  if (!is_one_of(".txt .json .csv .xlsx .html", extension))
    fail("a summary's name ends in .html, .xlsx, .csv, .json or .txt");
}

std::string summary_as(std::string_view extension, const Summary& summary) {
  check_summary_extension(extension);
  if (extension == ".json") return summary_json(summary);
  if (extension == ".csv") return summary_csv(summary);
  if (extension == ".xlsx") return summary_workbook(summary);
  return extension == ".html" ? summary_page(summary) : summary_text(summary);
}

}  // namespace flexvrp
