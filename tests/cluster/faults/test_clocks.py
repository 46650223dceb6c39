"""Deadlines, and what counts against a problem's time. tests/coordinator has the exact shares."""

import signal
import time

from cluster_rig import MockWorker, short_lease
from rig import eventually

FAR = ("--deadline", "2100-01-01T00:00")


def move_deadline(cluster, jobs, seconds_from_now):
    """Only while no coordinator runs."""
    deadline = time.time() + seconds_from_now
    for job in jobs:
        cluster.redis("HSET", f":job:{job}", "deadline", deadline)


def test_ten_jobs_with_one_deadline_each_plan_for_a_tenth_of_the_time(cluster):
    jobs = [cluster.submit(cluster.problem(str(n)), "--time", 10**6, *FAR) for n in range(10)]
    move_deadline(cluster, jobs, 100_000)
    coordinator = cluster.coordinator()
    eventually(lambda: coordinator.log().count("took the job up") == 10)
    with MockWorker(cluster.endpoint) as worker:
        worker.join()
        assert 9_900 < worker.expect("assignment")["seconds_left"] < 10_000


def test_after_a_missed_deadline_a_job_gets_a_short_search_and_is_late(cluster):
    late = cluster.submit(cluster.problem(stops=250), "--time", 600, *FAR)
    punctual = cluster.submit(cluster.problem(), "--iterations", 10, *FAR)
    move_deadline(cluster, [late], -100)
    assert cluster.status(late)["late"] and not cluster.status(punctual)["late"]
    cluster.coordinator()
    cluster.worker()

    status = cluster.await_state(late, "done")
    assert status["late"] and "after its deadline" in status["reason"]
    assert status["problems"][0]["seconds"] > 0.99  # 0.5 s, and 2 ms for each of 250 stops.
    assert status["problems"][0]["unserved"] == 0
    assert "late" in cluster("status", late).stdout and "late" in cluster("status").stdout
    assert cluster.redis("HGET", f":job:{late}", "late") == "1"
    status = cluster.await_state(punctual, "done")
    assert (status["late"], status["reason"]) == (False, None)


@short_lease
def test_no_time_is_charged_while_the_only_worker_is_dead(cluster):
    coordinator = cluster.coordinator()
    job = cluster.submit(cluster.problem(stops=300), "--time", 1)
    with MockWorker(cluster.endpoint) as worker:
        worker.join()
        worker.expect("assignment")
    coordinator.await_log("was lost")  # After a lease, which is twice the budget.
    with MockWorker(cluster.endpoint) as worker:
        worker.join()
        assert worker.expect("assignment")["seconds_left"] == 1
        worker.send("goodbye")
    cluster.worker()
    problem = cluster.await_state(job, "done")["problems"][0]
    assert problem["unserved"] == 0 and problem["seconds"] > 0.99


def test_no_time_is_charged_while_the_only_worker_is_frozen(cluster):
    cluster.coordinator()
    worker = cluster.worker("--log-level", "debug")
    job = cluster.submit(cluster.problem(stops=100), "--time", 600)
    worker.await_log("begins")
    worker.send_signal(signal.SIGSTOP)
    frozen = time.time()
    tasks = worker.log().count("begins")
    time.sleep(3)
    thawed = time.time()
    worker.send_signal(signal.SIGCONT)
    eventually(lambda: cluster.await_plan(job)["tasks"] >= tasks)
    status = cluster.status(job)
    awake = (frozen - status["submitted"]) + (time.time() - thawed)
    assert status["problems"][0]["seconds"] < awake + 0.25  # That much is allowed for the network.
