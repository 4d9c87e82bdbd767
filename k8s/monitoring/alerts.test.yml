# promtool test rules k8s/monitoring/alerts.test.yml
rule_files: [alerts.rules.yml]
tests:
  - name: mail waits, and none is stored after minute 10
    interval: 1m
    input_series:
      - series: mailyard_consumer_lag{group="mailyard.mailbox"}
        values: 3x30
      - series: mailyard_mail_stored_seconds_count
        values: 0+5x10 50x20
    alert_rule_test:
      - {eval_time: 10m, alertname: MailyardNothingStored, exp_alerts: []}
      - eval_time: 25m
        alertname: MailyardNothingStored
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: Accepted mail waits in Kafka, and none is being stored.
  - name: every mail is deferred after minute 15
    interval: 1m
    input_series:
      - series: mailyard_mail_accepted_total{port="smtp"}
        values: 0+100x15 1500x20
      - series: mailyard_mail_deferred_total{code="451"}
        values: 0+1x15 115+100x20
    alert_rule_test:
      - {eval_time: 15m, alertname: MailyardMailDeferred, exp_alerts: []}
      - eval_time: 30m
        alertname: MailyardMailDeferred
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations:
              summary: SMTP answers 451. The ingestion log names the cause.
