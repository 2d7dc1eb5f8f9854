# Cases for `promtool test rules`, of what takes too long to bring about for real.
rule_files: [../../deploy/alerts.yml]
evaluation_interval: 1m
tests:
  - name: A trouble that passes wakes nobody, and one that stays does
    interval: 1m
    input_series:
      - { series: 'planwright_troubles{kind="broker-away",instance="a"}', values: 0 1 0 0 1 1 1 0 }
      - { series: 'planwright_troubles{kind="broker-away",instance="b"}', values: 0 0 0 0 1 1 1 0 }
    promql_expr_test:
      - { expr: 'ALERTS{alertstate="firing"}', eval_time: 1m, exp_samples: [] }
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 6m
        exp_samples: [{ labels: '{alertname="PlanwrightBrokerAway"}', value: 1 }]
      - { expr: ALERTS, eval_time: 7m, exp_samples: [] }

  - name: Only Planwright's own targets count as down
    interval: 1m
    input_series:
      - { series: 'up{job="pods",instance="solver"}', values: 1 0x20 }
      - { series: 'planwright_troubles{job="pods",instance="solver",kind="disk-full"}', values: 0 stale }
      - { series: 'up{job="pods",instance="payroll"}', values: 1 0x20 }
      - { series: 'up{job="planwright-gateway",instance="gateway"}', values: 0x21 }
    promql_expr_test:
      - expr: count by (alertname, instance) (ALERTS{alertstate="firing"})
        eval_time: 20m
        exp_samples:
          - { labels: '{alertname="PlanwrightProcessDown",instance="solver"}', value: 1 }
          - { labels: '{alertname="PlanwrightProcessDown",instance="gateway"}', value: 1 }
          - { labels: '{alertname="PlanwrightMetricsMissing"}', value: 1 }

  - name: The first rejected batch counts, and so do the third failed run and a dead letter that is left
    interval: 1m
    input_series:
      - { series: 'planwright_troubles{kind="disk-full"}', values: 0x30 }
      - { series: 'planwright_batches_total{status="rejected"}', values: 0x5 1x24 }
      - { series: 'planwright_runs_ended_total{status="failed"}', values: 0x5 2x9 3x14 }
      - { series: planwright_dead_letters, values: 0x14 1x15 }
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 15m
        exp_samples: [{ labels: '{alertname="PlanwrightBatchesRejected"}', value: 1 }]
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 25m
        exp_samples:
          - { labels: '{alertname="PlanwrightBatchesRejected"}', value: 1 }
          - { labels: '{alertname="PlanwrightRunsFailing"}', value: 1 }
          - { labels: '{alertname="PlanwrightDeadLetters"}', value: 1 }
