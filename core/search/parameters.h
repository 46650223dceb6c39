#pragma once

namespace flexvrp {

/// Every tuning constant of the search and the strategy.
struct Parameters {
  // Neighbours.
  /// Stops that a ruin may spread to. More reaches more routes, and costs memory.
  int neighbours = 100;
  /// An insertion looks at the routes of this many neighbours: better places against time.
  int insertion_neighbours = 100;
  /// How often an insertion scans all those routes, and not only the ones that were promising.
  double thorough_chance = 0.18;
  /// How much cheaper, in cost scales, a promising route may have become since.
  double promise_margin = 0.5;
  /// The descent links a stop to this many neighbours: deeper optima against time.
  int descent_neighbours = 16;
  /// How far apart a unit of time between two windows sets their stops, against a unit of driving.
  double time_apart_weight = 0.1;

  // Ruin.
  /// Stops removed on average: larger steps against more of them.
  double mean_removed = 12;
  /// The longest string. Longer ones mean fewer routes in a ruin.
  double longest_string = 8;
  /// How often a string keeps a run of stops in its middle.
  double split_string_chance = 0.6;
  /// The chance that such a kept run grows by one more stop.
  double kept_run_growth = 0.7;
  /// How often a ruin may take a second string from a route, which long routes need.
  double same_route_chance = 0.1;
  /// How often a ruin starts at an unserved stop, if there is one.
  double unserved_seed_chance = 0.5;
  /// How often it starts in a route that breaks a priced rule, if there is one.
  double violation_seed_chance = 0.1;
  /// Unserved stops tried again in one iteration: quicker repair against time.
  int most_retried = 6;

  // Reconnect.
  /// How often two ruined routes trade tails. It changes the plan's structure, and is often undone.
  double swap_tails_chance = 0.8;
  /// How often a ruined route's tail moves to an idle vehicle.
  double split_route_chance = 0.05;
  /// How often a ruined route changes its vehicle type.
  double change_vehicle_chance = 0.1;

  // Recreate.
  /// The share of good places that an insertion overlooks: variety against greed.
  double blink_chance = 0.003;
  /// How often an iteration places stops that only pay, or only fit, together with later ones.
  double daring_chance = 0.1;
  /// Past this many stops that chance falls, as long as all are served: it is a slow iteration.
  double daring_stops = 30;

  // Annealing.
  /// The first and last temperature, in units of SearchSpace::temperature_scale.
  double hot = 4;
  double cold = 0.055;
  /// A small plan freezes sooner, so its temperatures are up to this many times higher. The factor
  /// is whole at the first of these sizes, and gone at the second.
  double small_plan_warming = 2.6;
  double small_plan_stops = 100;
  double large_plan_stops = 400;
  /// The share of a run that puts serving every stop, and a small fleet, before cost.
  double coverage_share = 0.4;
  /// The fixed cost, in cost scales, from which that share also tries to do without vehicles.
  double dear_vehicle = 5;
  /// The share of routes that may be overloaded, or late, early in a run. More passes through
  /// tighter plans, and leaves more to mend.
  double overloaded_share = 0.1;
  double late_share = 0.1;
  /// The point of a run by which those shares have fallen to none.
  double strict_by = 0.8;
  /// The factor by which the price of breaking a rule moves at each review: agility against noise.
  double price_step = 1.02;

  /// Iterations between looks at the clock and the prices.
  int review_interval = 64;

  // Descent.
  /// The longest path in a cross exchange or a path insertion.
  int longest_path = 4;
  /// How many positions a path may move within its route.
  int farthest_shift = 30;
  /// Random cross exchanges in one kick of the iterated local search.
  int kick_exchanges = 2;

  // Strategy.
  /// Iterations in one run, for each stop, at 100 stops. Longer runs end better; more runs differ.
  double run_length = 1300;
  /// A run from an elite against a fresh one: its length, and how hot it starts.
  double reheated_length = 0.35;
  double least_reheat = 0.25;
  double most_reheat = 0.75;
  /// The share of the budget for fresh runs; the rest builds on the elites.
  double fresh_share = 0.4;
  double recombine_chance = 0.8;
  int elites = 8;
  /// Plans that differ in a smaller share of their legs compete for one place among the elites.
  double least_difference = 0.05;
  /// The longest task in seconds, which is also the most work that a lost worker takes with it.
  double longest_task = 2;
  /// The first task in seconds; it brings a first plan and the speed of the search.
  double first_task = 0.1;
  /// The fewest stops and routes worth a region of their own.
  int region_stops = 150;
  int region_routes = 5;
  /// Iterations for each stop before regions are drawn anew: fewer borders against overhead.
  double region_length = 80;
};

}  // namespace flexvrp
