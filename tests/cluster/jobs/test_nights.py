"""A night's run and an experiment, from `submit` to `summary`."""

import json
import time

import pytest

from cluster_rig import Dashboard
from rig import eventually, write_problem

QUICK = ["--iterations", 400]
FEW_VANS = [{"id": "van", "count": 2, "capacity": 50}]


def summary_of(cluster, *arguments, status=0):
    found = json.loads(cluster("summary", *arguments, "--json", status=status).stdout)
    return {each["name"]: each for each in found["problems"]}


def events_of(cluster):
    entries = json.loads(cluster.redis("--json", "XRANGE", ":events", "-", "+"))
    return [dict(zip(fields[::2], fields[1::2], strict=True)) for _, fields in entries]


def test_a_night_with_a_bad_file_and_too_few_vans(running, tmp_path, page):
    for number in range(28):
        write_problem(tmp_path / "tonight" / f"depot-{number}.json", 10 + 3 * number, number)
    write_problem(tmp_path / "tonight" / "short.json", 69, vehicles=FEW_VANS)
    (tmp_path / "tonight" / "typo.json").write_text('{"stps": []}')
    night = ["submit", "tonight", "--keep-going", "--total-time", 3, "--key", "monday"]
    queued = running(*night, status=2)
    job = queued.stdout.strip()
    assert "typo.json" in queued.stderr and running(*night, status=2).stdout == queued.stdout
    status = running.await_state(job, "failed")

    first_screen = running("summary", "monday", "-o", "night.html", status=1).stdout.splitlines()[
        :6
    ]
    unserved = status["unserved"]
    faults = ["typo has no plan: tonight/typo.json", f"short leaves {unserved} required stops"]
    assert first_screen[0].startswith("Planned 29 of 30 problems") and unserved > 30
    assert all(fault in "".join(first_screen) for fault in faults)
    page.open(tmp_path / "night.html")
    assert all(fault in page.text("#faults") for fault in faults)
    assert page.each("#faults", "node.getBoundingClientRect().bottom")[0] < 900
    assert page.texts("#problems b")[:2] == ["typo", "short"] and not page.has_bad_numbers()

    running("result", job, "-o", "plans", status=2)
    of_job, of_files = (summary_of(running, source, status=1) for source in (job, "plans"))
    assert {n: each["cost"] for n, each in of_job.items()} == {
        n: each["cost"] for n, each in of_files.items()
    }

    assert f"{unserved} required stops unserved" in running("status").stdout
    running.leader.await_log(f"{unserved} of its 69 stops are required and unserved")
    end = {"event": "failed", "job": job, "failed": "1", "unserved": str(unserved), "late": "0"}
    assert events_of(running)[-1] == end
    dashboard = Dashboard(running)
    page.open(dashboard.url)
    page.until(lambda: f"{unserved} unserved in all" in page.text("#ended"))
    assert page.texts("#ended .name b")[:2] == ["typo", "short"]
    running("delete", job)
    metrics = dashboard.metrics()
    assert (metrics["unserved_stops_total",], metrics["failed_jobs_total",]) == (unserved, 1)
    assert metrics["last_success_timestamp_seconds",] == 0


def test_a_late_job_is_no_success(cluster):
    dashboard = Dashboard(cluster)
    late = cluster.submit(cluster.problem(), *QUICK, "--deadline", "2100-01-01T00:00Z")
    cluster.redis("HSET", f":job:{late}", "deadline", 1)
    assert dashboard.metrics()["overdue_jobs",] == 1
    coordinator = cluster.coordinator()
    cluster.worker()
    cluster.await_state(late, "done")
    coordinator.await_log("the job is late")
    assert events_of(cluster)[-1]["late"] == "1" and "is late" in cluster("summary", late).stdout
    assert cluster.status()["last_success"] is None

    ended = cluster.await_state(cluster.submit(cluster.problem(), *QUICK), "done")["ended"]
    metrics = dashboard.metrics()
    assert (metrics["late_jobs_total",], metrics["overdue_jobs",]) == (1, 0)
    assert metrics["last_success_timestamp_seconds",] == ended


def test_an_experiment_is_one_job_and_each_run_can_be_repeated(running, tmp_path):
    running.problem("a", stops=60)
    (tmp_path / "list.csv").write_text("file,name,best_known,capacity\na.json,x,500,30\na.json,y,,")
    job = running.submit("--list", "list.csv", "--seeds", 3, "--seed", 5, "--iterations", 3000)
    plans = running.plans(job, "--wait")
    assert [plan["search"]["seed"] for plan in plans] == [5, 6, 7, 5, 6, 7]
    costs = [plan["cost"] for plan in plans[:3]]
    found = summary_of(running, job)
    assert (found["x"]["runs"], found["x"]["cost"], found["y"]["gap"]) == (3, min(costs), None)
    assert found["x"]["mean_gap"] == pytest.approx(100 * (sum(costs) / 1500 - 1))

    [plan] = running.plans(job, "x.seed-6")
    assert len(running.plans(job, "y")) == 3 and plan["routes"] == plans[1]["routes"]
    assert 'the nearest is "x.seed-6"' in running("result", job, "x.sed-6", status=2).stderr
    search = plan["search"]
    assert search["job"] == job and search["repeatable"] and len(search["history"]) >= 20
    again = json.loads(running("solve", "a.json", *search["options"], "--json").stdout)
    assert again["routes"] == plan["routes"]


def test_a_search_that_gained_slots_can_be_repeated(running):
    job = running.submit(running.problem(stops=400), "--iterations", 700_000)
    running.await_plan(job)
    running.worker("--threads", 2)
    [plan] = running.plans(job, "--wait")
    options = plan["search"]["options"]
    assert plan["search"]["repeatable"] and any("--threads-from" in word for word in options)
    assert (
        json.loads(running("solve", "day.json", *options, "--json").stdout)["cost"] == plan["cost"]
    )


def test_a_job_starts_from_the_plans_of_another(running):
    files = [running.problem(name, stops=120, seed=seed) for seed, name in enumerate("ab")]
    good = running.plans(running.submit(files[0], "--iterations", 30_000, "--key", "old"), "--wait")
    done = running("submit", *files, "--initial", "old", "--iterations", 1, "--wait", "--json")
    again = json.loads(done.stdout.splitlines()[0])
    assert again["cost"] <= good[0]["cost"] + 1e-9 and not again["search"]["repeatable"]
    assert "no plan for b, which starts from nothing" in done.stderr
    assert "there is no job" in running("submit", *files, "--initial", "new", status=2).stderr
    said = running("submit", files[0], running.problem("c", seed=9), "--resume", *QUICK).stderr
    assert "--resume finds no stored plan for c;" in said


def test_one_entry_holds_several_problems(running):
    text = running.problem().read_text()
    fields = [
        "name",
        "a",
        "problem",
        text,
        "name",
        "b",
        "problem",
        "{",
        "name",
        "c",
        "problem",
        "[",
    ]
    strict = running.redis("XADD", ":queue", "*", *fields)
    reason = running.await_state(strict, "failed")["reason"]
    assert "problem-2: " in reason and "problem-3: " in reason

    flags = ["keep-going", 1, "seeds", 2, "iterations", 99]
    job = running.redis("XADD", ":queue", "*", *fields, *flags)
    states = {
        each["name"]: each["state"] for each in running.await_state(job, "failed")["problems"]
    }
    assert states == {"a.seed-1": "done", "a.seed-2": "done", "b": "failed", "c": "failed"}
    later = running.redis("XADD", ":queue", "*", *fields[:4], "initial", job, "iterations", 1)
    assert (
        running.plans(later, "--wait")[0]["cost"] <= summary_of(running, job, status=1)["a"]["cost"]
    )


def test_status_and_delete_take_the_same_filters(cluster):
    def listed(*filters):
        return [job["id"] for job in cluster.status(*filters)["jobs"]]

    old, new, waiting, other = (
        cluster.submit(cluster.problem(), "--key", key) for key in ["n-1", "n-2", "n-3", "x"]
    )
    for job in (old, new, other):
        cluster("cancel", job)
    cluster.redis("HSET", f":job:{old}", "ended", time.time() - 3 * 86400)
    assert listed("--state", "queued") == [waiting] and listed("--older-than", "2d") == [old]
    assert listed("--key-like", "n-*", "--newer-than", "1h") == [new, waiting]
    assert cluster("delete", "--key-like", "n-*").stdout.split() == [old, new]
    assert listed() == [waiting, other]
    cluster("delete", status=2)
    cluster("delete", other, "--state", "done", status=2)


def test_the_pool_shows_in_the_command_in_redis_and_on_the_dashboard(running, tmp_path, page):
    running.worker("--name", "garage")
    running.first_worker.terminate()
    running.first_worker.wait()
    job = running.submit(running.problem(stops=100), "--iterations", 200_000)
    [plan] = running.plans(job, "--wait")
    elites = json.loads(running("elites", job, "day", "--json", "-o", "pool").stdout)
    assert (elites[0]["cost"], elites[0]["difference"]) == (pytest.approx(plan["cost"]), 0)
    assert len(elites) > 1 and all(0 < each["difference"] <= 1 for each in elites[1:])
    assert {each["worker"] for each in elites} == {"garage"}
    second = json.loads(running("check", "day.json", "pool/day.elite-2.json", "--json").stdout)
    assert second["cost"] == pytest.approx(elites[1]["cost"])

    stored = json.loads(running.redis("HGET", f":job:{job}:elites", "day"))
    origins = {each["id"]: each["origin"] for each in stored["lineage"]}
    children = [each for each in stored["lineage"] if each["origin"] == "recombination"]
    assert stored["elites"] == elites and children
    assert {origins[parent] for each in children for parent in each["parents"]} == {"start"}

    page.open(Dashboard(running).url)
    page.until(lambda: page.count("#ended .links a"))
    page.click("#ended .links a:last-child")
    page.until(lambda: len(page.rows("#pool")) == len(elites))
    assert page.count(".chart circle.start") == list(origins.values()).count("start")
    assert page.count("path.descent") >= len(children) and not page.has_bad_numbers()


def test_an_idle_worker_leaves_and_the_queue_says_how_many_it_could_use(cluster):
    dashboard = Dashboard(cluster)
    lonely = cluster.worker("--exit-when-idle", 0.1)
    assert lonely.wait(30) == 1 and "no coordinator answers" in lonely.log()
    job = cluster.submit(cluster.problem(), "--seeds", 3, "--threads", 2, "--time", 0.6)
    assert dashboard.metrics()["wanted_slots",] == 6
    cluster.coordinator().await_log("took the job up")
    assert cluster.worker("--exit-when-idle", 1.5).wait(60) == 0
    assert cluster.status(job)["state"] == "done" and dashboard.metrics()["wanted_slots",] == 0
    eventually(lambda: cluster.status()["workers"] == [])
