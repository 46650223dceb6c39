"""Vehicle routing with soft time windows and flexible travel times.

    problem = flexvrp.read("day.json")
    plan = flexvrp.solve(problem, seconds=10)
    plan.save("plan.html")

The manual's page "Python" has more, and "File formats" explains every field.
"""

from flexvrp._batch import Batch, solve_batch
from flexvrp._certificates import trust_as_python_does
from flexvrp._cluster import Cluster, Job, JobError, Status
from flexvrp._core import VERSION
from flexvrp._errors import InputError, InputWarning
from flexvrp._plan import Plan, check
from flexvrp._plan_types import (
    Costs,
    LastLeg,
    Route,
    Search,
    TimedBreak,
    TimeSaved,
    Totals,
    Unserved,
    Violation,
    Visit,
)
from flexvrp._problem import Problem, read
from flexvrp._problem_types import (
    Alternatives,
    Balance,
    Break,
    Depot,
    Leg,
    Overtime,
    Piece,
    Profile,
    Relation,
    Reloads,
    Shipment,
    Stop,
    Tier,
    Travel,
    Usual,
    Vehicle,
    Weights,
)
from flexvrp._progress import Progress
from flexvrp._solve import Interrupted, solve
from flexvrp._summary import Summary, summary

__version__: str = VERSION
__all__ = [
    "Alternatives",
    "Balance",
    "Batch",
    "Break",
    "Cluster",
    "Costs",
    "Depot",
    "InputError",
    "InputWarning",
    "Interrupted",
    "Job",
    "JobError",
    "LastLeg",
    "Leg",
    "Overtime",
    "Piece",
    "Plan",
    "Problem",
    "Profile",
    "Progress",
    "Relation",
    "Reloads",
    "Route",
    "Search",
    "Shipment",
    "Status",
    "Stop",
    "Summary",
    "Tier",
    "TimeSaved",
    "TimedBreak",
    "Totals",
    "Travel",
    "Unserved",
    "Usual",
    "Vehicle",
    "Violation",
    "Visit",
    "Weights",
    "check",
    "read",
    "solve",
    "solve_batch",
    "summary",
]

trust_as_python_does()
