"""Finding a job, getting its plans before `keep` takes them, and learning what is missing."""

import json
import re
import signal

import pytest

from rig import eventually

QUICK = ("--iterations", 10)


def job_keys(cluster):
    return cluster.redis("KEYS", ":job:*") + cluster.redis("KEYS", ":problem:*")


def expire_now(cluster):
    """Every submission first deletes the jobs that are due."""
    job = cluster.submit(cluster.problem("other", stops=2))
    cluster("cancel", job)
    cluster("delete", job)


def test_keep_0_gives_the_plans_and_then_leaves_nothing(running, tmp_path):
    files = [running.problem(name, seed=seed) for seed, name in enumerate("abc")]
    running("submit", *files, *QUICK, "--keep", 0, "-o", "out")
    assert sorted(plan.stem for plan in (tmp_path / "out").iterdir()) == ["a", "b", "c"]
    assert job_keys(running) == ""


@pytest.mark.parametrize("by_xadd", [False, True])
def test_every_waiter_gets_the_plan_however_late_it_looks(cluster, tmp_path, by_xadd):
    problem = cluster.problem()
    if by_xadd:
        fields = ("problem", problem.read_text(), *("iterations", 10, "keep", 0, "key", "k"))
        job = cluster.redis("XADD", ":queue", "*", *fields)
        second = ("result", "--key", "k", "--wait")
    else:
        job = cluster.submit(problem, *QUICK, "--keep", 0, "--key", "k")
        second = ("submit", problem, "--key", "k")
    waiters = [
        cluster.start("result", job, "--wait", "-o", "0.json"),
        cluster.start(*second, "-o", "1.json"),
    ]
    eventually(lambda: cluster.redis("SCARD", f":job:{job}:holds") == "2")
    for waiter in waiters:
        waiter.send_signal(signal.SIGSTOP)
    cluster.coordinator()
    cluster.worker()
    cluster.await_state(job, "done")
    for number, waiter in enumerate(waiters):
        expire_now(cluster)
        waiter.send_signal(signal.SIGCONT)
        assert waiter.wait(30) == 0
        assert json.loads((tmp_path / f"{number}.json").read_text())["feasible"]
    assert job_keys(cluster) == ""


def test_a_dead_waiter_holds_its_job_for_a_day(cluster):
    waiter = cluster.start("submit", cluster.problem(), "--keep", 0, "--wait")
    job = eventually(waiter.log).split()[0]
    waiter.end()
    cluster("cancel", job)
    expire_now(cluster)
    ended = cluster.status(job)["ended"]
    assert float(cluster.redis("ZSCORE", ":expiring", job)) == pytest.approx(ended + 86400, abs=1)

    cluster.redis("HSET", f":job:{job}", "ended", ended - 86401)
    cluster.redis("ZADD", ":expiring", ended - 1, job)
    expire_now(cluster)
    assert job_keys(cluster) == ""


def test_a_look_at_an_unfinished_job_does_not_hold_it(cluster):
    job = cluster.submit(cluster.problem(), "--keep", 0)
    assert "no plan" in cluster("result", job, status=1).stderr
    cluster("cancel", job)
    expire_now(cluster)
    assert job_keys(cluster) == ""


def test_an_entry_that_never_becomes_a_job_still_has_its_keep(cluster):
    def add(*fields):
        return cluster.redis("XADD", ":queue", "*", *fields)

    text = cluster.problem().read_text()
    cluster.submit(cluster.problem(), "--key", "taken")
    seconds = {
        add("problem", "{", "keep", "2h"): 7200,
        add("a-wrong-field", 1, "keep", "1.5d"): 129600,
        add("problem", text, "key", "taken", "keep", "30m"): 1800,
        (unread := add("problem", text, "keep", 900)): 900,
    }
    cluster("cancel", unread)
    unreadable = [add("problem", text, "keep", keep) for keep in ("soon", "-1", "nan", "inf", "")]
    gone = add("problem", "{", "keep", 0)
    cluster.coordinator()
    eventually(lambda: cluster("status", gone, status=None).returncode == 2)
    for job, keep in seconds.items():
        due = float(cluster.redis("ZSCORE", ":expiring", job))
        assert due == pytest.approx(cluster.status(job)["ended"] + keep, abs=0.01)
    for job in unreadable:
        assert "keep: expected a duration" in cluster.status(job)["reason"]
        assert cluster.redis("ZSCORE", ":expiring", job) == ""


@pytest.mark.parametrize("flag", [["--key"], []])
def test_every_command_finds_a_job_by_its_key(running, flag):
    named = [*flag, "night: é *"]
    job = running.submit(running.problem(), "--time", 600, "--key", named[-1])
    running.await_plan(job)
    running("priority", *named, -3)
    assert (running.status(*named)["id"], running.status(job)["priority"]) == (job, -3)
    running("cancel", *named)
    assert [json.loads(running("result", *named, "--json").stdout)] == running.plans(job)
    running("delete", *named)
    assert "no job" in running("status", *named, status=2).stderr


def test_a_key_that_looks_like_an_id_is_never_taken_for_one(cluster):
    first = cluster.submit(cluster.problem())
    second = cluster.submit(cluster.problem(), "--key", first)
    assert cluster.status(first)["id"] == first
    assert cluster.status("--key", first)["id"] == second
    cluster("cancel", first)
    cluster("delete", first)
    assert "--key" in cluster("cancel", first, status=2).stderr
    assert cluster.status(second)["state"] == "queued"


def test_a_job_is_named_exactly_once(cluster):
    job = cluster.submit(cluster.problem(), "--key", "k")
    for words, cause in [
        (["cancel"], "JOB or --key is required"),
        (["cancel", job, "--key", "k"], "either"),
        (["status", "--key", ""], "no job"),
        (["priority", job], "PRIORITY is required"),
        (["priority", "--key", "k", "high"], "PRIORITY: expected a whole number"),
    ]:
        assert cause in cluster(*words, status=2).stderr


def test_a_user_who_may_only_read_finds_and_fetches_a_job(running, root):
    job = running.submit(running.problem(), *QUICK, "--key", "k", "--keep", "1h")
    running.await_state(job, "done")
    (command,) = re.findall(r"ACL SETUSER viewer .*", (root / "docs/dashboard.md").read_text())
    running.redis(*command.split())
    url = f"redis://viewer:PASSWORD@127.0.0.1:{running.port}"
    assert running.plans("k", "--wait", "--redis", url) == running.plans(job)


def test_a_cancelled_job_that_lacks_plans_gives_the_others_and_fails(running, tmp_path):
    job = running.submit(running.problem("a"), running.problem("b"), "--time", 600)
    running.await_plan(job)
    running("result", job)  # The best so far of a job that goes on.
    running("cancel", job)
    said = running("result", job, "-o", "out", status=1).stderr
    assert "1 of its 2 problems got no plan" in said
    assert [plan.name for plan in (tmp_path / "out").iterdir()] == ["a.json"]
