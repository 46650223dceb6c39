"""A real API server takes the manifests, and their containers' commands make a working cluster."""

import json
import re
import shutil

import pytest
import yaml

from rig import ROOT, eventually, free_port, output_of, run, write_problem

MANIFESTS = ROOT / "packaging" / "kubernetes"


@pytest.fixture
def kubectl(cluster, tmp_path):
    if not all(map(shutil.which, ["kube-apiserver", "kubectl", "etcd"])):
        pytest.skip("kube-apiserver, kubectl and etcd are not on the PATH")
    store, peers = (f"http://127.0.0.1:{free_port()}" for _ in range(2))
    cluster.spawn(
        *["etcd", "--listen-client-urls", store, "--advertise-client-urls", store],
        *["--listen-peer-urls", peers, "--data-dir", tmp_path / "etcd"],
    )
    output_of("openssl", "genrsa", "-out", tmp_path / "accounts.key")
    (tmp_path / "tokens.csv").write_text("secret,admin,1,system:masters\n")
    port = free_port()
    cluster.spawn(
        *["kube-apiserver", "--etcd-servers", store, "--cert-dir", "certificates"],
        *["--bind-address=127.0.0.1", "--advertise-address=127.0.0.1", f"--secure-port={port}"],
        *["--endpoint-reconciler-type=none", "--service-cluster-ip-range=10.0.0.0/24"],
        *["--service-account-key-file=accounts.key", "--service-account-issuer=test"],
        *["--service-account-signing-key-file=accounts.key", "--token-auth-file=tokens.csv"],
    )
    command = ["kubectl", f"--server=https://127.0.0.1:{port}", "--token=secret"]
    command += [f"--certificate-authority={tmp_path}/certificates/apiserver.crt"]
    command += [f"--cache-dir={tmp_path}/cache", "--kubeconfig=/dev/null", "--warnings-as-errors"]
    eventually(lambda: run(*command, "get", "namespace", "default").returncode == 0, 180, pause=1)
    return command


def test_the_api_server_takes_them_under_the_strictest_policy(kubectl):
    output_of(
        *kubectl, "label", "namespace", "default", "pod-security.kubernetes.io/warn=restricted"
    )
    made = output_of(*kubectl, "apply", "--validate=strict", "--kustomize", MANIFESTS)
    assert made.count(" created") == 9
    workers = (MANIFESTS / "workers.yaml").read_text()
    for old, new in [
        ("minReplicas", "leastReplicas"),
        ("runAsNonRoot: true", "runAsNonRoot: false"),
    ]:
        assert run(*kubectl, "apply", "-f", "-", input=workers.replace(old, new)).returncode == 1


def command_of(file):
    for part in yaml.safe_load_all((MANIFESTS / file).read_text()):
        spec = part["spec"].get("jobTemplate", part)["spec"]
        if "template" in spec:
            [container] = spec["template"]["spec"]["containers"]
            return [*container["command"], *container["args"]]
    raise AssertionError(f"{file} runs nothing")


def test_their_commands_plan_a_night(cluster, tmp_path):
    ports = [free_port(), free_port(), free_port()]
    cluster.environment["PATH"] = f"{cluster.program.path.parent}:{cluster.environment['PATH']}"

    def on_loopback(word, port):
        word = re.sub(
            r"flexvrp-coordinator-(\d)\S+", lambda at: f"127.0.0.1:{ports[int(at[1])]}", word
        )
        word = re.sub(r"0\.0\.0\.0:\d+", f"127.0.0.1:{port}", word)
        return re.sub("/keys/|/data/", "", word).replace("--time 600", "--time 0.2")

    def start(file, port=0):
        return cluster.spawn(*(on_loopback(word, port) for word in command_of(file)))

    for name in ("hub", "worker"):
        cluster("keygen", name)
    write_problem(tmp_path / "tonight" / "north.json")
    (tmp_path / "tonight" / "south.json").write_text("{")
    leader = start("coordinators.yaml", ports[0])
    start("workers.yaml")
    start("dashboard.yaml", ports[2]).await_log("the dashboard is at")
    cluster.await_workers(1)
    start("coordinators.yaml", ports[1])
    leader.terminate()

    assert start("nightly.yaml").wait(60) == 2
    [page] = tmp_path.glob("night-*.html")
    assert "south has no plan" in page.read_text()
    assert json.loads((page.with_suffix("") / "north.json").read_text())["feasible"]
