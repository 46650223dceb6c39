# For the metrics of `flexvrp dashboard`, in a cluster that plans every night.
groups:
  - name: flexvrp
    rules:
      - alert: FlexvrpRedisDown
        expr: flexvrp_redis_up == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: Redis does not answer.
      - alert: FlexvrpMetricsMissing
        expr: absent(flexvrp_redis_up)
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: The dashboard is not scraped, so no other alert can fire.
      - alert: FlexvrpNoCoordinator
        expr: flexvrp_coordinator_up == 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: No coordinator leads, so no job is planned.
      - alert: FlexvrpNoWorkers
        expr: flexvrp_workers == 0 and flexvrp_pending_problems > 0
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Problems wait, and no worker has joined.
      - alert: FlexvrpJobOverdue
        expr: flexvrp_overdue_jobs > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: A job has passed its deadline and has not ended.
      - alert: FlexvrpJobLate
        expr: increase(flexvrp_late_jobs_total[6h]) > 0
        labels: {severity: warning}
        annotations:
          summary: A job ended after its deadline.
      - alert: FlexvrpJobFailed
        expr: increase(flexvrp_failed_jobs_total[6h]) > 0
        labels: {severity: critical}
        annotations:
          summary: A job failed, or some of its problems did. Run flexvrp summary.
      - alert: FlexvrpStopsUnserved
        expr: increase(flexvrp_unserved_stops_total[6h]) > 0
        labels: {severity: critical}
        annotations:
          summary: A final plan leaves required stops out. Run flexvrp summary.
      - alert: FlexvrpNoGoodJob
        expr: time() - flexvrp_last_success_timestamp_seconds > 26 * 3600
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: No job has ended well for 26 hours.
