"""Jobs, as users submit, watch and fetch them."""

import json
import os
import re
import signal
import time
from itertools import accumulate

import pytest

from rig import eventually, write_problem

QUICK = ("--iterations", 200)


def test_a_batch_is_queued_with_nobody_up_and_planned_later(cluster, tmp_path):
    for seed in range(3):
        write_problem(tmp_path / "in" / f"{seed}.json", seed=seed, name="../same")
    job = cluster.submit("in", *QUICK)
    assert cluster.status(job)["state"] == "queued"
    assert "no plan" in cluster("result", job, status=1).stderr

    cluster.coordinator()
    cluster.worker("--threads", 2)
    cluster("result", job, "--wait", "-o", "out")
    names = [problem["name"] for problem in cluster.status(job)["problems"]]
    assert len(set(names)) == len(list((tmp_path / "out").iterdir())) == 3
    for seed, name in enumerate(names):
        plan = json.loads((tmp_path / "out" / f"{name}.json").read_text())
        checked = cluster.program.json("check", f"in/{seed}.json", f"out/{name}.json")
        assert checked["cost"] == pytest.approx(plan["cost"])
        assert json.loads(cluster.redis("HGET", f":job:{job}:plans", name)) == plan
        assert float(cluster.redis("ZSCORE", f":job:{job}:costs", name)) == plan["cost"]


@pytest.mark.parametrize("flags", [("--threads", 1, "--method", "ils"), ("--threads", 2)])
def test_the_options_of_solve_give_the_plan_of_solve(running, flags):
    arguments = (running.problem(stops=60), *QUICK, "--seed", 5, "--round", "nearest", *flags)
    remote = json.loads(running("submit", *arguments, "--wait", "--json").stdout)
    assert remote["routes"] == running.program.json("solve", *arguments)["routes"]
    assert remote["search"]["stopped_by"] == "iterations"


def test_a_job_without_a_budget_ends_when_it_is_done(running):
    plan = json.loads(running("submit", running.problem(stops=4), "--wait", "--json").stdout)
    assert plan["search"]["stopped_by"] == "converged"


def test_waiting_ends_as_solve_would(running, root, tmp_path):
    running("submit", root / "tests/cases/cannot-serve.json", *QUICK, "-o", "plan.json", status=3)
    assert json.loads((tmp_path / "plan.json").read_text())["unserved"]


def test_no_plan_is_written_over_its_problem(running):
    problem = running.problem()
    text = problem.read_text()
    running("submit", problem, *QUICK, "-o", ".", status=2)
    running("result", running.submit(problem, *QUICK), "--wait", "-o", ".", status=2)
    assert problem.read_text() == text


def test_doubts_stop_the_submitter_and_once_accepted_nobody_else(running, tmp_path):
    (tmp_path / "orders.csv").write_text("id,lat,lon\ndepot,52,5\na,52.1,5\nb,5,52\n")
    command = ("submit", "orders.csv", "--speed", 40, *QUICK)
    said = running(*command, status=2).stderr
    assert 'stop "b" (line 4)' in said and "swapped" in said
    assert running.status()["jobs"] == []
    running(*command, "--wait", *re.search(r"--accept \S+", said)[0].split())


def test_one_bad_file_or_flag_queues_nothing(cluster, tmp_path):
    good = cluster.problem()
    (tmp_path / "bad.json").write_text('{"stops": 3}')
    assert "bad.json" in cluster("submit", good, "bad.json", status=2).stderr
    for flag, value in [
        ("--deadline", "25:00"),
        ("--deadline", "2100-02-30T05:00"),
        ("--deadline", "2001-01-01T05:00"),
        ("--keep", "soon"),
        ("-o", "missing/plan.json"),
    ]:
        cluster("submit", good, flag, value, status=2)
    assert cluster.redis("DBSIZE") == "0"


@pytest.mark.parametrize("command", ["status", "result", "cancel", "delete"])
def test_an_unknown_job_is_bad_input(cluster, command):
    for job in ("1-0", "x:names"):
        assert "no job" in cluster(command, job, status=2).stderr


def test_a_key_makes_submitting_idempotent(cluster):
    key = 'night "1"\n\x1b'
    first = cluster.submit(cluster.problem(), "--key", key)
    assert (
        cluster.submit(cluster.problem(), "--key", key, "--deadline", "2001-01-01 05:00") == first
    )
    assert len(cluster.status()["jobs"]) == 1
    assert "\x1b" not in cluster("status").stdout


def test_deadlines_are_read_in_every_form(cluster):
    def deadline(text):
        return cluster.status(cluster.submit(cluster.problem(), "--deadline", text))["deadline"]

    cluster.environment["TZ"] = "EAST-2"
    assert deadline("2100-01-01T02:00") == deadline("2100-01-01 00:00:00Z") == 4102444800
    assert deadline("2100-01-01T01:30+01:30") == 4102444800
    before, next_one = time.time(), deadline("05:30")
    assert next_one % 86400 == 3.5 * 3600 and before < next_one <= time.time() + 86400


def test_a_deadline_shortens_the_budgets(cluster):
    files = [cluster.problem(name) for name in "abc"]
    job = cluster.submit(*files, "--time", 600, "--deadline", "2100-01-01T00:00")
    # A deadline this near might have passed before submit read it.
    cluster.redis("HSET", f":job:{job}", "deadline", time.time() + 3)
    cluster.coordinator()
    cluster.worker()
    assert cluster.await_state(job, "done")["done"] == 3


def test_priority_orders_the_queue_and_can_be_changed(cluster):
    jobs = [cluster.submit(cluster.problem(), *QUICK, "--priority", p) for p in (0, 5, 1)]
    cluster("priority", jobs[2], -1)
    cluster.coordinator()
    cluster.worker()
    ended = [cluster.await_state(job, "done")["ended"] for job in jobs]
    assert ended[1] <= ended[0] <= ended[2]


def test_cancelling_keeps_the_best_plan_and_frees_the_slot(running):
    job = running.submit(running.problem("a"), running.problem("b"), "--time", 600, "--priority", 1)
    waiting = running.start("result", job, "--wait")
    running.await_plan(job)
    assert running.plans(job)[0]["feasible"]
    assert "cancel it first" in running("delete", job, status=2).stderr

    running("cancel", job)
    assert [p["state"] for p in running.status(job)["problems"]] == ["cancelled"] * 2
    assert waiting.wait(20) == 1
    assert len(running("result", job, "--json", status=1).stdout.splitlines()) == 1
    running("submit", running.problem(), *QUICK, "--wait")


def test_interrupting_the_wait_leaves_the_job_running(running, tmp_path):
    waiting = running.start("submit", running.problem(), "--time", 600, "-o", "plan.json")
    job = eventually(waiting.log).split()[0]
    running.await_plan(job)
    waiting.send_signal(signal.SIGINT)
    assert waiting.wait(20) == 1
    assert json.loads((tmp_path / "plan.json").read_text())["feasible"]
    assert running.status(job)["state"] == "running"


def test_deleting_and_expiry_leave_no_keys(running):
    kept = running.submit(running.problem(), *QUICK, "--key", "a")
    running.submit(running.problem(), *QUICK, "--key", "b", "--keep", "0.2s")
    running.await_state(kept, "done")
    eventually(lambda: len(running.status()["jobs"]) == 1)
    assert running.plans(kept)  # The two shared one stored problem.
    running("delete", kept)
    left = {key.removeprefix("flexvrp:v1:") for key in running.redis("KEYS", "*").split()}
    assert left == {
        "queue",
        "events",
        "revision",
        "fence",
        "coordinator",
        "holder",
        "workers",
        "totals",
    }
    assert running.redis("XLEN", ":queue") == "0"


def test_resume_and_initial_start_from_earlier_plans(running):
    def cost(seed, *flags):
        arguments = (problem, "--iterations", 1, "--seed", seed, "--wait", "--json", *flags)
        return json.loads(running("submit", *arguments).stdout)["cost"]

    problem = running.problem(stops=150)
    costs = {seed: cost(seed, "-o", f"{seed}.json") for seed in range(1, 5)}
    best, *_, worst = sorted(costs, key=costs.get)
    assert costs[worst] > costs[best] + 1
    assert cost(worst, "--resume") <= costs[best] + 1e-6
    assert cost(worst, "--initial", f"{best}.json") <= costs[best] + 1e-6


def test_a_problem_of_several_chunks_arrives_whole(running):
    size = 601
    matrix = [[0 if i == j else 1000 + (i * j) % 997 for j in range(size)] for i in range(size)]
    problem = running.problem(stops=size - 1, travel={"distance": matrix})
    running("submit", problem, "--iterations", 10, "-o", "plan.json")
    running("check", problem, "plan.json")
    assert running.redis("HEXISTS", running.redis("KEYS", ":problem:*[^s]"), 1) == "1"


def test_prefixes_keep_clusters_apart(running):
    job = running.submit(running.problem(), "--prefix", "other")
    running("status", job, status=2)
    assert running.redis("HGET", f"other:v1:job:{job}", "state") == "queued"


def test_bad_queue_entries_fail_with_their_reason_and_block_nothing(cluster, tmp_path):
    text = cluster.problem(stops=1).read_text()
    (tmp_path / "matrix.csv").write_text("0,1\n1,0\n")
    with_file = json.dumps(json.loads(text) | {"travel": {"distance": "matrix.csv"}})
    bad = {
        "problem": ("problem", "{"),
        "is missing": ("time", 1),
        "time": ("problem", text, "time", "-1"),
        "unknown": ("problem", text, "tiem", 1),
        "cannot name a file": ("problem", text, "distances", "matrix.csv"),
        "file": ("problem", with_file),
        "initial": ("problem", text, "initial", "matrix.csv"),
    }
    jobs = {reason: cluster.redis("XADD", ":queue", "*", *fields) for reason, fields in bad.items()}
    fields = ("problem", text, "iterations", 10, "name", "mine", "key", "k")
    cancelled, good, twin = (cluster.redis("XADD", ":queue", "*", *fields) for _ in range(3))
    cluster("cancel", cancelled)
    assert len(cluster.status()["jobs"]) == len(bad) + 3

    cluster.coordinator()
    cluster.worker()
    assert cluster.plans(good, "--wait")[0]["problem"] == "mine"
    assert good in cluster.await_state(twin, "cancelled")["reason"]
    assert cluster.status(cancelled)["state"] == "cancelled"
    for reason, job in jobs.items():
        assert reason in cluster.await_state(job, "failed")["reason"]


def test_a_worker_searches_in_all_its_slots_even_with_fewer_cores(cluster):
    slots = os.cpu_count() + 2
    cluster.coordinator()
    worker = cluster.worker("--threads", slots, "--log-level", "debug")
    cluster.submit(cluster.problem(stops=100), "--time", 600)

    def most_at_once():
        events = re.findall(r"(begins|iterations)$", worker.log(), re.MULTILINE)
        return max(accumulate((1 if event == "begins" else -1 for event in events), initial=0))

    eventually(lambda: most_at_once() == slots)


def test_one_workers_plan_becomes_anothers_start(cluster):
    coordinator = cluster.coordinator("--log-level", "debug", "--log-format", "json")
    cluster.worker()
    cluster.worker()
    cluster.await_workers(2)
    job = cluster.submit(cluster.problem(stops=3), "--iterations", 120_000, "--starts", 4)
    cluster("result", job, "--wait")

    ran_on, handovers = {}, 0
    for line in map(json.loads, coordinator.log().splitlines()):
        if found := re.fullmatch(r"(.*) goes to worker (.*)", line["message"]):
            assert line["job"] == job
            ran_on[line["task"]] = found[2]
            parents = re.findall(r"\d+", found[1])
            if found[1].startswith(("restart", "recombine")):
                handovers += any(ran_on[parent] != found[2] for parent in parents)
    assert handovers > 0
