"""Large problems and jobs, and the cluster's limits."""

import json
from contextlib import closing

import redis

from large_cluster import LargeCluster, write_problems
from rig import PREFIX, write_problem
from scale import Load, measure, watch


def xadd(cluster, **fields):
    return redis.Redis(port=cluster.port).xadd(PREFIX + "queue", fields).decode()


def test_reading_a_large_problem_holds_up_no_other_job(cluster):
    large = cluster.submit(
        cluster.problem(stops=450, with_matrix=True), "--time", 0.1, "--priority", 1
    )
    small = cluster.submit(cluster.problem(), "--time", 0.1)
    coordinator = cluster.coordinator("--log-level", "debug")
    coordinator.await_log(f"job={small} took the job up")
    cluster.worker()
    for job in (large, small):
        cluster.await_state(job, "done")
    # The large one has the first claim, but is read on another thread.
    assert small in next(line for line in coordinator.log().splitlines() if "goes to" in line)


def test_a_large_entry_that_is_bad_or_too_large_fails_alone(running):
    bad = xadd(running, problem="{" + " " * 2**20)
    huge = xadd(running, problem=" " * (64 * 2**20))
    fine = xadd(running, problem=running.problem().read_text() + " " * 2**20, iterations=10)
    assert "problem: line 1" in running.await_state(bad, "failed")["reason"]
    assert "larger than 64 MiB" in running.await_state(huge, "failed")["reason"]
    running.await_state(fine, "done")
    assert running.redis("XLEN", ":queue") == "0"


def test_too_many_problems_are_refused_before_any_is_read(cluster, tmp_path):
    (tmp_path / "a.json").write_text("not read")
    said = cluster("submit", *["a.json"] * 50_001, status=2).stderr
    assert "50001 problems are more than the 50000 of one job" in said
    assert cluster.status()["jobs"] == []


def test_a_new_coordinator_takes_up_just_the_unfinished_problems_of_every_page(cluster):
    write_problems(cluster.directory / "night", 4000, stops=2)
    job = cluster.submit("night", "--iterations", 1, "--accept", "far-place")
    for name in ("0", "999"):
        cluster.redis("HSET", f":job:{job}:states", name, "done")
    problems = cluster.status(job)["problems"]
    assert [each["name"] for each in problems] == sorted(map(str, range(4000)))
    assert [each["name"] for each in problems if each["state"] == "done"] == ["0", "999"]
    cluster.coordinator().await_log("problems to plan: 3998")


def test_simulated_workers_plan_a_batch_and_many_single_jobs(binary):
    for as_jobs in (False, True):
        load = Load(120, stops=20, seconds=0.3, workers=20, slots_each=2, as_jobs=as_jobs)
        assert 0 < measure(binary, load).busy <= 1  # It raises unless all plans pass.


def test_a_damaged_or_large_problem_among_those_read_ahead_holds_up_no_other(binary, tmp_path):
    write_problems(tmp_path / "night", 200, stops=5)
    large = write_problem(tmp_path / "night" / "60.json", stops=1200)
    large.write_text(large.read_text().replace('"id": "s', '"id": "' + "s" * 900))  # Above 1 MiB.
    with closing(LargeCluster(binary, tmp_path, workers=0, slots_each=40)) as cluster:
        job = cluster.command("submit", tmp_path / "night", "--time", 0.3)
        damaged = cluster.server.hget(f"{PREFIX}job:{job}:hashes", "150")
        cluster.server.hset(f"{PREFIX}problem:{damaged}", "0", "{}")
        cluster.workers.join()
        cluster.meanwhile(lambda: watch(cluster, job))
        states = cluster.server.hgetall(f"{PREFIX}job:{job}:states")
        assert {name for name, state in states.items() if state != "done"} == {"150"}
        assert "missing or damaged" in cluster.server.hget(f"{PREFIX}job:{job}:reasons", "150")


def test_more_workers_join_than_the_usual_limit_on_open_files(binary, tmp_path):
    limited = tmp_path / "limited"
    limited.write_text(f'#!/bin/sh\nulimit -Sn 64\nexec "{binary}" "$@"\n')
    limited.chmod(0o755)
    with closing(LargeCluster(limited, tmp_path, workers=100, slots_each=1)) as cluster:
        assert len(json.loads(cluster.command("status", "--json"))["workers"]) == 100
