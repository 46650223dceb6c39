"""The promises of docs/guarantees.md, against real processes."""

import json
import signal

import msgpack
import pytest
import zmq

from cluster_rig import MockWorker, short_lease
from rig import PROTOCOL, SHARED_KEYS, eventually, free_port


def announced_costs(cluster):
    words = cluster.redis("XRANGE", ":events", "-", "+").splitlines()
    return [float(words[i + 1]) for i, word in enumerate(words) if word == "cost"]


def assert_ends_well(cluster, job):
    problem = cluster.await_state(job, "done")["problems"][0]
    costs = announced_costs(cluster)
    assert costs == sorted(costs, reverse=True)
    assert cluster.plans(job)[0]["cost"] == costs[-1]
    assert cluster.redis("XRANGE", ":events", "-", "+").splitlines().count("done") == 1
    return problem


@short_lease
@pytest.mark.parametrize("fault", [signal.SIGKILL, signal.SIGSTOP])
def test_a_lost_workers_task_goes_elsewhere(running, fault):
    job = running.submit(running.problem(stops=100), "--time", 600, "--threads", 1)
    running.await_plan(job)
    running.first_worker.send_signal(fault)
    running.worker("--name", "second")
    running.leader.await_log("was lost")
    eventually(
        lambda: any(w["name"] == "second" and w["tasks"] for w in running.status()["workers"])
    )
    if fault == signal.SIGSTOP:
        running.first_worker.send_signal(signal.SIGCONT)
        running.await_workers(2)


def test_a_worker_that_is_terminated_hands_in_its_best(cluster):
    coordinator = cluster.coordinator()
    worker = cluster.worker("--log-level", "debug")
    job = cluster.submit(cluster.problem(stops=500), "--time", 600)
    eventually(lambda: worker.log().count("begins") >= 2)
    worker.terminate()
    assert worker.wait(20) == 0
    coordinator.await_log(" left")
    eventually(lambda: cluster.await_plan(job)["tasks"] == worker.log().count("begins"))
    assert "lost" not in coordinator.log()


@short_lease
def test_a_restarted_coordinator_goes_on_with_the_budget_that_is_left(running):
    job = running.submit(running.problem(stops=100), "--time", 600)
    eventually(lambda: running.await_plan(job)["seconds"] > 1)
    running.leader.end()
    first = running.await_plan(job)
    successor = running.coordinator()
    eventually(lambda: running.await_plan(job)["tasks"] > first["tasks"])
    successor.terminate()
    successor.wait()
    second = running.await_plan(job)
    assert second["cost"] <= first["cost"] and second["seconds"] > first["seconds"]

    running.set_budget(job, second["seconds"])
    running.coordinator()
    assert assert_ends_well(running, job)["tasks"] == second["tasks"]


@short_lease
def test_a_standby_takes_over_and_the_old_coordinator_is_fenced(cluster):
    old = cluster.coordinator()
    old.await_log("leading")
    elsewhere = f"tcp://127.0.0.1:{free_port()}"
    standby = cluster.coordinator(endpoint=elsewhere)
    standby.await_log("standing by")
    cluster.worker("--coordinator", elsewhere)
    job = cluster.submit(cluster.problem(stops=100), "--time", 3)
    cluster.await_plan(job)

    old.send_signal(signal.SIGSTOP)
    standby.await_log("joined")
    old.send_signal(signal.SIGCONT)
    old.await_log("another coordinator has taken over")
    old.await_log("standing by")
    assert_ends_well(cluster, job)
    assert elsewhere in cluster.status()["coordinator"]

    standby.terminate()
    assert standby.wait(20) == 0
    eventually(lambda: cluster.endpoint in (cluster.status()["coordinator"] or ""))


def test_saving_is_fenced_idempotent_and_never_worsens_a_plan(cluster, root):
    def save(fence, state, unserved, cost, **more):
        progress = json.dumps({"unserved": unserved, "fleet": 0, "cost": cost, **more})
        arguments = (fence, job, "day", state, "", progress, "", f"plan {cost}", cost, "worker")
        parts = [
            "states",
            "progress",
            "checkpoints",
            "plans",
            "figures",
            "costs",
            "hashes",
            "reasons",
            "tries",
        ]
        keys = [
            f":job:{job}",
            *(f":job:{job}:{part}" for part in parts),
            *(f":{name}" for name in SHARED_KEYS),
        ]
        keys.append(":problem:" + cluster.redis("HGET", f":job:{job}:hashes", "day"))
        cluster.redis("EVAL", script, len(keys), *keys, "flexvrp:v1", *arguments, "", "")
        return cluster.redis("HGET", f":job:{job}:plans", "day")

    script = "".join((root / f"common/store/lua/{n}.lua").read_text() for n in ("prelude", "save"))
    script = script.replace("#!lua", "")
    job = cluster.submit(cluster.problem())
    cluster.redis("SET", ":fence", 2)
    with pytest.raises(AssertionError, match="FENCED"):
        save(1, "done", 0, 1)
    assert save(2, "running", 1, 2, unserved_priority=7) == "plan 2"
    assert save(2, "running", 3, 3, unserved_priority=6) == "plan 3"  # More, but less important.
    assert save(2, "running", 1, 5) == "plan 5"  # As 0.1.0 stores it, which means no priority.
    assert save(2, "running", 1, 4, unserved_priority=1) == "plan 5"
    assert save(2, "running", 0, 9) == "plan 9"  # Dearer, but it serves every stop.
    assert save(2, "done", 0, 10) == save(2, "done", 0, 10) == "plan 9"
    assert cluster.status(job)["done"] == 1


def test_a_lease_whose_grant_was_never_heard_is_taken_up_at_once(cluster):
    cluster.redis("SET", ":coordinator", "another")
    coordinator = cluster.coordinator(lease=3600)
    coordinator.await_log("standing by")
    cluster.redis("DEL", ":coordinator")
    coordinator.await_log("leading")
    # As when a request that had timed out runs after all: a new fence, and the lease still ours.
    cluster.redis("INCR", ":fence")
    eventually(lambda: coordinator.log().count("leading") == 2)


@short_lease
def test_a_restart_of_redis_loses_nothing(running):
    waiting = running.start("submit", running.problem(stops=100), "--time", 2, "--wait")
    job = eventually(waiting.log).split()[0]
    running.await_plan(job)
    running.server.end()
    assert "Redis at" in running("submit", running.problem(), status=1).stderr
    running.leader.await_log("stepped down")
    running.start_redis()
    assert_ends_well(running, job)
    assert waiting.wait(20) == 0


def test_a_full_redis_is_waited_out(running):
    doomed = running.submit(running.problem(), "--time", 600, "--priority", -1)
    job = running.submit(running.problem(stops=100), "--time", 1.5)
    running.await_plan(job)
    running.redis("CONFIG", "SET", "maxmemory", 1)
    assert "full" in running("submit", running.problem(), status=1).stderr
    running.leader.await_log("full")
    running.worker()
    running.await_workers(2)  # The list is stored as the lease is renewed.
    running("cancel", doomed)
    running("delete", doomed)
    running.redis("CONFIG", "SET", "maxmemory", 0)
    assert running.await_state(job, "done")["problems"][0]["cost"]
    assert "stepped down" not in running.leader.log()


@short_lease
def test_a_problem_that_keeps_killing_workers_fails_alone(cluster):
    coordinator = cluster.coordinator()
    files = (cluster.problem("poison"), cluster.problem("fine", seed=2))
    job = cluster.submit(*files, "--iterations", 200)
    for attempt in (1, 2, 3):
        with MockWorker(cluster.endpoint) as worker:
            worker.join()
            assert worker.expect("assignment")["problem"] == "poison"
        coordinator.await_log(f"try {attempt} of 3 failed")
    cluster.worker()
    poison, fine = cluster.await_state(job, "failed")["problems"]
    assert "3 tries failed" in poison["reason"] and fine["state"] == "done"
    assert "poison" in cluster("result", job, "-o", "out", status=1).stderr
    assert (cluster.directory / "out/fine.json").exists()


def test_wrong_plans_and_costs_are_not_stored(cluster):
    coordinator = cluster.coordinator()
    job = cluster.submit(cluster.problem(stops=2), "--time", 60)
    with MockWorker(cluster.endpoint) as worker:
        worker.join()
        for stops in ([0, 1], [0, 0, 1], [0, 99]):
            assignment = worker.expect("assignment")
            routes = [{"vehicle": 0, "stops": stops}]
            result = {"task": assignment["task"]["id"], "best": routes, "last": routes, "cost": 1}
            worker.send("outcome", ticket=assignment["ticket"], result=result)
        assert "misstates its cost" in cluster.await_state(job, "failed")["reason"]
    assert cluster.redis("EXISTS", f":job:{job}:plans") == "0"
    assert coordinator.log().count("dropped an answer of worker mock") == 3
    cluster.worker()
    cluster("submit", cluster.problem(), "--iterations", 10, "--wait")


def submit_one_stop(cluster):
    place = {"depots": [{"id": "d", "x": 0, "y": 0}], "stops": [{"id": "a", "x": 3, "y": 4}]}
    problem = cluster.directory / "day.json"
    problem.write_text(json.dumps(place | {"vehicles": [{"id": "van"}]}))
    return cluster.submit(problem, "--time", 600)


def serve_one_stop(worker, assignment):
    routes = [{"vehicle": 0, "stops": [0]}]
    result = {"task": assignment["task"]["id"], "best": routes, "last": routes, "cost": 10}
    worker.send("outcome", ticket=assignment["ticket"], result=result)


def test_a_result_that_comes_twice_counts_once(cluster):
    coordinator = cluster.coordinator()
    job = submit_one_stop(cluster)
    with MockWorker(cluster.endpoint) as worker:
        worker.join()
        first = worker.expect("assignment")
        serve_one_stop(worker, first)
        serve_one_stop(worker, first)
        worker.send("goodbye")
        coordinator.await_log(" left")
    coordinator.terminate()
    assert coordinator.wait(20) == 0
    stored = cluster.await_plan(job)
    assert (stored["cost"], stored["tasks"]) == (10, 1)


@short_lease
def test_a_result_that_comes_late_does_not_count(cluster):
    coordinator = cluster.coordinator()
    job = submit_one_stop(cluster)
    coordinator.await_log("took the job up")
    with MockWorker(cluster.endpoint) as worker:
        worker.join()
        assignment = worker.expect("assignment")
        coordinator.await_log("was lost")
        serve_one_stop(worker, assignment)
        worker.expect("rejoin")
    coordinator.terminate()
    assert coordinator.wait(20) == 0
    stored = cluster.status(job)["problems"][0]
    assert (stored["cost"], stored["tasks"]) == (None, 0)


def test_a_refused_plan_is_stored_later_though_no_result_betters_it(cluster):
    coordinator = cluster.coordinator()
    job = submit_one_stop(cluster)
    with MockWorker(cluster.endpoint) as worker:
        worker.join()
        assignment = worker.expect("assignment")
        cluster.await_state(job, "running")
        cluster.redis("CONFIG", "SET", "maxmemory", 1)
        for _ in range(200):
            serve_one_stop(worker, assignment)
            assignment = worker.expect("assignment")
        coordinator.await_log("full")
        cluster.redis("CONFIG", "SET", "maxmemory", 0)
    eventually(lambda: cluster.await_plan(job)["tasks"] == 200)
    assert cluster.plans(job)[0]["cost"] == 10
    assert announced_costs(cluster) == [10]


def test_an_incompatible_peer_is_told_so(running):
    with MockWorker(running.endpoint) as worker:
        worker.send("hello", protocol=PROTOCOL + 1, id="a", slots=1)
        assert f"protocol version {PROTOCOL + 1}" in worker.expect("refusal")["reason"]
        worker.send("hello", protocol=1, id="a", name="old", slots=1, rules=1)  # As 0.2.0 does.
        assert "run one release on the coordinator and" in worker.expect("refusal")["reason"]
        assert {message["type"] for message in worker.heard} == {"refusal"}
        worker.socket.send(b"\xdd\xff\xff\xff\xff")
        assert "malformed" in worker.expect("refusal")["reason"]
    running("submit", running.problem(), "--iterations", 10, "--wait")


def test_a_worker_leaves_a_coordinator_of_another_version(no_redis):
    with zmq.Context.instance().socket(zmq.ROUTER) as mock:
        mock.setsockopt(zmq.RCVTIMEO, 20_000)
        mock.bind(no_redis.endpoint)
        worker = no_redis.worker()
        peer, _ = mock.recv_multipart()
        refusal = {"protocol": 1, "type": "refusal", "reason": "version 1 is needed"}
        mock.send_multipart([peer, msgpack.packb(refusal)])
        assert worker.wait(20) == 1 and "version 1 is needed" in worker.log()
