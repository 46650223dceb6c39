"""What each released version wrote still opens, and means the same. See record_version.py."""

import json
import shutil
from pathlib import Path

import pytest

VERSIONS = Path(__file__).resolve().parent.parent / "versions"


@pytest.fixture(autouse=True, params=sorted(path.name for path in VERSIONS.iterdir()))
def old_plan(request, tmp_path):
    """Puts one version's files in the test's directory."""
    shutil.copytree(VERSIONS / request.param, tmp_path, dirs_exist_ok=True)
    return json.loads((tmp_path / "plan.json").read_text())


def assert_keeps(new, old, place=""):
    """Every old value is there still. New keys may join them."""
    if isinstance(old, dict):
        for key in old:
            assert key in new, f"{place}.{key}"
            assert_keeps(new[key], old[key], f"{place}.{key}")
    elif isinstance(old, list):
        assert len(new) == len(old), place
        for at, pair in enumerate(zip(new, old, strict=True)):
            assert_keeps(*pair, f"{place}[{at}]")
    else:
        assert new == pytest.approx(old, abs=1e-6), place


def test_this_version_is_recorded(flexvrp):
    assert (VERSIONS / flexvrp("--version").stdout.split()[1]).is_dir()


def problems_in(directory):
    """Each with the name of its plans. The second, with every rule, is there from 0.2.0 on."""
    rules = [("rules.json", "rules-plan")] if (directory / "rules.json").exists() else []
    return [("problem.json", "plan"), *rules]


def test_the_problem_file_loses_nothing(flexvrp, tmp_path):
    for problem, _ in problems_in(tmp_path):
        old = json.loads((tmp_path / problem).read_text())
        assert_keeps(json.loads(flexvrp("convert", problem).stdout), old)


def test_a_plan_file_gets_the_same_times_and_costs(flexvrp, tmp_path):
    for problem, name in problems_in(tmp_path):
        old = json.loads((tmp_path / f"{name}.json").read_text())
        del old["search"]
        for stop in old["unserved"]:
            del stop["reason"]  # For people, so its words may change.
        files = [file for file in tmp_path.glob(f"{name}.*") if file.suffix != ".pickle"]
        assert len(files) == 3
        for file in files:
            assert_keeps(flexvrp.json("check", problem, file), old)


@pytest.fixture
def restored(no_redis):
    """A Redis that has loaded the old snapshot."""
    server = no_redis.spawn("redis-server", "--bind", "127.0.0.1", "--port", no_redis.port)
    server.await_log("Ready to accept")
    no_redis.redis(
        "CONFIG", "SET", "appendonly", "yes"
    )  # At the start, it would skip the snapshot.
    return no_redis


def test_stored_jobs_and_plans_can_be_read(restored, old_plan):
    jobs = restored.status()["jobs"]
    states = ["cancelled", "done", "failed", "queued", "queued", "running"]
    assert sorted(job["state"] for job in jobs) == states
    done = next(job["id"] for job in jobs if job["state"] == "done")
    assert restored.submit("problem.json", "--key", "done") == done
    (plan,) = restored.plans(done)
    assert plan["cost"] == pytest.approx(old_plan["cost"])


def test_unfinished_jobs_go_on_and_leave_no_key_behind(restored, old_plan):
    jobs = restored.status()["jobs"]
    running = next(job["id"] for job in jobs if job["state"] == "running")
    before = restored.status(running)["problems"][0]
    first_record = restored.plans(running)[0]["search"]["history"][0]
    coordinator = restored.coordinator()
    restored.worker()
    for job in jobs:
        if job["state"] in ("queued", "running"):
            (plan,) = restored.plans(job["id"], "--wait")
            assert plan["cost"] == pytest.approx(old_plan["cost"])
        if job["id"] == running:  # Only the old checkpoint has the times of its first plans.
            assert plan["search"]["history"][0] == pytest.approx(first_record)
    assert restored.status(running)["problems"][0]["iterations"] > before["iterations"] > 0
    assert "error" not in coordinator.log()

    for job in jobs:
        restored("delete", job["id"])
    assert restored.redis("KEYS", ":job:*") + restored.redis("KEYS", ":problem:*") == ""


def test_a_job_that_waited_for_a_newer_worker_no_longer_says_so(cluster):
    job = cluster.submit(cluster.problem("day"), "--time", 600)
    cluster.redis("HSET", f":job:{job}", "reason", "waiting")  # As release 0.2.0 stored it.
    cluster.redis("HSET", f":job:{job}:reasons", "day", "waiting")
    cluster.coordinator()
    cluster.worker()
    assert cluster.await_plan(job)["reason"] is None and cluster.status(job)["reason"] is None
