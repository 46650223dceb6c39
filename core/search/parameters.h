#pragma once

namespace flexvrp {

/// The tuning constants of the search and the strategy, but for a few that one function alone uses.
struct Parameters {
  // Neighbours.
  /// Stops that a ruin may spread to. More reaches more routes, and costs memory.
  int neighbours = 100;
  /// A huge problem has fewer, down to the second number, so that all lists together have this
  /// many entries: the time to find them against their reach.
  int neighbour_entries = 3'200'000;
  int fewest_neighbours = 32;
  /// An insertion looks at the routes of this many neighbours: better places against time.
  int insertion_neighbours = 100;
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

  // Ruin.
  /// Stops removed on average: larger steps against more of them.
  double mean_removed = 13.5;
  /// The same in a small plan, as defined below.
  double small_plan_removed = 7.5;
  /// In routes longer than this, those grow with the root of the length, up to the second factor.
  double long_route = 22;
  double most_for_long_routes = 1.5;
  /// The longest string. Longer ones mean fewer routes in a ruin.
  double longest_string = 9;
  /// How often a string keeps a run of stops in its middle.
  double split_string_chance = 0.6;
  /// The chance that such a kept run grows by one more stop.
  double kept_run_growth = 0.7;
  /// How often a ruin may take a second string from a route, which long routes need.
  double same_route_chance = 0.25;
  /// How often a string takes the reloads in it along. Their trips then merge, and often overload.
  double reload_removal_chance = 0.5;
  /// How often a ruin starts at an unserved stop, if there is one.
  double unserved_seed_chance = 0.5;
  /// Unserved stops tried again in one iteration: quicker repair against time.
  int most_retried = 6;
  /// The chance for each, nearest first. At 1 the nearest would always crowd out the rest.
  double retry_chance = 0.7;

  // Optional stops.
  /// How often a ruin gathers a group of skipped stops, or drops a long string of served ones. It
  /// is a slow iteration. A small problem has the second number of them in each sweep.
  double group_chance = 0.005;
  double groups_per_sweep = 2;
  /// The most stops that it gathers.
  double largest_group = 200;
  /// How many times their skip costs a hot search counts, and the point of a run by which it counts
  /// them as they are. More opens routes that pay only once they are full, and leaves more to drop.
  double first_prize_factor = 2;
  double true_skip_costs_by = 0.6;

  // Reconnect.
  /// How often two ruined routes trade tails. It changes the plan's structure, and is often undone.
  double swap_tails_chance = 0.65;
  /// How often a ruined route tries to drive a stretch the other way round.
  double reverse_chance = 0.5;
  /// How often a ruined route's tail moves to an idle vehicle.
  double split_route_chance = 0.07;
  /// The same with windows and fixed costs, where a split is seldom undone.
  double dear_split_chance = 0.01;
  /// How often routes split, merge or trade tails, and then take the vehicle types that suit them.
  /// With windows they never do, since only the splits would succeed.
  double regroup_chance = 0.1;
  /// How often one ruined route takes the type that suits it, and how often a random one.
  double refit_chance = 0.1;
  double change_vehicle_chance = 0.06;
  /// How often a ruined route of a small plan gets a reload at random. An insertion brings at most
  /// one along, and where depots are shortcuts the best route may need two at once.
  double add_reload_chance = 0.1;

  // Recreate.
  /// How often an iteration places stops that only pay, or only fit, together with later ones.
  double diversify_chance = 0.1;
  /// Past this many stops that chance falls, as long as all are served: it is a slow iteration.
  double diversify_stops = 30;
  /// How often such an iteration forces a required stop into a place that breaks a rule.
  double force_chance = 0.7;
  /// How often such an iteration gives its first stop an idle vehicle, whatever that costs.
  double open_route_chance = 0.3;
  /// Up to this many stops, it also tries every place for a pair or a reload, and not only
  /// those that estimates single out.
  int most_exhaustive_stops = 24;
  /// A first plan of more stops takes them in the order of the sweep: speed against variety.
  int most_reordered = 2000;
  /// Seconds, and seconds for each stop, by which completing a plan may overdraw the time.
  double grace_seconds = 0.25;
  double grace_per_stop = 5e-5;

  // The start of a large plan.
  /// A plan of more stops is built by savings or far first, and not by insertions in any order.
  int large_start_stops = 1500;
  /// Its run starts at this temperature times the root of its iterations for each stop: a hotter
  /// start than the run has time to cool loses more than it gains.
  double large_start_temperature = 0.07;
  /// The stops on which both ways are tried.
  int start_sample = 4000;
  /// The pairs of stops that savings consider: fuller routes against time.
  int most_savings = 3'000'000;
  /// How many stops' neighbours a route looks through in vain before it closes: the same trade.
  int start_patience = 30;
  /// What a stop's own trip from the depot counts for against its detour.
  double start_far_weight = 0.15;

  // Exact timing.
  /// A route's functions are kept up to a ceiling this far above what is needed: fewer
  /// recomputations against more pieces.
  double ceiling_spare = 1.2;
  /// The factor by which that ceiling sinks with each insertion.
  double ceiling_fading = 0.996;
  /// In a small plan, or with stops unserved: how often an iteration times every place by the DP of
  /// a whole day, and not only its outcome. That finds the tightest places, and is far slower.
  double exact_chance = 0.25;

  // Annealing.
  /// The first and last temperature, in units of SearchSpace::temperature_scale.
  double hot = 5;
  double cold = 0.07;
  /// A small plan freezes sooner, so its temperatures are up to this many times higher. The factor
  /// is whole at the first of these sizes, and gone at the second.
  double small_plan_warming = 1.4;
  double small_plan_stops = 100;
  double large_plan_stops = 400;
  /// The share of a run that puts serving every stop, and a small fleet, before cost.
  double coverage_share = 0.4;
  /// The fixed cost, in cost scales, from which that share also tries to do without vehicles.
  double dear_vehicle = 60;
  /// The share by which a hot search overrates fixed costs, and the point of a run by which it
  /// counts them as they are. More ends with fewer vehicles, and with longer ways for them.
  double first_fixed_cost_factor = 3;
  double true_fixed_costs_by = 0.5;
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
  /// In a plan of more stops than this it grows with the size, since there some route is always
  /// close to that edge.
  double least_price_stops = 1000;
  /// The first price for soft windows if theirs is higher, and the point of a run by which it is
  /// theirs. Lower frees tight plans, and wastes time on loose ones.
  double first_soft_price = 0.5;
  double full_price_by = 0.7;
  /// How often a short run goes without that discount, which hides plans that pay much at one stop.
  double full_price_chance = 0.5;
  /// The point of a run before which it forgets its best plan, if it is to stray from its start.
  double diversify_until = 0.4;
  /// Iterations between changes of the temperature and the prices.
  int review_interval = 64;
  /// For how many seconds, and from what heat, a run cools when it is told to stop.
  double quench_seconds = 0.25;
  double quench_heat = 0.3;

  // Descent.
  /// The share of its time that a run's last task may take again, to descend.
  double descent_share = 0.04;
  /// The longest path in a cross exchange or a path insertion.
  int longest_path = 4;
  /// How many positions a path may move within its route.
  int farthest_shift = 30;
  /// Random cross exchanges in one kick of the iterated local search.
  int kick_exchanges = 2;

  // Strategy.
  /// Lengths of runs, in iterations for each stop at 100 stops: the least for a plan worth
  /// recombining, and that past which more runs beat longer ones.
  double founder_length = 60;
  double ample_length = 1300;
  /// Only a fresh run dissolves routes, so where vehicles have a price it should be this long.
  double fleet_founder_length = 700;
  /// With a budget for fewer such plans, a single run is better.
  int fewest_founders = 4;
  /// Past this many stops a ladder is better than breeding, whatever the budget.
  int most_bred_stops = 200;
  /// The share of the budget for fresh runs; the rest recombines their plans.
  double fresh_share = 0.35;
  /// How hot a run from a given plan starts, with the least and with an ample budget.
  double least_reheat = 0.25;
  double most_reheat = 0.75;
  /// The longest task in seconds, which is also the most work that a lost worker takes with it.
  double longest_task = 2;
  /// The first task in seconds; it brings a first plan and the speed of the search.
  double first_task = 0.1;
  /// The fewest stops and routes worth a region of their own.
  int region_stops = 150;
  int region_routes = 5;
  /// How often regions should be drawn anew in a run, and how often at least: fewer borders against
  /// overhead.
  double region_rounds = 80;
  double fewest_region_rounds = 12;
  /// The fewest and the most iterations for each stop that such a round should have.
  double least_region_length = 4;
  double region_length = 80;
  /// The seconds, for each stop, that a coordinator takes to hand out a task and to check it. A
  /// round lasts long enough for one to feed every route, and this many more.
  double handling_seconds = 2.5e-6;
  double spare_handlings = 16;

  // The ladder. Lengths are in iterations for each stop.
  /// The least budget that leaves a share of the last rung for polishing, and that share.
  double polished_length = 600;
  double polish_share = 0.375;
  /// Runs lose more than polishing does from being spread over routes, so the share grows by this
  /// much with each doubling of them, up to the second number.
  double polish_share_step = 0.08;
  double most_polish_share = 0.65;
  /// The share of its length by which a rung may be late before its runs hurry.
  double rung_delay = 0.25;
  /// The share of the budget for each rung of runs before the last, and for polishing their plans.
  double rung_share = 0.15;
  double rung_polish_share = 0.05;
  /// The shortest run of the first rung, and the same where vehicles have a price.
  double scout_length = 150;
  double fleet_scout_length = 3000;
  /// How many runs of one rung there are at least for each of the next.
  double rung_ratio = 4;
  /// The length past which more runs on the last rung beat longer ones.
  double longest_run = 100'000;
  /// How hot the runs of later rungs start: more keeps less of their elite's structure.
  double rung_heat = 0.75;
  /// How far apart elites stay, against the mean of the first rung's plans.
  double rung_spacing = 0.25;

  // Polishing.
  /// The elites that a task takes legs from, once the stage's first tasks have tried all.
  int donors = 2;
  /// How often parallel tasks would merge their plans if they polished for the whole budget.
  double polish_rounds = 27;
  /// The stops of the smallest region, its iterations for each, and its fewest routes.
  double polish_stops = 110;
  double polish_length = 140;
  int polish_routes = 4;
  /// The power of a region's iterations with which its stops grow.
  double polish_growth = 0.35;
  /// The share of regions that should bring a gain. If fewer do, regions grow, by this logarithm
  /// each time.
  double polish_success = 0.15;
  double polish_effort_step = 0.06;
  /// How much dearer, in cost scales for each stop, half of the annealed regions should come back.
  /// Too cold a region returns to where it was, and too hot a one has nothing to offer.
  double polish_loss = 0.008;
  double polish_heat_step = 0.02;
  /// The warmth at which a region's cooling ends; set partitioning does the rest for less.
  double polish_end = 0.08;
  /// A traded cycle of legs is mended only if it costs less than this many cost scales, and until
  /// this many iterations have brought no gain.
  double most_mended_loss = 8;
  double mending_patience = 15;

  // Recombining.
  /// More elites keep more variety, and each gets less work.
  int elites = 16;
  /// How far apart elites must be at first, against the mean of the fresh runs' plans.
  double spacing = 0.4;
  /// How often a child has two parents. The others are mutants: one parent, reheated in one area.
  double cross_chance = 0.93;
  /// How often such a child takes legs from the second parent, and not whole routes.
  double edge_assembly_chance = 0.7;
  /// The largest share of the legs in which they differ that it takes.
  double most_donated = 0.55;
  /// Iterations for each stop of a child's focus: better children against more of them.
  double child_length = 120;
  /// The fewest stops in that focus, and those in a mutant's.
  int least_focus = 12;
  int mutant_stops = 60;
  /// How hot they start, on average. A hotter child mends more, and keeps less of its parents.
  double child_heat = 0.38;
  double mutant_heat = 0.75;
  /// The share by which one child may be hotter or colder than that.
  double heat_spread = 0.3;
  /// Iterations for each stop between two searches among the routes met.
  double partition_interval = 150;
  /// How many stops those routes may have in all, how many routes a search considers, and how many
  /// of their entries it may read: better plans against time.
  int pooled_stops = 500'000;
  int partition_columns = 4000;
  int partition_work = 10'000'000;
};

}  // namespace flexvrp
