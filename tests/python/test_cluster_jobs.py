"""Cluster and Job, on a real Redis with a real coordinator and worker."""

import datetime
import pickle
import threading

import pytest

import flexvrp
from flexvrp import InputError
from rig import eventually, free_port
from small_problems import line, scattered


def test_a_job_gives_a_plan_for_each_problem_in_order(servers, examples):
    cluster = flexvrp.Cluster(servers.url)
    job = cluster.submit([scattered(), line(), examples / "bakery.json"], iterations=300, seed=5)
    assert (job.status().state, job.results()) == ("queued", [None] * 3)
    with pytest.raises(TimeoutError, match="is still queued"):
        job.wait(timeout=0)

    servers.coordinator()
    servers.worker()
    plans = pickle.loads(pickle.dumps(job)).wait()
    assert [plan.problem.name for plan in plans] == ["scattered", "problem", "bakery"]
    assert [plan.to_dict() for plan in plans] == servers.plans(job.id)
    assert (plans[1].cost, plans[1].search.seed) == (40, 5)
    assert job.status() == servers.status(job.id)
    assert cluster.status().jobs[0].id == job.id

    job.delete()
    with pytest.raises(InputError, match=job.id):
        job.status()


def test_the_options_are_those_of_submit(servers, monkeypatch):
    monkeypatch.setenv("FLEXVRP_REDIS", servers.url)
    cluster = flexvrp.Cluster()
    deadline = datetime.datetime(2100, 1, 31, 5, 30, tzinfo=datetime.UTC)
    options = {"priority": -3, "deadline": deadline, "keep": datetime.timedelta(hours=1)}
    job = cluster.submit(line(), key="monday", vehicles=2, initial=[["b", "a"]], **options)
    status = job.status()
    assert (status.priority, status.key, status.deadline) == (-3, "monday", deadline.timestamp())
    assert float(servers.redis("HGET", f":job:{job.id}", "keep")) == 3600
    again = cluster.submit(line(), key="monday", vehicles=2)
    assert again.id == cluster.job(key="monday").id == job.id
    with pytest.raises(InputError, match=f"job {job.id} has the key"):
        cluster.submit(line(), key="monday", vehicles=3)
    assert flexvrp.Cluster(prefix="other").status().jobs == []


def test_a_redis_that_could_lose_the_job_must_be_accepted(servers):
    servers.redis("CONFIG", "SET", "appendonly", "no")
    cluster = flexvrp.Cluster(servers.url)
    with pytest.raises(ConnectionRefusedError, match="appendonly yes.*`accept` volatile-redis"):
        cluster.submit(line())
    assert cluster.status().jobs == []
    for accept in ("volatile-redis", ["volatile-redis"]):
        assert cluster.submit(line(), accept=accept).status().state == "queued"


def test_no_plan_is_saved_over_what_its_job_was_read_from(servers):
    servers.coordinator()
    servers.worker()
    file = servers.problem()
    (plan,) = flexvrp.Cluster(servers.url).submit(file, iterations=10).wait()
    with pytest.raises(InputError, match="read from this file"):
        plan.save(file)


def test_a_job_that_is_not_kept_stays_until_its_plans_are_read(servers):
    servers.coordinator()
    servers.worker()
    cluster = flexvrp.Cluster(servers.url)
    job = cluster.submit(line(), iterations=10, keep=0)
    eventually(lambda: job.status().state == "done")
    assert job.wait()[0].cost == 40
    eventually(lambda: cluster.status().jobs == [])
    assert (job.status().state, job.results()[0].cost) == ("done", 40)


def test_nothing_is_queued_of_a_job_with_a_fault(servers):
    cluster = flexvrp.Cluster(servers.url)
    for problems, options, message in [
        ([line(), line(depots=[])], {}, "depots: at least one is needed"),
        ([], {}, "at least one is needed"),
        ([line()], {"seconds": -1}, "`seconds`: expected a number"),
        ([line()], {"deadline": "2001-01-01T00:00"}, "`deadline`: .* has passed"),
        ([line()], {"initial": [None, None]}, "has 2 plans for 1 problems"),
    ]:
        with pytest.raises(InputError, match=message):
            cluster.submit(problems, **options)
    assert cluster.status().jobs == []


def test_a_cancelled_job_keeps_its_best_plan(servers):
    servers.coordinator()
    servers.worker()
    job = flexvrp.Cluster(servers.url).submit(scattered(), seconds=3600)
    eventually(lambda: job.results()[0])
    with pytest.raises(InputError, match="is running; cancel it first"):
        job.delete()
    job.cancel()
    with pytest.raises(flexvrp.JobError, match="is cancelled"):
        job.wait()
    assert job.results()[0].feasible


def test_waiting_outlasts_a_restart_of_redis(servers, monkeypatch):
    job = flexvrp.Cluster(servers.url).submit(line(), iterations=10)
    steps = [servers.server.end, servers.start_redis, servers.coordinator, servers.worker]
    sleep = threading.Event().wait

    class Clock:
        """Each pause between two looks at the job takes one of the steps."""

        monotonic = staticmethod(flexvrp._cluster.time.monotonic)
        sleep = staticmethod(lambda seconds: steps.pop(0)() if steps else sleep(seconds))

    monkeypatch.setattr(flexvrp._cluster, "time", Clock)
    assert job.wait()[0].cost == 40


def test_a_redis_that_is_away_or_refuses(servers):
    port = free_port()
    with pytest.raises(ConnectionError, match=str(port)):
        flexvrp.Cluster(f"redis://127.0.0.1:{port}").submit(line())
    servers.redis("CONFIG", "SET", "requirepass", "right")
    with pytest.raises(ConnectionRefusedError) as caught:
        flexvrp.Cluster(servers.url.replace("//", "//:mistaken@")).status()
    assert "mistaken" not in str(caught.value)
    with pytest.raises(InputError, match="redis://"):
        flexvrp.Cluster("http://127.0.0.1")


def test_a_batch_with_seeds_its_summary_and_its_elites(servers):
    servers.coordinator()
    servers.worker()
    cluster = flexvrp.Cluster(servers.url)
    job = cluster.submit([scattered(), {"stps": []}], seeds=2, keep_going=True, iterations=900)
    eventually(lambda: job.status().state == "failed")
    planned, bad = flexvrp.summary(job).problems
    assert (planned.runs, bad.state) == (2, "failed") and "stps" in bad.reason
    assert job.elites("scattered.seed-2")[0].cost == pytest.approx(job.results()[1].cost)
    assert flexvrp.summary(job).problems == [planned, bad]

    with pytest.warns(flexvrp.InputWarning, match="no plan for problem"):
        later = cluster.submit([scattered(), line()], initial=job, iterations=1)
    assert later.wait()[0].cost <= planned.cost + 1e-9
