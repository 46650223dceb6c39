"""Only the submitter talks to a road server."""

import json
import zipfile

import pytest

from faulty_osrm import FaultyOsrm

ORDERS = "id,lat,lon\ndepot,50,8\na,50.01,8.02\n"


@pytest.fixture
def server():
    with FaultyOsrm() as server:
        yield server


def test_submit_fetches_and_the_job_holds_no_url(running, server, tmp_path):
    (tmp_path / "orders.csv").write_text(ORDERS)
    flags = ("--osrm", server.url, "--iterations", 10, "-o", "map.geojson", "-o", "plan.xlsx")
    job = running("submit", "orders.csv", *flags).stdout.split()[0]
    assert [target.split("/")[1] for target in server.targets] == ["table", "route"]
    assert running.plans(job)[0]["cost"] == pytest.approx(6)  # 0.03 degrees, there and back.
    route = json.loads((tmp_path / "map.geojson").read_text())["features"][1]
    assert [8.02, 50] in route["geometry"]["coordinates"]
    stored = running.redis("HGETALL", f":job:{job}")
    assert "done" in stored
    assert server.url not in stored

    running("result", job, "--osrm", server.url, "-o", "again.geojson", "-o", "again.xlsx")
    assert (tmp_path / "again.geojson").read_text() == (tmp_path / "map.geojson").read_text()
    for book in ("plan.xlsx", "again.xlsx"):
        assert "xl/workbook.xml" in zipfile.ZipFile(tmp_path / book).namelist()


def test_no_service_fetches_a_url_that_a_job_names(running, server):
    places = {"depots": [{"id": 0, "lat": 50, "lon": 8}], "stops": [{"id": 1, "lat": 51, "lon": 8}]}
    problem = places | {"vehicles": [{"id": "van"}]}
    url = f"{server.url}/table/v1/driving/8,50;8,51"
    entries = {
        'the field "osrm" is unknown': ("problem", ORDERS, "osrm", server.url),
        "cannot name a file": ("problem", ORDERS, "times", url),
        "must hold all its data": ("problem", json.dumps(problem | {"travel": {"time": url}})),
        "unknown key": ("problem", json.dumps(problem | {"travel": {"osrm": server.url}})),
    }
    for reason, fields in entries.items():
        job = running.redis("XADD", ":queue", "*", *fields)
        assert reason in running.await_state(job, "failed")["reason"]
    assert server.targets == []
