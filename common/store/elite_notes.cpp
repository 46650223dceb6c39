#include "common/store/elite_notes.h"

#include <algorithm>

#include "common/store/status_json.h"
#include "core/model/fail.h"
#include "core/strategy/judge.h"
#include "core/text/printable.h"

namespace flexvrp {
namespace {

void write_descent(JsonWriter& json, const Ancestor& ancestor) {
  json.field("origin", name_of(ancestor.origin));
  text_or_null(json, "worker", ancestor.worker);
}

}  // namespace

void keep_elites(const ElitePool& pool, Checkpoint& checkpoint) {
  checkpoint.elites.clear();
  checkpoint.notes.clear();
  for (const Elite& elite : pool.plans()) {
    checkpoint.notes.push_back({.cost = elite.score.cost,
                                .unserved = static_cast<std::uint64_t>(elite.score.unserved),
                                .difference = pool.difference(checkpoint.elites.size()),
                                .ancestor = elite.ancestor});
    checkpoint.elites.push_back(elite.routes);
  }
}

Checkpoint noted_checkpoint(JobStore& store, const JobId& job, const ProblemStatus& problem) {
  Checkpoint checkpoint = store.checkpoint(job, problem.name);
  if (checkpoint.elites.empty()) fail("job {} has no plan for {}", job, quote(problem.name));
  if (checkpoint.notes.size() == checkpoint.elites.size()) return checkpoint;
  const Problem model = store.problem(problem);
  Judge judge(model);
  ElitePool pool(model.stops.size(), checkpoint.elites.size());
  for (const Routes& routes : checkpoint.elites) {
    if (const std::optional<Score> score = judge.score(routes)) pool.add({routes, *score}, 0);
  }
  keep_elites(pool, checkpoint);
  return checkpoint;
}

Ancestor ancestor_of(const Checkpoint& checkpoint, std::size_t rank) {
  const auto found =
      std::ranges::find(checkpoint.lineage, checkpoint.notes.at(rank).ancestor, &Ancestor::id);
  return found == checkpoint.lineage.end() ? Ancestor() : *found;
}

void write_elites(JsonWriter& json, const Checkpoint& checkpoint) {
  json.list();
  for (std::size_t rank = 0; rank < checkpoint.notes.size(); ++rank) {
    const EliteNote& note = checkpoint.notes[rank];
    json.object()
        .field("cost", note.cost)
        .field("vehicles", static_cast<double>(checkpoint.elites.at(rank).size()));
    json.field("unserved", static_cast<double>(note.unserved));
    write_descent(json, ancestor_of(checkpoint, rank));
    json.field("difference", note.difference)
        .field("lineage", static_cast<double>(note.ancestor))
        .close();
  }
  json.close();
}

std::string pool_json(const Checkpoint& checkpoint) {
  JsonWriter json(Layout::one_line);
  write_elites(json.object().key("elites"), checkpoint);
  json.key("lineage").list();
  for (const Ancestor& each : checkpoint.lineage) {
    json.object().field("id", static_cast<double>(each.id));
    write_descent(json, each);
    json.field("parents", std::vector<double>(each.parents.begin(), each.parents.end()));
    json.field("cost", each.cost).field("vehicles", static_cast<double>(each.vehicles));
    json.field("unserved", static_cast<double>(each.unserved)).close();
  }
  std::string line = json.close().close().finish();
  line.pop_back();
  return line;
}

}  // namespace flexvrp
