"""A deadline is shown as it was understood, and never read in a zone that nobody meant."""

from pathlib import Path

import pytest

AMSTERDAM = Path("/usr/share/zoneinfo/Europe/Amsterdam")
needs_zones = pytest.mark.skipif(not AMSTERDAM.exists(), reason="tzdata is not installed")


@pytest.mark.parametrize(
    ("zone", "shown"),
    [
        ("", "UTC, in "),
        ("Etc/UTC", ", in "),
        ("WEST+3:30", "WEST (UTC-03:30), in "),
        ("<+03>-3", "+03 (UTC+03:00), in "),
        pytest.param("Europe/Amsterdam", "CEST (UTC+02:00), in ", marks=needs_zones),
        pytest.param(f":{AMSTERDAM}", "CEST (UTC+02:00), in ", marks=needs_zones),
    ],
)
def test_submit_says_how_it_read_the_deadline(cluster, zone, shown):
    cluster.environment["TZ"] = zone
    done = cluster("submit", cluster.problem(), "--deadline", "2100-07-01T05:30")
    assert "the deadline is 2100-07-01 05:30:00 " in done.stderr and shown in done.stderr
    assert cluster.status(done.stdout.strip())["state"] == "queued"


@pytest.mark.parametrize("zone", ["Europe/Amsterdm", "Europe", "Amsterdam", "+2", "/dev/null"])
def test_an_unknown_zone_is_refused_unless_the_deadline_has_its_own(cluster, zone):
    cluster.environment["TZ"] = zone
    said = cluster("submit", cluster.problem(), "--deadline", "05:30", status=2).stderr
    assert f'time zone "{zone}"' in said
    assert cluster.redis("DBSIZE") == "0"
    cluster.submit(cluster.problem(), "--deadline", "2100-01-01T05:30+01:00")


def test_a_known_zone_is_refused_without_the_zone_files(cluster, tmp_path):
    cluster.environment |= {"TZ": "Europe/Amsterdam", "TZDIR": str(tmp_path)}
    assert "tzdata" in cluster("submit", cluster.problem(), "--deadline", "05:30", status=2).stderr


def test_the_coordinator_says_how_it_read_an_entrys_deadline(cluster):
    cluster.environment["TZ"] = "EAST-2"
    fields = ("problem", cluster.problem().read_text(), "deadline", "2100-01-01T05:30")
    job = cluster.redis("XADD", ":queue", "*", *fields)
    cluster.coordinator().await_log(f"job {job} is 2100-01-01 05:30:00 EAST (UTC+02:00)")
    assert "Deadline   2100-01-01 05:30:00 EAST" in cluster("status", job).stdout
