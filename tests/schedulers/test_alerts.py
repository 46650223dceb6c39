"""The alert rules, by Prometheus's own tool."""

import re

import pytest
import yaml

from cluster_rig import Dashboard
from rig import ROOT, output_of

FILE = ROOT / "packaging" / "prometheus" / "alerts.yml"
RULES = {rule["alert"]: rule for rule in yaml.safe_load(FILE.read_text())["groups"][0]["rules"]}
# A value for each minute of 30 hours.
HEALTHY = {
    "redis_up": "1x1800",
    "coordinator_up": "1x1800",
    "workers": "0x1800",
    "pending_problems": "0x1800",
    "overdue_jobs": "0x1800",
    "late_jobs_total": "4x1800",
    "failed_jobs_total": "2x1800",
    "unserved_stops_total": "9x1800",
    "last_success_timestamp_seconds": "0x1400 84000x400",
}
FAULTS = {
    None: {},
    "FlexvrpRedisDown": {"redis_up": "1x1790 0x10"},
    "FlexvrpMetricsMissing": {"redis_up": "1x1700"},
    "FlexvrpNoCoordinator": {"coordinator_up": "1x1790 0x10"},
    "FlexvrpNoWorkers": {"pending_problems": "0x1700 30x100"},
    "FlexvrpJobOverdue": {"overdue_jobs": "0x1790 1x10"},
    "FlexvrpJobLate": {"late_jobs_total": "4x1700 5x100"},
    "FlexvrpJobFailed": {"failed_jobs_total": "2x1700 3x100"},
    "FlexvrpStopsUnserved": {"unserved_stops_total": "9x1700 34x100"},
    "FlexvrpNoGoodJob": {"last_success_timestamp_seconds": "60x1800"},
}


@pytest.mark.parametrize("fired", [None, *RULES])
def test_each_fault_fires_its_alert_and_no_other(tmp_path, fired):
    def expected(name):
        rule = RULES[name]
        alert = {"exp_labels": rule["labels"], "exp_annotations": rule["annotations"]}
        return {"eval_time": "30h", "alertname": name, "exp_alerts": [alert] * (name == fired)}

    series = [{"series": f"flexvrp_{n}", "values": v} for n, v in (HEALTHY | FAULTS[fired]).items()]
    case = {"interval": "1m", "input_series": series, "alert_rule_test": list(map(expected, RULES))}
    (tmp_path / "case.yml").write_text(yaml.safe_dump({"rule_files": [str(FILE)], "tests": [case]}))
    assert "SUCCESS" in output_of("promtool", "test", "rules", tmp_path / "case.yml")


def test_the_dashboard_has_their_metrics(cluster):
    dashboard = Dashboard(cluster)
    used = set(re.findall(r"flexvrp_(\w+)", FILE.read_text()))
    assert used == set(HEALTHY) <= {name for name, *_ in dashboard.metrics()}
    output_of("promtool", "check", "metrics", input=dashboard.ask("/metrics")[1])
