"""A key stands for one set of problems, and a queue entry says each thing once."""

import json

import pytest

QUICK = ("iterations", 10)


def add(cluster, *fields):
    return cluster.redis("XADD", ":queue", "*", *fields)


def test_other_problems_under_a_key_are_refused_with_the_job_that_has_it(cluster):
    a, b = cluster.problem("a"), cluster.problem("b", seed=2)
    monday = cluster.submit(a, b, "--key", "night")
    stored = sorted(cluster.redis("KEYS", "*").split())

    def refuse(*arguments):
        refused = cluster("submit", *arguments, "--key", "night", status=2)
        assert f'job {monday} has the key "night"' in refused.stderr and not refused.stdout

    refuse(a)
    refuse(b, a)
    refuse(a, b, cluster.problem("c"))
    refuse(a, b, "--vehicles", 7)
    assert cluster.submit(a, b, "--key", "night") == monday
    refuse(a, cluster.problem("b", seed=3), "-o", "plans")  # Tuesday's, under the same name.
    assert sorted(cluster.redis("KEYS", "*").split()) == stored

    cluster("cancel", monday)
    cluster("delete", monday)
    assert cluster.submit(a, b, "--key", "night") != monday


def test_of_racing_submissions_under_one_key_only_one_gets_an_id(cluster):
    files = [cluster.problem(str(seed), seed=seed) for seed in range(6)]
    racers = [cluster.start("submit", file, "--key", "night") for file in files]
    assert sorted(racer.wait(60) for racer in racers) == [0, 2, 2, 2, 2, 2]
    cluster.services = [each for each in cluster.services if each not in racers]
    assert len(cluster.status()["jobs"]) == 1


def test_an_entry_with_a_taken_key_fails_unless_it_repeats_that_job(cluster):
    monday, tuesday = (cluster.problem(seed=seed).read_text() for seed in (1, 2))
    first, twin, other = (
        add(cluster, "problem", text, "key", "night", "name", "day")
        for text in (monday, monday, tuesday)
    )
    cluster.coordinator()
    assert first in cluster.await_state(twin, "cancelled")["reason"]
    failed = cluster.await_state(other, "failed")
    assert f"job {first} has the key" in failed["reason"] and failed["key"] == "night"
    for job in (twin, other):
        cluster("delete", job)
        assert cluster.status("--key", "night")["id"] == first
    assert cluster.redis("KEYS", ":problem:*[^s]").count("problem:") == 1


def test_a_rejected_entry_keeps_its_key_and_name(cluster):
    job = add(cluster, "problem", "{", "key", "night", "name", "monday")
    awkward = add(cluster, "problem", "{", "name", "../" + "é" * 200)
    cluster.coordinator()
    cluster.await_state(job, "failed")
    status = cluster.status("--key", "night")
    assert (status["id"], status["key"], status["failed"]) == (job, "night", 1)
    assert [(each["name"], each["state"]) for each in status["problems"]] == [("monday", "failed")]
    said = cluster("result", "--key", "night", "--wait", status=1).stderr
    assert f"monday: {status['reason']}" in said
    # Of 200 bytes, 3 and 98 pairs are whole characters.
    assert cluster.await_state(awkward, "failed")["problems"][0]["name"] == "_._" + "é" * 98

    assert job in cluster("submit", cluster.problem(), "--key", "night", status=2).stderr
    for each in (job, awkward):
        cluster("delete", each)
    assert cluster.redis("KEYS", ":job:*") + cluster.redis("KEYS", ":keys") == ""


def test_an_entry_that_is_cancelled_unread_is_found_by_its_key_until_another_takes_it(cluster):
    job = add(cluster, "problem", "{", "key", "night")
    cluster("cancel", "--key", "night")
    assert cluster.status("--key", "night")["id"] == job
    later = cluster.submit(cluster.problem(), "--key", "night")
    cluster("delete", job)
    assert cluster.status("--key", "night")["id"] == later


def test_a_repeated_field_is_rejected(cluster):
    text = cluster.problem().read_text()
    repeats = {
        "seed": ("seed", 1, "seed", 2),
        "name": ("name", "a", "name", "b"),
        "resume": ("resume", 1, "resume", 0),
        "initial": ("initial", "Route #1: 1", "initial", "Route #1: 2"),
    }
    jobs = {field: add(cluster, "problem", text, *more) for field, more in repeats.items()}
    cluster.coordinator()
    for field, job in jobs.items():
        assert f'"{field}" is given more than once' in cluster.await_state(job, "failed")["reason"]


def test_a_rejected_entrys_reason_holds_no_password(cluster):
    url = "http://ann:hunter2@127.0.0.1/table"
    text = cluster.problem(travel={"time": url}).read_text()
    entries = [("problem", text), ("problem", "{", "time", url), (url, 1)]
    jobs = [add(cluster, *fields) for fields in entries]
    coordinator = cluster.coordinator()
    reasons = [cluster.await_state(job, "failed")["reason"] for job in jobs]
    assert "hunter2" not in "".join(reasons) + coordinator.log()


def test_every_value_of_a_repeatable_field_counts(running):
    sheet = "id,aa,bb\ndepot,0,0\nshop,3,4\n"
    job = add(running, "problem", sheet, "column", "x=aa", "column", "y=bb", *QUICK)
    plan = json.loads(running("result", job, "--wait", "--json").stdout)
    assert plan["cost"] == pytest.approx(10)  # There and back, 5 each way.
