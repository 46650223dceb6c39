#pragma once

namespace flexvrp {

/// The tuning constants of the search and the strategy, but for a few that one function alone uses.
/// `scripts/benchmark DATA_DIR tune` measures what each is worth.
struct Parameters {
  // Neighbours.

  /// Stops that a ruin may spread to, and whose routes an insertion looks at: reach against time.
  int neighbours = 100;
  /// How often an insertion scans all those routes, and not only the ones that were promising.
  double thorough_chance = 0.11;
  /// How much cheaper, in cost scales, a promising route may have become since.
  double promise_margin = 0.4;
  /// Places that differ by less, in cost scales, are equally good: fewer exact evaluations.
  double negligible_cost = 0.002;
  /// The descent links a stop to this many neighbours: deeper optima against time.
  int descent_neighbours = 16;
  /// How far apart a unit of time between two windows sets their stops, against a unit of driving.
  double time_apart_weight = 0.1;

  // Sizes of problems, in stops.

  /// Up to here, some iterations try and time every place, and none needs the rigid view.
  int most_exhaustive_stops = 24;
  /// A plan is small up to the first of these, and less and less so up to the second.
  double small_plan_stops = 100;
  double large_plan_stops = 400;
  /// Past this a ladder is better than breeding, whatever the budget.
  int most_bred_stops = 200;
  /// Past this a plan is built by savings or far first, and not by insertions in any order.
  int large_start_stops = 1500;

  // Ruin.

  /// Stops removed on average: larger steps against more of them.
  double mean_removed = 13.5;
  double small_plan_removed = 9.5;
  /// In routes longer than this, those grow with the root of the length, by up to half.
  double long_route = 22;
  /// The longest string. Longer ones mean fewer routes in a ruin.
  double longest_string = 6.5;
  /// The same where all stops are in pairs. The stops removed shrink along with it.
  double paired_string = 2;
  /// How often a string keeps a run of stops in its middle, and how often that grows by one more.
  double split_string_chance = 0.65;
  /// How often a ruin may take a second string from a route, which long routes need.
  double same_route_chance = 0.25;
  /// How often a ruin starts at an unserved stop, if there is one.
  double unserved_seed_chance = 0.5;
  /// Unserved stops tried again in one iteration: quicker repair against time.
  int most_retried = 6;
  /// How often in a sweep of a small plan a ruin gathers a group of skipped stops, or drops a long
  /// string of served ones. It is a slow iteration.
  double groups_per_sweep = 2;
  /// The most stops that it gathers.
  double largest_group = 200;

  // Reconnect.

  /// How often two ruined routes trade tails. It changes the plan's structure, and is often undone.
  double swap_tails_chance = 0.65;
  /// How often a ruined route tries to drive a stretch the other way round.
  double reverse_chance = 0.5;
  /// How often a ruined route's tail moves to an idle vehicle.
  double split_route_chance = 0.07;
  /// The same with windows and fixed costs, where a split is seldom undone.
  double dear_split_chance = 0.01;
  /// How often each of the ways to change a route's vehicle type is tried.
  double refit_chance = 0.09;
  /// How often a ruined trip looks for another vehicle.
  double trip_exchange_chance = 0.1;

  // Recreate.

  /// How often an iteration places stops that only pay, or only fit, together with later ones.
  double diversify_chance = 0.1;
  /// By how much options may lengthen the lists of neighbours.
  double most_crowding = 3;
  /// How often a split stop's visit is not filled up, or is taken though one visit would be
  /// cheaper.
  double blind_divide_chance = 0.05;
  /// How often it looks for the place of a single part, which may be a shortcut.
  double single_part_chance = 0.4;
  /// How often a ruined route hands parts over to routes with room, and through how many.
  double hand_over_chance = 0.9;
  int hand_over_depth = 2;
  /// A factor on the temperature, where all stops may be split.
  double divisible_warming = 0.27;
  /// One on the size of a ruin, where all requests have options.
  double option_ruin = 0.7;
  /// How often a ruin takes the stops that must share a route with those that it took.
  double company_chance = 0.7;

  // The start of a large plan.

  /// Its run starts at this temperature times the root of its iterations for each stop, and more if
  /// routes are long. A hotter start than the run has time to cool loses more than it gains.
  double large_start_temperature = 0.15;
  /// How many stops' neighbours a route looks through in vain before it closes: fuller routes
  /// against time.
  int start_patience = 30;
  /// What a stop's own trip from the depot counts for against its detour.
  double start_far_weight = 0.15;

  // Exact timing.

  /// A route's functions are kept up to a ceiling this far above what is needed: fewer
  /// recomputations against more pieces.
  double ceiling_spare = 1.2;
  /// The factor by which that ceiling sinks with each insertion.
  double ceiling_fading = 0.996;
  /// After the rigid view, the share of a run for exact timing.
  double exact_share = 0.25;
  /// In that view, the price of a soft window's first wider slot, in cost scales.
  double lateness_step = 0.7;
  /// Soft windows that cost this many times as much as driving are cooled as hard ones.
  double dear_lateness = 2;

  // Annealing.

  /// The first and last temperature, in units of SearchSpace::temperature_scale.
  double hot = 5;
  double cold = 0.06;
  /// A small plan freezes sooner, so its temperatures are this many times higher.
  double small_plan_warming = 1.25;
  /// How hot a cooling starts that is to keep its plan's structure, and one that is to change some.
  double mild_heat = 0.3;
  double strong_heat = 0.75;
  /// Iterations between changes of the temperature and the prices.
  int review_interval = 64;

  // Coverage.

  /// The share of a run that puts serving every stop, and a small fleet, before cost. A run that is
  /// to stray from its start forgets its best plan for as long.
  double coverage_share = 0.4;
  /// That part may go on up to this point.
  double latest_coverage = 0.85;
  /// The first price of a required stop that stays out, against what a served one costs, and how
  /// many times that it would grow by in a whole run. Higher prices disorder the routes.
  double absence_price = 1.8;
  double absence_growth = 500;
  /// The fixed cost, in cost scales, from which that part also tries to do without vehicles.
  double dear_vehicle = 60;

  // Prices while hot.

  /// How many times their skip costs a hot search counts. More opens routes that pay only once they
  /// are full, and leaves more to drop.
  double first_prize_factor = 2;
  /// The share by which it overrates fixed costs. More ends with fewer vehicles, and with longer
  /// ways for them.
  double first_fixed_cost_factor = 3;
  /// The point of a run by which it counts both as they are.
  double true_costs_by = 0.55;
  /// The share of routes that may be overloaded, or late, early in a run. More passes through
  /// tighter plans, and leaves more to mend.
  double overloaded_share = 0.3;
  double late_share = 0.2;
  /// The point of a run by which those shares have fallen to none.
  double strict_by = 0.85;
  /// The logarithm of the factor by which the price of breaking a rule moves in one iteration for
  /// each stop. A price that moves faster than the plan can follow swings wider and wider.
  double price_step = 0.031;
  /// The logarithm of the factor by which it can move, at least, in a whole run.
  double price_reach = 15;
  /// The first price of a hard rule, against what a short leg costs for its load or its time.
  double first_price = 7;
  /// The least price of a whole vehicle's load or day, in far trips. Below 1 it pays to merge far
  /// routes, and pulling them apart again undoes all the cooling so far.
  double least_price = 2.5;

  // Descent and chains.

  /// The share of its time that a run's last task may take again, to descend.
  double descent_share = 0.04;
  /// The longest path in a cross exchange or a path insertion.
  int longest_path = 4;
  /// How many positions a path may move within its route.
  int farthest_shift = 30;
  /// Random cross exchanges in one kick of the iterated local search.
  int kick_exchanges = 2;
  /// Chains of exchanges have a tenth of a run for each tenth of this by which its routes are long.
  double tour_stops = 1000;
  /// The steps of the random walk between a kick's cuts: wider changes against quicker repair.
  int kick_walk = 20;
  /// By how many cost scales a kick may lengthen a route at first.
  double kick_tolerance = 0.3;

  // Strategy.

  /// Lengths of runs, in iterations for each stop at 100 stops: the least for a plan worth
  /// recombining, and that past which more runs beat longer ones.
  double founder_length = 60;
  double ample_length = 1300;
  /// The iterations for each stop without a gain, after which a search may count as converged.
  double settled_length = 6000;
  /// The share of the budget for fresh runs; the rest recombines their plans.
  double fresh_share = 0.35;
  /// The fewest stops and routes worth a region of their own.
  int region_stops = 150;
  int region_routes = 4;
  /// How often regions should be drawn anew in a run, and how often at least: fewer borders against
  /// overhead.
  double region_rounds = 80;
  double fewest_region_rounds = 12;

  // The ladder. Lengths are in iterations for each stop.

  /// The least budget that leaves a share of the last rung for polishing, and that share.
  double polished_length = 600;
  double polish_share = 0.375;
  /// Runs lose more than polishing does from being spread over slots, so the share grows by this
  /// much with each doubling of them, up to the second number.
  double polish_share_step = 0.08;
  double most_polish_share = 0.65;
  /// The share of the budget for each rung of runs before the last. Polishing their plans has a
  /// third as much.
  double rung_share = 0.15;
  /// The shortest run of the first rung, and the same where it needs time for coverage.
  double scout_length = 150;
  double fleet_scout_length = 3000;
  /// How many runs of one rung there are at least for each of the next, or for breeding.
  double rung_ratio = 4;
  /// The length past which more runs on the last rung beat longer ones.
  double longest_run = 100'000;

  // Polishing.

  /// The elites that a task takes legs from, once the stage's first tasks have tried all.
  int donors = 2;
  /// How often parallel tasks would merge their plans if they polished for the whole budget.
  double polish_rounds = 27;
  /// The stops of the smallest region, and its iterations for each.
  double polish_stops = 110;
  double polish_length = 140;
  /// The power of a region's iterations with which its stops grow.
  double polish_growth = 0.35;
  /// The share of regions that should bring a gain. If fewer do, regions grow, by this logarithm
  /// each time.
  double polish_success = 0.15;
  double polish_step = 0.06;
  /// How much dearer, in cost scales for each stop, half of the annealed regions should come back.
  /// Too cold a region returns to where it was, and too hot a one has nothing to offer.
  double polish_loss = 0.008;
  /// The warmth at which a region's cooling ends; set partitioning does the rest for less.
  double polish_end = 0.08;
  /// A traded cycle of legs is mended only if it costs less than this many cost scales, and until
  /// this many iterations have brought no gain.
  double most_mended_loss = 8;
  double mending_patience = 15;

  // Recombining.

  /// More elites keep more variety, and each gets less work.
  int elites = 16;
  /// How far apart elites must be at first, against the mean of the first runs' plans.
  double spacing = 0.33;
  /// How often a child takes legs from its second parent, and not whole routes.
  double edge_assembly_chance = 0.7;
  /// The largest share of the legs in which they differ that it takes.
  double most_donated = 0.55;
  /// Iterations for each stop of a child's focus: better children against more of them.
  double child_length = 120;
  /// How hot a child starts. A hotter one mends more, and keeps less of its parents.
  double child_heat = 0.38;
  /// Iterations for each stop between two searches among the routes met.
  double partition_interval = 150;
};

/// The values above. A build with FLEXVRP_TUNABLE takes changes from the environment, as in
/// `FLEXVRP_TUNING="hot=4 cold=0.1"`.
[[nodiscard]] const Parameters& tuned_parameters();

}  // namespace flexvrp
