import json


def test_encoding_applies_to_plan_files_too(flexvrp, tmp_path):
    problem = {
        "depots": [{"id": "hub", "x": 0, "y": 0}],
        "vehicles": [{"id": "van"}],
        "stops": [{"id": "Łódź", "x": 3, "y": 4}],
    }
    plan = {"routes": [{"vehicle": "van", "visits": [{"stop": "Łódź"}]}]}
    for name, content in (("problem.json", problem), ("plan.json", plan)):
        (tmp_path / name).write_text(json.dumps(content, ensure_ascii=False), encoding="cp1250")

    checked = flexvrp.json("check", "problem.json", "plan.json", "--encoding", "windows-1250")

    assert checked["cost"] == 10
