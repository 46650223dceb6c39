"""The program's flags as keywords. Written by scripts/python_types.py; do not edit."""

import datetime
from collections.abc import Mapping, Sequence
from typing import Literal, TypedDict

from flexvrp._kinds import Duration, File, Id, Matrix, Table, Window


class ReadKeywords(TypedDict, total=False):
    vehicles: int | None
    """The size of the fleet"""
    capacity: float | Sequence[float] | None
    """Every vehicle's capacity, one number a load dimension"""
    shift: str | Window | None
    """Every vehicle's shift, such as 08:00-17:00"""
    open_routes: bool | None
    """Routes end at their last stop"""
    setup: Duration | None
    """Before a service, after coming from another place; for stops that give none"""
    apart: str | Sequence[Sequence[str]] | None
    """Kinds of stop that may not share a route; repeatable"""
    split: bool | None
    """Several trips may share an order that fits no vehicle"""
    split_all: bool | None
    """Several trips may share any order"""
    balance: Literal["work", "stops", "distance", "load"] | None
    """What to share fairly among the routes"""
    balance_cost: float | None
    """A unit above a route's fair share (1)"""
    objective: Literal["cost", "fleet"] | None
    """Least cost (default), or fewest vehicles and then least cost"""
    round: Literal["none", "dimacs", "nearest"] | None
    """Straight-line distances: exact, cut to one decimal, or whole"""
    encoding: str | None
    """Of files that are not UTF-8, such as windows-1252"""
    accept: str | Sequence[str] | Mapping[str, str | Sequence[str]] | None
    """Go on in spite of the doubt that an error names; repeatable"""
    costs: Literal["hard", "flexible"] | None
    """Hard windows (default), or priced windows and hurry"""
    penalty: float | None
    """Flexible: the price of a time unit early, late or saved (10)"""
    hurry: float | None
    """Flexible, or tradeoff on any file: the share of a leg to save (0.1)"""
    depot: Id | Sequence[float] | None
    """The depot's row, its label in a matrix, or its coordinates"""
    fleet: Table | None
    """A CSV file with one vehicle type a row"""
    distances: Matrix | None
    """A CSV matrix or an OSRM table reply"""
    times: Matrix | None
    """The same, for driving times"""
    speed: float | None
    """Distance a time unit; km/h with latitude and longitude"""
    service: Duration | None
    """For stops that give no service time"""
    early_cost: float | None
    """A time unit before a window (default: not allowed)"""
    late_cost: float | None
    """A time unit after a window (default: not allowed)"""
    usual_cost: float | None
    """Sending another vehicle than a stop's usual one"""
    time_unit: Literal["s", "min", "h"] | None
    """What plain numbers mean in the times of sheets and CSV matrices"""
    date: str | None
    """The day to plan, such as 2030-01-31, if the sheet has several"""
    sheet: str | Sequence[str] | Mapping[str, str | Sequence[str]] | None
    """A workbook's sheet of orders, fleet, distances or times; repeatable"""
    column: str | Sequence[str] | Mapping[str, str | Sequence[str]] | None
    """Read a field from this column, or ignore=HEADER; repeatable"""
    osrm: str | Sequence[str] | Mapping[str, str | Sequence[str]] | None
    """An OSRM server, for the matrices and the lines on maps; repeatable"""
    osrm_timeout: Duration | None
    """How long to wait for one reply (30)"""
    osrm_key_file: File | None
    """Holds what {key} stands for in a URL. Default: the key in $FLEXVRP_OSRM_KEY"""
    settings: File | None
    """A TOML file of flags, for those that are not given here"""


class SolveKeywords(ReadKeywords, total=False):
    seconds: Duration | None
    """Wall clock for each problem (up to 10; no limit with `iterations`)"""
    iterations: int | None
    """Stop after this much work; the plan is then repeatable"""
    threads: int | None
    """Threads to search on, or a cluster's slots for each problem"""
    seed: int | None
    """Of the random choices (1)"""
    starts: int | None
    """The least number of independent starts (1)"""
    method: Literal["anneal", "ils"] | None
    """Ruin and recreate (default), or iterated local search alone"""


class BatchKeywords(SolveKeywords, total=False):
    list: File | None
    """A sheet of problems: file, and perhaps name, best_known and flags"""
    seeds: int | None
    """Plan each problem this often, with the seeds from `seed` on"""
    total_time: Duration | None
    """Wall clock for all problems together; a larger one gets more"""
    keep_going: bool | None
    """Plan the good files, and record each bad one as failed"""


class SubmitKeywords(BatchKeywords, total=False):
    priority: int | None
    """Higher goes first; equal jobs share the slots (0)"""
    deadline: str | datetime.time | datetime.datetime | None
    """Shorten the searches to finish by 05:30 local time, or by 2030-01-31T05:30"""
    key: str | None
    """If a job has this key, print its id; refuse other problems"""
    keep: str | datetime.timedelta | None
    """Delete the job this long after its end, such as 12h or 7d (never)"""
    resume: bool | None
    """Start from the stored elites of the same problem"""
    replicas: int | None
    """Fail unless this many Redis replicas have the job within 5 s (0)"""


class RedisKeywords(TypedDict, total=False):
    redis_password_file: File | None
    """Default: $FLEXVRP_REDIS_PASSWORD_FILE, then $FLEXVRP_REDIS_PASSWORD"""
    sentinel_user: str | None
    """For redis+sentinel://. Default: $FLEXVRP_SENTINEL_USER"""
    sentinel_password_file: File | None
    """Default: $FLEXVRP_SENTINEL_PASSWORD_FILE, then $FLEXVRP_SENTINEL_PASSWORD"""
    redis_ca: File | None
    """For rediss://: whom to trust. Default: $FLEXVRP_REDIS_CA, then the system's"""
    redis_cert: File | None
    """Our certificate, if Redis asks for one. Default: $FLEXVRP_REDIS_CERT"""
    redis_key: File | None
    """Its private key. Default: $FLEXVRP_REDIS_KEY"""
    redis_tls_name: str | None
    """The name in Redis's certificate. Default: $FLEXVRP_REDIS_TLS_NAME, then its host"""
    prefix: str | None
    """Of every key. Default: $FLEXVRP_PREFIX, then flexvrp"""
