# Tests of jobs/alerts.yml, for `promtool test rules`. Its clock begins in 1970.
rule_files: [../jobs/alerts.yml]
evaluation_interval: 5m

tests:
  - name: A healthy store raises nothing, until its metrics stop coming
    interval: 5m
    input_series:
      - {series: tailrace_store_up, values: 1x12}
      - {series: 'tailrace_run_state{state="done"}', values: 1x12}
      - {series: 'tailrace_run_state{state="failed"}', values: 0x12}
      - {series: 'tailrace_command_exit_code{command="run"}', values: 0x12}
      - {series: tailrace_held_invoices, values: 0x12}
      - {series: tailrace_last_success_timestamp_seconds, values: 0x12}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 1h, exp_samples: []}
      - expr: ALERTS
        eval_time: 2h
        exp_samples:
          - {labels: 'ALERTS{alertname="TailraceMetricsMissing", alertstate="firing"}', value: 1}

  - name: A file that could never be read is noticed
    promql_expr_test:
      - expr: ALERTS
        eval_time: 20m
        exp_samples:
          - {labels: 'ALERTS{alertname="TailraceMetricsMissing", alertstate="firing"}', value: 1}

  - name: Each trouble raises its own alert
    interval: 5m
    input_series:
      - {series: tailrace_store_up, values: 0x2}
      - {series: 'tailrace_run_state{state="died"}', values: 1x2}
      - {series: 'tailrace_command_exit_code{command="run"}', values: 1x2}
      - {series: 'tailrace_command_exit_code{command="rebill"}', values: 2x2}
      - {series: 'tailrace_command_exit_code{command="approve"}', values: 3x2}
      - {series: tailrace_held_invoices, values: 2x2}
      - {series: tailrace_undelivered_documents, values: 12x2}
      # 33 days before the clock begins.
      - {series: tailrace_last_success_timestamp_seconds, values: -2851200x2}
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 5m
        exp_samples:
          - {labels: '{alertname="TailraceStoreDown"}', value: 1}
          - {labels: '{alertname="TailraceRunUnfinished"}', value: 1}
          - {labels: '{alertname="TailraceCommandFailed"}', value: 2}
          - {labels: '{alertname="TailraceInvoicesHeld"}', value: 1}
          - {labels: '{alertname="TailraceMailUndelivered"}', value: 1}
          - {labels: '{alertname="TailraceRunOverdue"}', value: 1}
