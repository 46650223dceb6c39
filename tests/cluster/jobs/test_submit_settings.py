"""Only the submitter reads and writes settings."""

import os

ORDERS = "Ref,x,y\nhub,0,0\na,3,4\n"


def test_submit_saves_and_reads_settings(running, tmp_path):
    (tmp_path / "orders.csv").write_text(ORDERS)
    flags = ("--column", "id=Ref", "--depot", "hub", "--open-routes", "--iterations", 9)
    running("submit", "orders.csv", *flags, "--save-settings", "s.toml")
    with (tmp_path / "s.toml").open("a") as settings:
        settings.write("iterations = 9\nseed = 7\nwait = true\n")
    job = running("submit", "orders.csv", "--settings", "s.toml").stdout.split()[0]
    [plan] = running.plans(job)
    assert (plan["cost"], plan["search"]["seed"]) == (5, 7)  # One way, from (0, 0) to (3, 4).


def test_a_queue_entry_cannot_name_settings_or_a_key_file(running):
    for field in ("settings", "save-settings", "osrm-key-file"):
        job = running.redis("XADD", ":queue", "*", "problem", ORDERS, field, "s.toml")
        assert f'the field "{field}" is unknown' in running.await_state(job, "failed")["reason"]


def test_submit_reads_a_code_page_only_if_it_is_named(running, tmp_path):
    (tmp_path / "orders.csv").write_bytes("id,x,y\ndepot,0,0\nŁódź,3,4\n".encode("cp1250"))
    assert "line 3: is not UTF-8" in running("submit", "orders.csv", status=2).stderr
    flags = ("--encoding", "windows-1250", "--iterations", 9, "--wait")
    [plan] = running.plans(running("submit", "orders.csv", *flags).stdout.split()[0])
    assert plan["routes"][0]["visits"][0]["stop"] == "Łódź"


def test_a_queue_entrys_encoding_holds_for_its_problem_and_its_plan(running):
    texts = {"problem": "id,x,y\ndepot,0,0\nŁódź,3,4\n", "initial": "Route #1: Łódź\n"}
    fields = [w for name, text in texts.items() for w in (name, os.fsdecode(text.encode("cp1250")))]
    job = running.redis("XADD", ":queue", "*", "iterations", 9, *fields)
    assert "line 3: is not UTF-8" in running.await_state(job, "failed")["reason"]
    job = running.redis("XADD", ":queue", "*", "iterations", 9, "encoding", "cp1250", *fields)
    running.await_state(job, "done")
    assert running.plans(job)[0]["routes"][0]["visits"][0]["stop"] == "Łódź"
