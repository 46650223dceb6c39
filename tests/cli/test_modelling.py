"""Each answer of docs/modelling.md runs as written, and has the effect that the page claims."""

import json
import re
import shlex

import pytest
from pytest import approx


class Answer:
    """One section of the page, with the example that it runs."""

    def __init__(self, flexvrp, root, heading):
        sections = (root / "docs/modelling.md").read_text().split("\n## ")
        (section,) = [text for text in sections if text.startswith(f"{heading}\n")]
        self.flexvrp = flexvrp
        self.words = " ".join(section.split())
        (commands,) = re.findall(r"```sh\n(.*?)```", section, re.DOTALL)
        lines = [line.removeprefix("flexvrp ") for line in commands.splitlines()]
        self.plans = [self.run(line, root) for line in lines]
        self.plan = self.plans[0]

        source = (root / lines[0].split()[1]).read_text()
        self.problem = json.loads(source)
        quotes = re.findall(r"```json\n(.*?)```", section, re.DOTALL)
        assert quotes
        for quote in quotes:
            assert "".join(quote.split()) in "".join(source.split())

    def run(self, line, root):
        arguments = shlex.split(line.replace("--time 1", "--iterations 2000"), comments=True)
        return self.flexvrp.json(*arguments, cwd=root, status=3 if "exits with 3" in line else 0)

    def solve_edited(self, status=0):
        (self.flexvrp.directory / "edited.json").write_text(json.dumps(self.problem))
        return self.flexvrp.json("solve", "edited.json", "--iterations", 2000, status=status)

    def says(self, *phrases):
        for phrase in phrases:
            assert phrase in self.words


@pytest.fixture
def answer(flexvrp, root):
    return lambda heading: Answer(flexvrp, root, heading)


def stops(plan):
    return [[visit["stop"] for visit in route["visits"]] for route in plan["routes"]]


def clock(minutes):
    return f"{round(minutes) // 60:02}:{round(minutes) % 60:02}"


def starts(plan):
    visits = [visit for route in plan["routes"] for visit in route["visits"]]
    return {visit["stop"]: clock(visit["start"]) for visit in visits}


def durations(plan):
    return sorted(round(route["totals"]["duration"]) for route in plan["routes"])


def unserved(plan):
    return {entry["stop"] for entry in plan["unserved"]}


def test_a_lunch_break(answer):
    lunch = answer("A lunch break")
    # 08:30 + 200 of service is 11:50; then 30 of driving and 30 of lunch.
    (taken,) = lunch.plan["routes"][0]["breaks"]
    assert (clock(taken["start"]), taken["leg"]) == ("12:00", 1)
    assert starts(lunch.plan) == {"mill": "08:30", "school": "12:50"}
    lunch.says("lunch at 12:00", "school at 12:50")

    breaks = lunch.problem["vehicles"][0].pop("breaks")
    assert starts(lunch.solve_edited())["school"] == "12:20"

    lunch.problem["vehicles"][0]["breaks"] = breaks
    lunch.problem["stops"] = [{"id": "mill", "x": 30, "y": 0, "windows": [["08:30", "09:00"]]}]
    assert lunch.solve_edited()["totals"]["rest"] == 0
    breaks[0]["always"] = True
    assert lunch.solve_edited()["totals"]["rest"] == 30


def test_overtime(answer):
    overtime = answer("Overtime")
    # 80 of driving and 460 of service; the 60 beyond 480 add 0.25 each.
    assert durations(overtime.plan) == [540]
    assert overtime.plan["costs"]["overtime"] == approx(15)
    overtime.says("works 540 minutes", "60 minutes of overtime add 15", "`max_duration` of 500")

    overtime.problem["vehicles"][0]["max_duration"] = 500
    assert durations(overtime.solve_edited()) == [270, 330]


def test_returns(answer):
    returns = answer("Returns")
    assert stops(returns.plan) == [["shop", "cafe"]]
    (route,) = returns.plan["routes"]
    assert [route["loaded"], *(visit["on_board"] for visit in route["visits"])] == [[10], [2], [8]]

    # The other order is as short, but would have 10 - 2 + 8 on board.
    route["visits"].reverse()
    directory = returns.flexvrp.directory
    (directory / "problem.json").write_text(json.dumps(returns.problem))
    (directory / "plan.json").write_text(json.dumps(returns.plan))
    checked = returns.flexvrp.json("check", "problem.json", "plan.json", status=3)
    assert [violation["rule"] for violation in checked["violations"]] == ["capacity"]


def test_a_second_trip(answer):
    trips = answer("A second trip")
    # 30 out, 15 of service and 30 back; then 20 of reloading and 20 out.
    assert starts(trips.plan) == {"mill": "08:30", "yard": "09:15", "school": "09:55"}
    trips.says("reloads at 09:15", "school at 09:55", '"release": "11:00"')

    trips.problem["stops"][1]["release"] = "11:00"
    # The van also leaves as late as the mill allows, since it would only wait longer.
    assert starts(trips.solve_edited()) == {"mill": "09:00", "yard": "11:00", "school": "11:40"}
    del trips.problem["vehicles"][0]["reloads"]
    assert len(unserved(trips.solve_edited(status=3))) == 1


def test_a_late_fee(answer):
    fee = answer("A late fee")
    assert starts(fee.plan) == {"cafe": "08:40", "hotel": "10:00"}
    assert fee.plan["costs"]["window"] == approx(25)
    fee.says("cost 60 at the cafe", "the hotel's 25", "a fee of 80")

    fee.problem["stops"][1]["start_cost"][1]["cost"] = 80
    dearer = fee.solve_edited()
    assert stops(dearer) == [["hotel", "cafe"]]
    assert dearer["costs"]["window"] == approx(60)


def test_even_workloads(answer):
    even = answer("Even workloads")
    # Three services of 60 each, and out and back to 14 and to 20.
    assert [len(route) for route in stops(even.plan)] == [3, 3]
    assert durations(even.plan) == [208, 220]
    assert even.plan["totals"]["distance"] == approx(68)
    even.says("in 400 minutes", "in 208 and 220 minutes", "from 40 to 68")

    assert even.plan["costs"]["balance"] == approx(6)

    del even.problem["balance"]["over"]
    assert durations(even.solve_edited()) == [400]
    del even.problem["balance"]
    assert even.solve_edited()["totals"]["distance"] == approx(40)


def test_an_order_larger_than_a_van(answer):
    large = answer("An order larger than a van")
    brought = [{v["stop"]: v.get("parts") for v in each["visits"]} for each in large.plan["routes"]]
    assert sorted(brought, key=len) == [{"site": 10}, {"site": 5, "shop": None}]
    large.says("brings 10 parts", "brings 5")

    del large.problem["stops"][0]["split"]
    (left,) = large.solve_edited(status=3)["unserved"]
    assert "with split" in left["reason"]


def test_alternatives(answer):
    choice = answer("The home, the locker or the shop")
    assert (choice.plan["cost"], choice.plan["unserved"]) == (approx(40), [])
    choice.says("costs 40")

    choice.problem["stops"][2]["start_cost"] = [{"cost": 25}]
    assert sorted(stops(choice.solve_edited())[0]) == ["home", "shop"]


def test_the_usual_driver(answer):
    usual = answer("The usual driver")
    assert (usual.plan["cost"], usual.plan["costs"]["usual"]) == (approx(60), 0)
    usual.says("a distance of 60", "a price of 5", "for 45")

    usual.problem["stops"][0]["usual"]["cost"] = 5
    assert usual.solve_edited()["cost"] == approx(45)


def test_locks(answer):
    locks = answer("This stop first, or on that van")
    assert (stops(locks.plan), locks.plan["cost"]) == ([["key", "door", "gate"]], approx(75))
    locks.says("75 in place of 40")

    locks.problem["relations"] = [{"stops": ["door"], "at": "first"}]
    free = locks.solve_edited()
    assert (stops(free)[0][0], free["cost"]) == ("door", approx(40))


def test_a_longest_ride(answer):
    ride = answer("A longest ride")
    assert (stops(ride.plan), ride.plan["cost"]) == ([["home", "clinic", "farm"]], approx(80))
    ride.says("80 in place of 60")

    del ride.problem["shipments"][0]["max_ride"]
    assert ride.solve_edited()["cost"] == approx(60)


def test_replanning_at_noon(answer):
    noon = answer("Re-planning at noon")

    def served(plan):
        return dict(zip([route["vehicle"] for route in plan["routes"]], stops(plan), strict=True))

    assert set(served(noon.plan)["van 1"]) == {"mill", "load for cafe", "cafe", "school"}
    assert served(noon.plan)["van 2"] == ["dairy"]
    assert sorted(clock(route["departure"]) for route in noon.plan["routes"]) == ["12:00", "12:10"]
    # Van 1 goes 20, 30, -25, 0, and van 2 goes -20, -30, 0.
    assert noon.plan["cost"] == approx(10 + 55 + 25 + 10 + 30)

    # Without the skill, the school would go to the van that lacks its goods.
    school = noon.problem["stops"][1]
    del school["skills"]
    assert "school" in served(noon.solve_edited())["van 2"]

    # The limit of the work-around: van 2 has nothing left to do, and its way home is free.
    noon.problem["stops"] = noon.problem["stops"][:1]
    del noon.problem["shipments"]
    assert noon.solve_edited()["cost"] == approx(10 + 30)


def test_too_few_vehicles(answer):
    few = answer("Too few vehicles")
    one_van, two_vans = few.plans
    assert stops(one_van) == [["clinic"]]
    assert all(entry["reason"] for entry in one_van["unserved"])
    assert one_van["cost"] == approx(60 + 15)
    assert unserved(two_vans) == {"kiosk"}
    few.says("detour costs 40", "skipped for 15")

    clinic, shop, cafe, kiosk = few.problem["stops"]
    kiosk["skip_cost"] = 41
    assert unserved(few.solve_edited(status=3)) == {"shop", "cafe"}
    del clinic["priority"], few.problem["stops"][-1]
    assert unserved(few.solve_edited(status=3)) == {"clinic"}
    clinic["priority"], shop["priority"], cafe["priority"] = 3, 2, 2
    assert unserved(few.solve_edited(status=3)) == {"clinic"}


def test_parking_once(answer):
    parking = answer("Parking once for several orders")
    assert sorted(starts(parking.plan).values()) == ["08:20", "08:35"]
    assert durations(parking.plan) == [20 + 10 + 5 + 5 + 20]
    parking.says("arrives at 08:20", "starts at 08:35")


def test_goods_that_may_not_travel_together(answer):
    apart = answer("Goods that may not travel together")
    assert sorted(map(sorted, stops(apart.plan))) == [["cafe"], ["decorator", "office"]]
    assert apart.plan["cost"] == 80
    del apart.problem["apart"]
    assert apart.solve_edited()["cost"] == 60
    apart.says("80 in place of 60")


def test_the_sheets_columns_that_the_page_names(flexvrp, root, tmp_path):
    orders = {"Returns": 1, "Late cost": 2, "Priority": 3, "Skip cost": ""}
    fleet = {"Break": 30, "Break window": "12:00-13:00", "Max trips": 2, "Reload time": 20}
    fleet |= {"Overtime after": 480, "Overtime per hour": 15, "Max hours": 10}
    page = (root / "docs/modelling.md").read_text()
    assert [header for header in orders | fleet if f"`{header}`" not in page] == []

    def write(name, *rows):
        (tmp_path / name).write_text("".join(",".join(map(str, row)) + "\n" for row in rows))

    write(
        "orders.csv",
        ["Name", "X", "Y", "Demand", "Close", *orders],
        ["Depot", 0, 0, "", "", "", "", "", ""],
        ["Cafe", 1, 0, 2, "09:00", *orders.values()],
        ["Kiosk", 2, 0, 2, "", "", "", "", 15],
    )
    write("fleet.csv", ["Vehicle", "Capacity", *fleet], ["Van", 10, *fleet.values()])
    problem = json.loads(flexvrp("convert", "orders.csv", "--fleet", "fleet.csv").stdout)
    (cafe, kiosk), (van,) = problem["stops"], problem["vehicles"]
    assert (cafe["late_cost"], cafe["priority"], kiosk["skip_cost"]) == (2, 3, 15)
    assert cafe["pickup"] == 1
    assert van["breaks"] == [{"duration": 30, "windows": [[720, 780]], "due_after": 360}]
    assert van["reloads"] == {"at": ["Depot"], "service": 20, "max": 1}
    assert (van["overtime"], van["max_duration"]) == ({"after": 480, "cost": 0.25}, 600)
