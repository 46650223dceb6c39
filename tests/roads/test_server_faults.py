"""--osrm when the server, the URL or the problem is at fault."""

import base64
import json
import os
import pty
import signal
import subprocess

import pytest

from faulty_osrm import DRIP, DROP, HANG, answer
from rig import eventually, free_port

THREE = [(8, 50), (8.01, 50.01), (8.03, 50.02)]
BACKWARDS = [{"location": at} for at in THREE[::-1]]
MAPS = ("--vehicles", 1, "-o", "map.geojson", "-o", "plan.html", "-o", "plan.json")


@pytest.fixture
def fetch(flexvrp, orders, faulty):
    def run(*flags, url=faulty.url, places=THREE, **options):
        return flexvrp("convert", orders(places), "--osrm", url, *flags, **options)

    return run


def changed(**parts):
    return lambda target: (200, answer(target) | parts)


def test_faults_that_pass_are_tried_again(fetch, faulty):
    faults = [DROP, (503, "busy"), (429, "", [("Retry-After", 0)])]
    faulty.fault = lambda _: faults.pop(0) if faults else None
    done = fetch()
    assert json.loads(done.stdout)["travel"]["distance"][0] == [0, 2, 5]
    assert done.stderr.count("trying again") == 3


@pytest.mark.parametrize(
    ("fault", "status", "requests", "message"),
    [
        (lambda _: (500, {"code": "InternalError", "message": "no memory"}), 1, 4, "no memory"),
        (lambda _: (400, {"code": "NoSegment", "message": "at\x1b 2"}), 2, 1, r"at\x1b 2"),
        (lambda _: (200, {"code": "NoTable", "message": "No table found"}), 2, 1, "No table found"),
        (lambda _: (400, {"code": "TooBig", "message": "Too many"}), 2, 2, "Too many"),
        (lambda _: (403, {"message": "bad key"}), 1, 1, "bad key"),
        (lambda _: (404, "<html>nginx</html>"), 1, 1, "HTTP status 404"),
        (lambda _: (302, "", [("Location", "/elsewhere")]), 1, 1, "not followed"),
        (lambda _: (200, "<html>Log in</html>"), 1, 1, "is not OSRM's"),
        (lambda _: (200, "[]"), 1, 1, "is not OSRM's"),
        (lambda _: (200, " " * (65 << 20)), 1, 1, "above the limit of 64 MB"),
        (changed(distances=None), 1, 1, "distances: expected a square matrix"),
        (changed(durations=[[0]]), 1, 1, "has 1 rows, but 3 were asked for"),
        (changed(durations=[[0, -60, 1]] * 3), 1, 1, "durations[0][1]: -60 is negative"),
        (changed(sources=BACKWARDS, destinations=BACKWARDS), 2, 1, "another order"),
        (changed(sources=BACKWARDS[:2]), 1, 1, "sources: are not those asked for"),
        (changed(destinations=BACKWARDS), 2, 2, 'puts "depot" on two roads'),
    ],
    ids=range(16),
)
def test_a_bad_reply_is_named(fetch, faulty, fault, status, requests, message):
    faulty.fault = fault
    done = fetch(status=status)
    assert message in done.stderr
    assert faulty.url in done.stderr
    assert done.stdout == ""
    assert len(faulty.targets) == requests


@pytest.mark.parametrize("fault", [HANG, DRIP], ids=["silent", "dripping"])
def test_a_slow_server_times_out(fetch, faulty, fault):
    faulty.fault = lambda _: fault
    retried, failed = fetch("--osrm-timeout", 0.3, status=1).stderr.splitlines()[-2:]
    assert retried.endswith("timed out after 0.3 s; trying again")
    assert failed.endswith("timed out after 0.3 s")
    assert len(faulty.targets) <= 2  # A slow machine may give one up before it is sent.


def test_a_server_that_is_down(fetch):
    url = f"http://127.0.0.1:{free_port()}"
    assert f"{url}: cannot connect" in fetch(url=url, status=1).stderr


def test_no_road_and_a_tiny_negative_entry(fetch, faulty):
    faulty.fault = changed(distances=[[0, -0.1, None], [1000, 0, 1000], [1000, 1000, 0]])
    assert json.loads(fetch().stdout)["travel"]["distance"][0] == [0, 0, None]


def test_blocks_that_never_agree_on_a_waypoint_are_refused(fetch, faulty):
    def drifting(target):
        reply = answer(target)
        if "destinations=" in target:  # 0.001 degrees of latitude are 111 m.
            lon, lat = reply["destinations"][1]["location"]
            reply["destinations"][1] = {"location": [lon, lat + 0.001]}
        return 200, reply

    faulty.fault = drifting
    done = fetch(places=[(8 + n / 100, 50) for n in range(102)], status=2)
    assert 'puts "s1" on two roads, 111 m apart' in done.stderr
    assert done.stdout == ""


def test_a_proxy_that_limits_the_url_gets_smaller_blocks(fetch, faulty):
    faulty.fault = lambda target: (414, "") if len(target) > 600 else None
    done = fetch(places=[(8 + n / 100, 50) for n in range(40)])
    distances = json.loads(done.stdout)["travel"]["distance"]
    assert distances == [[abs(row - column) for column in range(40)] for row in range(40)]


@pytest.mark.parametrize(
    ("url", "start", "end"),
    [
        ("{}", "/table/v1/driving/8.000000,50.000000;", "=false"),
        ("HTTP://{}/", "/table/v1/driving/8.0", "=false"),
        ("http://{}/osrm/route/v1/bike/?key=a", "/osrm/table/v1/bike/8.0", "=false&key=a"),
    ],
)
def test_forms_of_the_url(fetch, faulty, url, start, end):
    fetch(url=url.format(faulty.url.removeprefix("http://")))
    [target] = faulty.targets
    assert target.startswith(start)
    assert target.endswith(end)


def test_a_login_is_sent_and_never_shown(fetch, faulty):
    url = faulty.url.replace("//", "//me:secret%40@") + "?key=secret"
    done = fetch("--log-level", "debug", url=url)
    assert faulty.logins == ["Basic " + base64.b64encode(b"me:secret@").decode()]
    assert "secret" not in done.stderr + done.stdout


@pytest.mark.parametrize(
    "url", ["", "bike=", "ftp://127.0.0.1", "http://", "127.0.0.1:99999", "127.0.0.1:1/a b"]
)
def test_bad_urls(fetch, url):
    assert "expected a URL such as" in fetch(url=url, status=2).stderr


@pytest.mark.parametrize(
    ("sheet", "message"),
    [
        ("id,x,y\ndepot,0,0\na,1,1\n", "needs latitudes and longitudes"),
        ("id,lat,lon\ndepot,50,8\na,120,8\n", "120 is outside"),
    ],
)
def test_places_that_are_not_on_a_map_are_not_sent(flexvrp, faulty, tmp_path, sheet, message):
    (tmp_path / "orders.csv").write_text(sheet)
    assert message in flexvrp("convert", "orders.csv", "--osrm", faulty.url, status=2).stderr
    assert faulty.targets == []


def test_a_terminal_shows_the_progress(fetch):
    screen, terminal = pty.openpty()
    places = [(8 + n / 1000, 50) for n in range(101)]
    fetch(places=places, stderr=terminal, env=os.environ | {"TERM": "xterm"})
    drawn = os.read(screen, 4096).decode()
    os.close(terminal)
    os.close(screen)
    assert "\rroads between 101 places: request 1 of 4" in drawn


def interrupted(flexvrp, faulty, *arguments, requests):
    """Sends SIGINT once the server has had so many requests."""
    command = flexvrp.command("solve", *arguments, "--osrm", faulty.url, "--osrm-timeout", 3600)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, cwd=flexvrp.directory, **pipes) as process:
        try:
            eventually(lambda: len(faulty.targets) == requests)
            process.send_signal(signal.SIGINT)
            said = process.communicate(timeout=60)[1]
        finally:
            process.kill()
    return process.returncode, said


def test_a_signal_ends_the_wait_for_matrices(flexvrp, orders, faulty):
    faulty.fault = lambda _: HANG
    status, said = interrupted(flexvrp, faulty, orders(THREE), requests=1)
    assert status == 1
    assert "stopped by a signal" in said


def test_a_signal_while_lines_are_fetched_keeps_the_plan(flexvrp, orders, faulty, lines):
    faulty.fault = lambda target: HANG if "/route/" in target else None
    status, said = interrupted(flexvrp, faulty, orders(THREE), *MAPS, "--iterations", 9, requests=2)
    assert status == 0
    assert "straight lines: stopped by a signal" in said
    assert len(lines()[0]["coordinates"]) == 4


@pytest.mark.parametrize(
    "fault",
    [DROP, (400, {"code": "NoRoute"}), (200, {"code": "Ok", "routes": []}), (200, "{")],
    ids=range(4),
)
def test_lines_that_cannot_be_fetched_lose_no_plan(flexvrp, orders, faulty, lines, tmp_path, fault):
    faulty.fault = lambda target: fault if "/route/" in target else None
    done = flexvrp("solve", orders(THREE), "--osrm", faulty.url, *MAPS, "--iterations", 9)
    assert done.stderr.count("1 of 1 routes are drawn as straight lines") == 1
    assert len(lines()[0]["coordinates"]) == 4
    assert json.loads((tmp_path / "plan.json").read_text())["cost"] == pytest.approx(10)
    assert (tmp_path / "plan.html").exists()
