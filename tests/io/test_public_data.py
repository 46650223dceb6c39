"""Other people's files, where they are at hand."""

import json

import pytest


def test_published_solutions_have_their_published_cost(flexvrp, shared):
    solutions = sorted((shared / "data").glob("*/*.sol"))
    assert solutions
    for solution in solutions:
        problem = solution.with_suffix(".vrp" if solution.parent.name == "vrplib" else ".txt")
        flags = []
        if solution.stem.startswith(("CMT", "Golden")):
            flags = ["--round", "none"]
        elif solution.parent.name == "solomon" or "_10_" in solution.stem:
            flags = ["--round", "dimacs"]
        published = float(solution.read_text().split()[-1])
        if solution.stem.startswith("prizes"):
            published /= 10
        cost = flexvrp.json("check", problem, solution, *flags)["cost"]
        assert cost == pytest.approx(published, abs=0.006), solution.name


@pytest.mark.parametrize(("name", "distance"), [("C101", 828.94), ("R103", 1292.68)])
def test_sintef_solutions(flexvrp, shared, name, distance):
    folder = shared / "data" / "solomon"
    plan = flexvrp.json("check", folder / f"{name}.txt", folder / "sintef" / f"{name}.txt")
    assert plan["cost"] == pytest.approx(distance, abs=0.006)


def test_solomon_files_as_people_saved_them(flexvrp, shared):
    def read(file, *flags):
        problem = json.loads(flexvrp("convert", file, *flags).stdout)
        stops = [stop | {"id": ""} for stop in problem["stops"]]
        return stops, problem["vehicles"][0] | {"count": 0}

    files = sorted((shared / "data" / "as-saved").iterdir())
    assert files
    for file in files:
        if "garbled" in file.name:
            assert 'line 38, column "READY TIME"' in flexvrp("convert", file, status=2).stderr
            continue
        flags = []
        if file.suffix == ".csv" or "no-header" in file.name:
            assert "--capacity" in flexvrp("convert", file, status=2).stderr
            flags = ["--capacity", 200]
        stops, vehicle = read(shared / "data" / "solomon" / f"{file.name[:4]}.txt")
        assert read(file, *flags) == (stops[:25] if ".25." in file.name else stops, vehicle)
