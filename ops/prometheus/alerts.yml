# ops/runbook.md says what to do about each alert. Gauges from the database are reported by several processes, hence max.
groups:
  - name: bewley-fleet
    rules:
      - alert: BewleyServiceDown
        expr: |
          label_replace(absent(process_uptime_seconds{roles=~".*ingestion.*"}), "role", "ingestion", "", "")
          or label_replace(absent(process_uptime_seconds{roles=~".*fusion.*"}), "role", "fusion", "", "")
          or label_replace(absent(process_uptime_seconds{roles=~".*notifier.*"}), "role", "notifier", "", "")
          or label_replace(absent(process_uptime_seconds{roles=~".*gateway.*"}), "role", "gateway", "", "")
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "No {{ $labels.role }} is running"}

      # Fusion counts for every enabled method, and a locator for every group that it consumes as.
      - alert: BewleyLocatorDown
        expr: |
          group by (method) (bewley_candidates_total)
          unless on (method) label_replace(bewley_retries_total, "method", "$1", "group", "bewley[.]locator[.](.+)")
        for: 2m
        labels: {severity: warning}
        annotations: {summary: "No locator runs {{ $labels.method }}"}

      - alert: BewleyServerUnreachable
        expr: count by (server) (bewley_server_up == 0)
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "{{ $value }} process(es) cannot reach {{ $labels.server }}"}

      - alert: BewleyConsumerBehind
        expr: max by (group) (bewley_consumer_lag) > 500
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.group }} is {{ $value }} messages behind"}

      # Faults are rare, so one waiting message is enough if nothing is being finished.
      - alert: BewleyConsumerStuck
        expr: |
          max by (group) (bewley_consumer_lag) > 0
          unless on (group) sum by (group) (increase(bewley_messages_total[2m])) > 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.group }} has messages waiting and finishes none"}

      # One replica's own view. The others may have taken over, so that no message waits.
      - alert: BewleyReplicaStalled
        expr: max by (instance, roles) (bewley_stalls) > 0
        for: 1m
        labels: {severity: warning}
        annotations: {summary: "A consumer or the outbox of {{ $labels.roles }} at {{ $labels.instance }} has stalled"}

      # A frozen process reports nothing. One that was scaled away leaves the targets, and so does not count.
      - alert: BewleyReplicaSilent
        expr: up == 0 and on (instance) max_over_time(bewley_server_up[1d])
        for: 1m
        labels: {severity: warning}
        annotations: {summary: "The replica at {{ $labels.instance }} no longer answers"}

      - alert: BewleyDatabaseLostCommits
        expr: sum(increase(bewley_recoveries_total[1h])) > 0
        labels: {severity: warning}
        annotations: {summary: "The database lost commits in the last hour, and is mended from Kafka"}

      - alert: BewleyOutboxStuck
        expr: max(bewley_outbox_age_seconds) > 60
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "A message has waited {{ $value | humanizeDuration }} in the outbox"}

      - alert: BewleyOutboxRefused
        expr: max(bewley_outbox_refused) > 0
        labels: {severity: critical}
        annotations: {summary: "Kafka refuses {{ $value }} message(s) in the outbox"}

      - alert: BewleyDeadLetters
        expr: sum by (group) (increase(bewley_dead_letters_total[1h])) > 0
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.group }} set a message aside in the last hour"}

  - name: bewley-results
    rules:
      - alert: BewleySlowLocations
        expr: |
          histogram_quantile(0.9, sum by (le) (increase(bewley_result_latency_seconds_bucket{stage="located"}[15m]))) > 30
        labels: {severity: warning}
        annotations: {summary: "More than one in ten first locations took over 30 s"}

      - alert: BewleyMethodFailing
        expr: sum by (method, status) (increase(bewley_candidates_total{status=~"FAILED|TIMED_OUT"}[1h])) > 0
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.method }} ended as {{ $labels.status }} in the last hour"}

  - name: bewley-notifications
    rules:
      - alert: BewleyNotificationWaiting
        expr: max by (destination) (bewley_notifications_age_seconds) > 120
        labels: {severity: critical}
        annotations: {summary: "A fault has not reached {{ $labels.destination }} for {{ $value | humanizeDuration }}"}

      - alert: BewleyNotificationExpired
        expr: max by (destination) (bewley_notifications_expired) > 0
        labels: {severity: warning}
        annotations: {summary: "{{ $value }} message(s) to {{ $labels.destination }} were given up in the last day"}

  - name: bewley-recorders
    rules:
      - alert: BewleyRecordsRejected
        expr: sum(increase(bewley_records_total{outcome="rejected"}[1h])) > 0
        labels: {severity: warning}
        annotations: {summary: "A record was rejected in the last hour"}

      - alert: BewleyClockWrong
        expr: max by (line) (bewley_clock_offset_seconds{despite_lock="true"})
        labels: {severity: warning}
        annotations: {summary: "The clocks of line {{ $labels.line }} report lock and differ by {{ $value | humanize }}s"}

      # A recorder sends only when it triggers. Shorten this to suit your schedule of test triggers.
      - alert: BewleyRecorderSilent
        expr: max by (line, station, recorder) (bewley_recorder_silence_seconds) > 30 * 86400
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.recorder }} at {{ $labels.station }} has sent nothing for 30 days"}
