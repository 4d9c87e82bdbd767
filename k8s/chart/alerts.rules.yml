# Prometheus alert rules. They expect every service to be scraped under a job whose name starts with "mailyard".
# Each replica reports its service's shared queues, so those gauges are combined with max, not sum.
groups:
  - name: mailyard
    rules:
      - alert: MailyardServiceDown
        expr: up{job=~"mailyard.*"} == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} does not answer scrapes."
      - alert: MailyardServerUnreachable
        expr: max by (source) (mailyard_sampler_up) == 0
        for: 3m
        labels: {severity: critical}
        annotations:
          summary: "No replica can read {{ $labels.source }}. Check Kafka and PostgreSQL."
      - alert: MailyardMailDeferred
        expr: sum(rate(mailyard_mail_deferred_total{code="451"}[5m])) > 0.05 * sum(rate(mailyard_mail_accepted_total[5m]))
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: SMTP answers 451. The ingestion log names the cause.
      - alert: MailyardStoringSlow
        expr: histogram_quantile(0.99, sum by (le) (rate(mailyard_mail_stored_seconds_bucket[5m]))) > 10
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: One mail in a hundred takes over 10 seconds from acceptance to storage.
      - alert: MailyardConsumerBehind
        expr: max by (group) (mailyard_consumer_lag) > 10000
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.group }} is {{ $value }} records behind."
      - alert: MailyardNothingStored
        expr: >-
          max(mailyard_consumer_lag{group="mailyard.mailbox"}) > 0
          and sum(rate(mailyard_mail_stored_seconds_count[5m])) == 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: Accepted mail waits in Kafka, and none is being stored.
      - alert: MailyardMailSetAside
        expr: max(mailyard_mail_set_aside) > 0
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} accepted mails cannot be stored. The table mailbox.set_aside says why."
      - alert: MailyardReplayWaiting
        expr: max(mailyard_replay_backlog) > 0
        for: 15m
        labels: {severity: critical}
        annotations:
          summary: PostgreSQL lacks mail that Kafka still has, and the replay has not ended.
      - alert: MailyardBlobsUndeletable
        expr: max(mailyard_blobs_undeletable) > 0
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} blobs of removed mail cannot be deleted. The mailbox log says why."
      - alert: MailyardDiskLow
        expr: max(mailyard_disk_low) > 0
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: SMTP answers 452, because a disk is nearly full.
      - alert: MailyardWebhooksOverdue
        expr: max(mailyard_webhook_overdue_seconds) > 300
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Attempts to a working receiver start over 5 minutes late.
      - alert: MailyardWebhookBacklog
        expr: max(mailyard_webhook_backlog) > 100000
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} webhook deliveries are pending."
      - alert: MailyardOutboundOverdue
        expr: max(mailyard_outbound_overdue_seconds) > 600
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Attempts to send mail start over 10 minutes late.
      - alert: MailyardOutboxStuck
        expr: max by (schema) (mailyard_outbox_backlog) > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "The outbox of {{ $labels.schema }} does not empty into Kafka."
      - alert: MailyardHttpErrors
        expr: sum(rate(mailyard_http_answers_total{status=~"5.."}[5m])) > 0.02 * sum(rate(mailyard_http_answers_total[5m]))
        for: 10m
        labels: {severity: critical}
        annotations:
          summary: Over 2% of HTTP answers are 5xx.
      - alert: MailyardManyLimited
        expr: sum(rate(mailyard_http_limited_total[15m])) > 0.25 * sum(rate(mailyard_http_answers_total[15m]))
        for: 30m
        labels: {severity: info}
        annotations:
          summary: Over a quarter of requests get 429. A client may be looping, or a plan too small.
      - alert: MailyardHeapFull
        expr: >-
          jvm_gc_live_data_size_bytes{job=~"mailyard.*"} > 0.9 * jvm_gc_max_data_size_bytes{job=~"mailyard.*"}
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "Live data fills over 90% of the heap of {{ $labels.instance }}."
      - alert: MailyardFilesRunningOut
        expr: process_files_open_files{job=~"mailyard.*"} > 0.8 * process_files_max_files{job=~"mailyard.*"}
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has used 80% of its file descriptors."
