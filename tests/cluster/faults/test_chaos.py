"""That the fault campaign's audit finds what it looks for. CI runs the campaign itself."""

import json
import random

import pytest
import redis

from audit import Audit
from chaos import check_resumption, rounds
from faults import NETWORK_FAULTS, PROCESS_FAULTS
from replication import connect
from rig import BrokenPromise


def test_the_audit_notices_each_kind_of_loss(running):
    job = running.submit(running.problem(), "--iterations", 10, "--wait").split()[0]
    cost = running.plans(job)[0]["cost"]
    server = connect(("127.0.0.1", running.port))
    with pytest.raises(redis.RedisError, match="no replica"):
        Audit(lambda: server, replicas=1).read(job)
    audit = Audit(lambda: server, replicas=0)
    with pytest.raises(BrokenPromise, match="not announced"):
        audit.check_end(job, "day", cost)
    assert audit.read(job) == "done" and audit.read("1-1") is None

    running.redis("ZINCRBY", f":job:{job}:costs", 1, "day")
    with pytest.raises(BrokenPromise, match="went from"):
        audit.read(job)
    running.redis("HSET", f":job:{job}:progress", "day", json.dumps({"tasks": 0}))
    with pytest.raises(BrokenPromise, match="to None"):
        audit.read(job)
    with pytest.raises(BrokenPromise, match="is stored"):
        audit.check_end(job, "day", cost + 1)
    running.redis("XADD", ":events", "*", "event", "done", "job", job)
    with pytest.raises(BrokenPromise, match="ended twice"):
        audit.read_events()

    running("delete", job)
    with pytest.raises(BrokenPromise, match="leaked.*coordinator"):
        audit.check_no_leak()
    running.leader.terminate()
    running.leader.wait(20)
    audit.check_no_leak()
    running.redis("XADD", ":queue", "*", "problem", "")
    with pytest.raises(BrokenPromise, match="left in the queue"):
        audit.check_no_leak()


def test_a_slow_failover_fails_the_campaign():
    check_resumption([0.4, 5])
    with pytest.raises(BrokenPromise, match="1 of 2 failovers"):
        check_resumption([0.4, 5.1])


def test_a_seed_fixes_the_faults_and_a_short_run_has_every_kind():
    kinds = PROCESS_FAULTS + NETWORK_FAULTS

    def names(seed):
        drawn = rounds(kinds, len(kinds), random.Random(seed))
        return [fault.name for together in drawn for fault in together]

    assert names(1) == names(1) != names(2)
    assert sorted(names(1)) == sorted(kind.name for kind in kinds)
