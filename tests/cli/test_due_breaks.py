"""Only a short day may go without its break: `due_after`, its defaults, and each way in."""

import json
from pathlib import Path
from typing import Any

import pytest

from problems import save

QUICK = ["--iterations", 100, "--threads", 1]
NOON = [["12:00", "13:00"]]


def long_day(shift: list[Any], **rest: Any) -> dict[str, Any]:
    """Seven hours of driving, paid by the minute."""
    van = {"id": "van", "shift": shift, "duration_cost": 1, "breaks": [{"duration": 30, **rest}]}
    return {
        "depots": [{"id": "hub", "x": 0, "y": 0}],
        "vehicles": [van],
        "stops": [{"id": "a", "x": 210, "y": 0}],
    }


@pytest.mark.parametrize(
    ("shift", "rest", "due_after"),
    [
        (["05:00", "22:00"], {"windows": NOON}, 360),
        ([300, 1320], {"windows": NOON}, 360),
        ([300, "22:00"], {"windows": [[720, 780]]}, 360),
        (["05:00", "22:00"], {}, 360),
        ([300, 1320], {"windows": [[720, 780], [600, 610]]}, 780 - 300),
        (["300", 1320], {"windows": [[720, 780]]}, 780 - 300),
        ([300, 1320], {"windows": [[720, None]]}, 0),
        ([300, 1320], {}, 0),
        (["05:00", "22:00"], {"windows": NOON, "due_after": None}, 360),
        (["05:00", "22:00"], {"windows": NOON, "due_after": 420}, 420),
        (["05:00", "22:00"], {"windows": NOON, "due_after": 1e99}, 1e15),
    ],
)
def test_convert_writes_it_out_and_the_plan_keeps_it(
    flexvrp: Any, tmp_path: Path, shift: list[Any], rest: dict[str, Any], due_after: float
) -> None:
    given = save(tmp_path / "given.json", long_day(shift, **rest))
    converted = flexvrp("convert", given).stdout
    assert json.loads(converted)["vehicles"][0]["breaks"][0]["due_after"] == due_after
    (tmp_path / "converted.json").write_text(converted)
    assert flexvrp("convert", "converted.json").stdout == converted
    for file in (given, "converted.json"):
        plan = flexvrp.json("solve", file, *QUICK)
        assert plan["cost"] == pytest.approx(420 + 420 + (30 if due_after < 420 else 0))


def test_a_negative_one_is_refused(flexvrp: Any, tmp_path: Path) -> None:
    file = save(tmp_path / "day.json", long_day([0, 999], due_after=-1))
    assert "breaks[0].due_after: -1 is negative" in flexvrp("solve", file, status=2).stderr


def test_a_day_that_cannot_have_its_break_is_explained(flexvrp: Any, tmp_path: Path) -> None:
    day = long_day(["06:00", "22:00"], windows=NOON)
    day["vehicles"][0]["max_duration"] = 440
    file = save(tmp_path / "day.json", day)
    (left_out,) = flexvrp.json("solve", file, *QUICK, status=3)["unserved"]
    assert "the shortest day is 450 with its breaks" in left_out["reason"]

    # The goods are ready only after lunch.
    day = long_day(["06:00", "22:00"], windows=NOON)
    day["stops"][0]["release"] = "14:00"
    file = save(tmp_path / "day.json", day)
    (left_out,) = flexvrp.json("solve", file, *QUICK, status=3)["unserved"]
    route = {"vehicle": "van", "visits": [{"stop": "a"}]}
    given = save(tmp_path / "plan.json", {"routes": [route]})
    (broken,) = flexvrp.json("check", file, given, status=3)["violations"]
    assert broken["rule"] == "breaks"
    for sentence in (left_out["reason"], broken["message"]):
        assert "from 12:00 to 13:00; only a day of at most 360 may go without it" in sentence


@pytest.mark.parametrize(
    ("hours", "window", "start"),
    [("06:00,20:00", "10:00-13:00", 600), ("22:00,34:00", "02:00-03:00", 26 * 60)],
)
def test_a_sheets_break_is_due_after_six_hours(
    flexvrp: Any, tmp_path: Path, hours: str, window: str, start: int
) -> None:
    (tmp_path / "fleet.csv").write_text(
        "Driver,Shift start,Shift end,Cost per hour,Break (min),Break window\n"
        f"A,{hours},60,45,{window}\n"
    )
    for far, lunch in ((230, 45), (170, 0)):
        (tmp_path / "orders.csv").write_text(
            f"Name,Type,X,Y,Service (min)\nDC,depot,0,0,\nFar,,{far},0,20\n"
        )
        plan = flexvrp.json("solve", "orders.csv", "--fleet", "fleet.csv", *QUICK)
        assert plan["cost"] == pytest.approx(2 * far + (2 * far + 20 + lunch))
        if lunch:
            assert start <= plan["routes"][0]["breaks"][0]["start"] <= start + 180


@pytest.mark.parametrize("window", [[0, 50], [20000, 21000]])
def test_a_vroom_break_outside_the_shift_is_refused_as_vroom_does(
    flexvrp: Any, tmp_path: Path, window: list[int]
) -> None:
    rest = {"id": 1, "service": 60, "time_windows": [window]}
    given = {
        "vehicles": [{"id": 1, "start_index": 0, "time_window": [100, 10000], "breaks": [rest]}],
        "jobs": [{"id": 1, "location_index": 1}],
        "matrices": {"car": {"durations": [[0, 600], [600, 0]]}},
    }
    said = flexvrp("solve", save(tmp_path / "vroom.json", given), status=2).stderr
    assert "vehicles[0].breaks[0]: cannot be taken within the vehicle's time_window" in said
