# Prometheus's alerts for Tailrace. Name this file under rule_files in prometheus.yml.
# They serve both the metrics-file and the console's /api/metrics.
groups:
  - name: tailrace
    rules:
      # Every other rule is silent while there are no metrics. With several stores, repeat it with each one's labels.
      - alert: TailraceMetricsMissing
        expr: absent(tailrace_store_up)
        for: 15m
        annotations:
          summary: Prometheus gets no metrics from Tailrace. Check the metrics-file and its folder, or the console.

      - alert: TailraceStoreDown
        expr: tailrace_store_up == 0
        annotations:
          summary: The last command could not read the store.

      - alert: TailraceRunUnfinished
        expr: tailrace_run_state{state=~"failed|died|refused"} == 1
        annotations:
          summary: The latest run did not finish. tailrace status gives the cause.

      - alert: TailraceCommandFailed
        expr: tailrace_command_exit_code == 1 or tailrace_command_exit_code == 2
        annotations:
          summary: The last command failed, or its input was refused.

      - alert: TailraceInvoicesHeld
        expr: tailrace_held_invoices > 0
        annotations:
          summary: Some invoices are held, or wait for approval.

      - alert: TailraceMailUndelivered
        expr: tailrace_undelivered_documents > 0
        annotations:
          summary: Some bills failed or are uncertain. tailrace status lists them.

      - alert: TailraceRunOverdue
        expr: time() - tailrace_last_success_timestamp_seconds > 32 * 86400
        annotations:
          summary: No run has finished for 32 days. The scheduler never ran, or its runs are killed.
