"""A job that keeps crashing the coordinator fails, and no other does."""

import json
import resource
from pathlib import Path

from cluster_rig import MockWorker
from replication import connect
from rig import eventually

QUICK = ("--iterations", 10)


def end_lease(cluster):
    """As if it had lapsed."""
    cluster.redis("DEL", ":coordinator")


def lose_coordinator_holding(cluster, tasks, before_end=lambda coordinator, worker: None):
    """Kills a new coordinator once it has handed out so many tasks. Returns their problems."""
    coordinator = cluster.coordinator()
    eventually(lambda: "took the job up" in coordinator.log())
    with MockWorker(cluster.endpoint) as worker:
        worker.send("hello", id="mock", name="mock", slots=2)
        problems = {worker.expect("assignment")["problem"] for _ in range(tasks)}
        before_end(coordinator, worker)
        coordinator.end()
    end_lease(cluster)
    return problems


def await_tries(cluster, job, problem, count):
    eventually(lambda: cluster.redis("HGET", f":job:{job}:tries", problem).split()[0] == str(count))


def test_a_job_fails_after_three_crashes_and_its_neighbour_does_not(cluster):
    poison = cluster.submit(cluster.problem("poison"), *QUICK, "--threads", 1, "--priority", 1)
    fine = cluster.submit(cluster.problem("fine", seed=2), *QUICK, "--threads", 1)
    cluster.redis("ZADD", ":active", 1, poison, 0, fine)  # So that both are taken up in one turn.
    for _ in range(2):
        assert lose_coordinator_holding(cluster, 2) == {"poison", "fine"}

    def answer(_, worker):
        await_tries(cluster, poison, "poison", 2)
        worker.send("outcome", ticket=worker.heard[-1]["ticket"], error="of no use")
        await_tries(cluster, poison, "poison", 3)

    assert lose_coordinator_holding(cluster, 1, answer) == {"poison"}
    assert cluster.redis("HGET", f":job:{fine}:tries", "fine").startswith("2 ")

    cluster.coordinator()
    cluster.worker()
    reason = cluster.await_state(poison, "failed")["reason"]
    assert "3 tries failed" in reason and "coordinator crashed" in reason and '"poison"' in reason
    cluster.await_state(fine, "done")
    cluster("submit", cluster.problem(), *QUICK, "--wait")
    assert cluster.redis("KEYS", ":job:*:tries") == ""


def test_a_job_is_not_blamed_for_crashes_while_it_is_with_the_workers(cluster):
    job = cluster.submit(cluster.problem("day"), *QUICK, "--threads", 1)
    for _ in range(2):
        lose_coordinator_holding(cluster, 1)
    for _ in range(3):
        lose_coordinator_holding(cluster, 1, lambda *_: await_tries(cluster, job, "day", 2))
    cluster.coordinator()
    cluster.worker()
    cluster.await_state(job, "done")


def test_a_coordinator_that_is_stopped_costs_no_try(cluster):
    def stop(coordinator, _):
        coordinator.terminate()
        assert coordinator.wait(30) == 0

    job = cluster.submit(cluster.problem(), *QUICK)
    for _ in range(4):
        lose_coordinator_holding(cluster, 1, stop)
    cluster.coordinator()
    cluster.worker()
    cluster.await_state(job, "done")


def test_a_job_that_gets_on_between_crashes_outlasts_any_number(cluster):
    job = cluster.submit(cluster.problem(), "--time", 600)
    cluster.worker()
    tasks = 0
    for _ in range(5):
        coordinator = cluster.coordinator()
        eventually(lambda before=tasks: cluster.status(job)["problems"][0]["tasks"] > before)
        coordinator.end()
        end_lease(cluster)
        tasks = cluster.status(job)["problems"][0]["tasks"]
    assert cluster.status(job)["state"] == "running"


def coordinator_short_of_memory(cluster):
    """It may take 48 MiB more than it has as a standby."""
    cluster.redis("SET", ":coordinator", "another")
    coordinator = cluster.coordinator()
    coordinator.await_log("standing by")
    size = int(Path(f"/proc/{coordinator.pid}/statm").read_text().split()[0])
    limit = size * resource.getpagesize() + 48 * 2**20
    resource.prlimit(coordinator.pid, resource.RLIMIT_AS, (limit, limit))
    end_lease(cluster)
    return coordinator


def test_an_entry_that_exhausts_the_memory_fails_after_three_coordinators(cluster):
    text = cluster.problem().read_text()
    client = connect(("127.0.0.1", cluster.port))
    fields = {"problem": text + " " * 60 * 2**20, "key": "huge"}
    huge = client.xadd("flexvrp:v1:queue", fields)
    behind = client.xadd("flexvrp:v1:queue", {"problem": text, "iterations": 10})
    for _ in range(3):
        assert coordinator_short_of_memory(cluster).wait(60) == 1
        assert "out of memory" in cluster.services[-1].log()

    end_lease(cluster)
    cluster.coordinator()
    cluster.worker()
    status = cluster.await_state(huge, "failed")
    assert "3 tries failed" in status["reason"] and status["key"] == "huge"
    assert json.loads(cluster("result", behind, "--wait", "--json").stdout)["feasible"]
