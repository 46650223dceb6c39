#include "cli/tradeoff/scenario.h"

#include <algorithm>
#include <functional>

#include "cli/tradeoff/variants.h"
#include "core/check/evaluate.h"
#include "core/strategy/judge.h"
#include "core/text/short_number.h"

namespace flexvrp::cli {

std::string Scenario::label() const {
  return price ? short_number(*price) : rules;
}

std::vector<Scenario> scenarios_of(const Problem& problem, std::vector<double> prices,
                                   std::optional<double> hurry) {
  std::ranges::sort(prices, std::greater());
  prices.erase(std::ranges::unique(prices).begin(), prices.end());

  std::vector<Scenario> scenarios;
  const auto add = [&scenarios](const char* rules, std::optional<double> price, Problem variant) {
    scenarios.push_back({rules, price, std::make_shared<const Problem>(std::move(variant))});
  };
  add("hard", std::nullopt, with_everything_hard(problem));
  for (const double price : prices)
    add("priced", price, with_flexibility_at(problem, price, hurry));
  if (has_own_prices(problem)) add("as given", std::nullopt, problem);
  return scenarios;
}

void share_best_routes(std::vector<Scenario>& scenarios) {
  std::vector<Routes> found(scenarios.size());
  std::ranges::transform(scenarios, found.begin(),
                         [](const Scenario& each) { return each.plan.bare_routes(); });
  for (Scenario& scenario : scenarios) {
    const Problem& problem = *scenario.problem;
    std::optional<Score> best = judge(problem, scenario.plan.bare_routes());
    for (const Routes& routes : found) {
      const std::optional<Score> score = judge(problem, routes);
      if (!score || (best && *best <= *score)) continue;
      best = score;
      scenario.plan = evaluate(problem, routes);
    }
  }
}

}  // namespace flexvrp::cli
