# Alert rules for Prometheus. docs/operations.md explains each, and the Health page says which store, service or dataset
# it is about.
groups:
  - name: planwright
    rules:
      - alert: PlanwrightDiskFull
        expr: max(planwright_troubles{kind="disk-full"}) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: The disk of a store is full, so nothing can be stored.
          description: Delete other files on that disk or enlarge it, and then purge old runs.

      - alert: PlanwrightStoreAway
        expr: max(planwright_troubles{kind="store-away"}) > 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: A service cannot use its database.
          description: Check that PostgreSQL runs, the way to it, and PLANWRIGHT_DATABASE.

      - alert: PlanwrightStoreLocked
        expr: max(planwright_troubles{kind="store-locked"}) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: Another program holds a lock on a store.
          description: End the program or the session that the Health page names.

      - alert: PlanwrightBrokerAway
        expr: max(planwright_troubles{kind="broker-away"}) > 0
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: A service has no connection to RabbitMQ, so runs wait.
          description: Check that RabbitMQ runs, the way to it, and PLANWRIGHT_BUS.

      - alert: PlanwrightBrokerBlocked
        expr: max(planwright_troubles{kind="broker-blocked"}) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: RabbitMQ has raised an alarm and takes no messages, so runs wait.
          description: Give it more memory or disk, or empty the queues that nobody reads.

      - alert: PlanwrightServiceSilent
        expr: max(planwright_troubles{kind="service-silent"}) > 0
        for: 1m
        labels: { severity: critical }
        annotations:
          summary: A service does not answer the Gateway.
          description: Start or restart the service that the Health page names.

      - alert: PlanwrightDiskLow
        expr: max(planwright_troubles{kind="disk-low"}) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: The disk of a store is nearly full.
          description: Delete other files on that disk or enlarge it, and then purge old runs.

      - alert: PlanwrightReviewMissed
        expr: max(planwright_troubles{kind="review-missed"}) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: A review that should have run by itself has failed or not begun.
          description: Mend the cause that the Health page gives, and review again.

      - alert: PlanwrightFeedStopped
        expr: max(planwright_troubles{kind="feed-stopped"}) > 0
        for: 1m
        labels: { severity: warning }
        annotations:
          summary: An expected feed has stopped, so plans use old rows.
          description: Check the system that sends it, and the rejected batches.

      - alert: PlanwrightWebhookFailing
        expr: max(planwright_troubles{kind="webhook-failing"}) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: A webhook's receiver does not take its events.
          description: Mend the receiver, or remove the webhook.

      # A target is Planwright's by the name of its job, or by the metrics that it has served.
      - alert: PlanwrightProcessDown
        expr: >
          up{job=~"planwright.*"} == 0
          or (up == 0 and on (job, instance) last_over_time(planwright_troubles[1d]))
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: Prometheus cannot scrape {{ $labels.instance }}.
          description: Start or restart it. If it is a Gateway that runs, check the key of the scrape job.

      - alert: PlanwrightMetricsMissing
        expr: absent(planwright_troubles)
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Prometheus has no metrics of Planwright, so its other alerts cannot fire.
          description: Start Planwright, or mend the scrape job.

      - alert: PlanwrightRunsFailing
        expr: sum(increase(planwright_runs_ended_total{status="failed"}[1h])) > 2.5
        labels: { severity: warning }
        annotations:
          summary: Three or more runs have failed within an hour.
          description: Read their causes on the Runs page.

      - alert: PlanwrightBatchesRejected
        expr: sum(increase(planwright_batches_total{status="rejected"}[1h])) > 0
        labels: { severity: warning }
        annotations:
          summary: A batch was rejected within the last hour, so its rows are in no plan.
          description: Read its faults on the Health page. Send it mended, or retry it.

      - alert: PlanwrightDeadLetters
        expr: max(planwright_dead_letters) > 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: A message or an event for a webhook was given up.
          description: Read its cause on the Health page, and replay or discard it.
