"""The Slurm script, on a Slurm of one node."""

import getpass
import os
import socket

from rig import ROOT, eventually, free_port, output_of, run


def start_slurm(cluster, home):
    (home / "munge.key").write_bytes(os.urandom(128))
    (home / "munge.key").chmod(0o600)
    files = [f"--{kind}-file={home}/munge.{kind}" for kind in ("key", "pid", "seed", "log")]
    cluster.spawn("munged", "--foreground", "--force", f"--socket={home}/munge", *files)
    eventually((home / "munge").exists)
    host, user = socket.gethostname().split(".")[0], getpass.getuser()
    (home / "slurm.conf").write_text(f"""
        ClusterName=test
        SlurmctldHost={host}(127.0.0.1)
        SlurmctldPort={free_port()}
        SlurmdPort={free_port()}
        CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
        SlurmUser={user}
        SlurmdUser={user}
        AuthInfo=socket={home}/munge
        StateSaveLocation={home}/state
        SlurmdSpoolDir={home}/spool
        SlurmctldPidFile={home}/controller.pid
        SlurmdPidFile={home}/node.pid
        ProctrackType=proctrack/linuxproc
        MpiDefault=none
        SlurmdParameters=config_overrides
        NodeName=node NodeHostname={host} NodeAddr=127.0.0.1 CPUs=2
        PartitionName=all Nodes=node Default=YES
    """)
    for folder in ("state", "spool"):
        (home / folder).mkdir()
    cluster.environment["SLURM_CONF"] = str(home / "slurm.conf")
    cluster.spawn("slurmctld", "-D", "-i")
    cluster.spawn("slurmd", "-D", "-N", "node")
    state = ["sinfo", "--noheader", "--format=%t"]
    eventually(lambda: run(*state, env=cluster.environment).stdout == "idle\n", 60, pause=0.5)


def test_a_worker_plans_the_queue_and_gives_its_node_back(cluster, tmp_path_factory, tmp_path):
    cluster.environment["PATH"] = f"{cluster.program.path.parent}:{cluster.environment['PATH']}"
    cluster.environment["FLEXVRP_IDLE_SECONDS"] = "3"
    start_slurm(cluster, tmp_path_factory.mktemp("slurm"))
    coordinator = cluster.coordinator()
    job = cluster.submit(cluster.problem(), "--time", 0.3, "--seeds", 4)
    coordinator.await_log("leading")

    script = ROOT / "packaging" / "slurm" / "workers.sbatch"
    flags = ["--wait", "--cpus-per-task=2", "--output=worker.log"]
    command = ["sbatch", *flags, script, "--coordinator", cluster.endpoint]
    output_of(*command, env=cluster.environment, cwd=tmp_path, timeout=120)
    assert cluster.status(job)["done"] == 4
    assert "idle for 3 s" in (tmp_path / "worker.log").read_text()
    assert "joined; slots: 2" in coordinator.log()
