"""Other solvers, each behind one function: solve(instance, seconds, seed) -> Outcome."""
