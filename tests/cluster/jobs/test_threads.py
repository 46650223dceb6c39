"""The services' threads, all busy. scripts/test --sanitize-threads looks for their races."""

import signal
from concurrent.futures import ThreadPoolExecutor

import redis

from cluster_rig import Dashboard
from rig import PREFIX, eventually

PADDING = " " * 2**20  # An entry of this size is read on a thread of its own.


def test_slots_share_a_problem_through_a_recall_a_new_coordinator_and_a_signal(cluster):
    leader = cluster.coordinator()
    worker = cluster.worker("--threads", 4, "--log-level", "debug")
    file = cluster.problem(stops=60)

    def await_searches(job, count):
        def begun():
            lines = worker.log().splitlines()
            return sum(f"job={job} " in line and line.endswith("begins") for line in lines)

        eventually(lambda: begun() >= count)
        return begun()

    recalled = cluster.submit(file, "--time", 600, "--threads", 4)
    await_searches(recalled, 4)
    cluster("cancel", recalled)
    cluster.await_state(recalled, "cancelled")

    job = cluster.submit(file, "--time", 600, "--threads", 4)
    await_searches(job, 4)
    leader.terminate()
    assert leader.wait(30) == 0
    before = await_searches(job, 4)
    cluster.coordinator()
    await_searches(job, before + 4)
    worker.send_signal(signal.SIGTERM)
    assert worker.wait(30) == 0
    cluster.await_plan(job)


def test_large_problems_and_entries_are_read_at_once_and_sent_to_two_workers(cluster):
    files = [cluster.problem(f"p{n}", stops=450, seed=n, with_matrix=True) for n in range(2)]
    jobs = [cluster.submit(file, "--iterations", 2, "--threads", 2) for file in files]
    entry = {"problem": cluster.problem().read_text() + PADDING, "iterations": 2}
    with redis.Redis(port=cluster.port) as server:
        jobs += [server.xadd(PREFIX + "queue", entry).decode() for _ in range(2)]
    services = [cluster.coordinator("--log-level", "debug"), cluster.worker(), cluster.worker()]
    for job in jobs:
        cluster.await_state(job, "done")
        assert cluster.plans(job)[0]["feasible"]
    for service in reversed(services):
        service.terminate()
        assert service.wait(30) == 0


def test_the_dashboard_answers_many_at_once(running):
    job = running.submit(running.problem(), "--iterations", 10)
    running.await_state(job, "done")
    dashboard = Dashboard(running, "--log-level", "debug")
    paths = ["/", "/metrics", "/healthz", f"/jobs/{job}/plans/day.html", "/nowhere"] * 8
    with ThreadPoolExecutor(4) as threads:
        answers = list(threads.map(dashboard.ask, paths))
    assert [status for status, _ in answers] == [200, 200, 200, 200, 404] * 8
    assert len({body for _, body in answers[3::5]}) == 1
    dashboard.service.terminate()
    assert dashboard.service.wait(30) == 0
