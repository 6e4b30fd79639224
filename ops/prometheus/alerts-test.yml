# promtool test rules ops/prometheus/alerts-test.yml
# Each alert is seen both quiet and firing.
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: a role is missed only when its last replica is gone
    interval: 1m
    input_series:
      - {series: 'process_uptime_seconds{roles="fusion", instance="a"}', values: 1x1 stale}
      - {series: 'process_uptime_seconds{roles="fusion", instance="b"}', values: 1x5 stale}
      - {series: 'process_uptime_seconds{roles="ingestion,gateway,notifier"}', values: 1x10}
    alert_rule_test:
      - {alertname: BewleyServiceDown, eval_time: 7m}
      - alertname: BewleyServiceDown
        eval_time: 8m
        exp_alerts:
          - {exp_labels: {role: fusion, severity: critical}, exp_annotations: {summary: No fusion is running}}

  - name: an enabled method needs a locator
    interval: 1m
    input_series:
      - {series: 'bewley_candidates_total{method="zone", status="LOCATED"}', values: 0x10}
      - {series: 'bewley_candidates_total{method="vmd-tet", status="LOCATED"}', values: 0x10}
      - {series: 'bewley_retries_total{group="bewley.locator.zone"}', values: 0x10}
      - {series: 'bewley_retries_total{group="bewley.locator.vmd-tet"}', values: 0x4 stale}
      - {series: 'bewley_retries_total{group="bewley.ingestion"}', values: 0x10}
    alert_rule_test:
      - {alertname: BewleyLocatorDown, eval_time: 6m}
      - alertname: BewleyLocatorDown
        eval_time: 7m
        exp_alerts:
          - {exp_labels: {method: vmd-tet, severity: warning}, exp_annotations: {summary: No locator runs vmd-tet}}

  - name: a message may be retried for a moment, but not wait or be given up
    interval: 1m
    input_series:
      - {series: 'bewley_notifications_age_seconds{destination="pager"}', values: 0 60 120 180}
      - {series: 'bewley_notifications_expired{destination="pager"}', values: 0 0 0 1}
    alert_rule_test:
      - {alertname: BewleyNotificationWaiting, eval_time: 2m}
      - {alertname: BewleyNotificationExpired, eval_time: 2m}
      - alertname: BewleyNotificationWaiting
        eval_time: 3m
        exp_alerts:
          - exp_labels: {destination: pager, severity: critical}
            exp_annotations: {summary: A fault has not reached pager for 3m 0s}
      - alertname: BewleyNotificationExpired
        eval_time: 3m
        exp_alerts:
          - exp_labels: {destination: pager, severity: warning}
            exp_annotations: {summary: 1 message(s) to pager were given up in the last day}

  - name: an outage must last
    interval: 1m
    input_series:
      - {series: 'bewley_server_up{server="kafka"}', values: 1 0 1 0 0}
      - {series: 'bewley_server_up{server="postgresql"}', values: 1x4}
    alert_rule_test:
      - {alertname: BewleyServerUnreachable, eval_time: 1m}
      - alertname: BewleyServerUnreachable
        eval_time: 4m
        exp_alerts:
          - {exp_labels: {server: kafka, severity: critical}, exp_annotations: {summary: 1 process(es) cannot reach kafka}}

  - name: a busy consumer is behind, a hung one is stuck, and an idle one is neither
    interval: 1m
    input_series:
      - {series: 'bewley_consumer_lag{group="busy"}', values: 2000x10}
      - {series: 'bewley_messages_total{group="busy"}', values: 0+100x10}
      - {series: 'bewley_consumer_lag{group="hung"}', values: 0x4 1x5}
      - {series: 'bewley_messages_total{group="hung"}', values: 7x10}
      - {series: 'bewley_consumer_lag{group="idle"}', values: 0x10}
      - {series: 'bewley_messages_total{group="idle"}', values: 7x10}
    alert_rule_test:
      - {alertname: BewleyConsumerBehind, eval_time: 4m}
      - {alertname: BewleyConsumerStuck, eval_time: 6m}
      - alertname: BewleyConsumerBehind
        eval_time: 8m
        exp_alerts:
          - {exp_labels: {group: busy, severity: warning}, exp_annotations: {summary: busy is 2000 messages behind}}
      - alertname: BewleyConsumerStuck
        eval_time: 8m
        exp_alerts:
          - exp_labels: {group: hung, severity: critical}
            exp_annotations: {summary: hung has messages waiting and finishes none}

  - name: the outbox alerts once, however many processes see it
    interval: 1m
    input_series:
      - {series: 'bewley_outbox_age_seconds{instance="a"}', values: 0 0 30 90 150}
      - {series: 'bewley_outbox_age_seconds{instance="b"}', values: 0 0 29 89 149}
      - {series: bewley_outbox_refused, values: 0 0 0 2 2}
    alert_rule_test:
      - {alertname: BewleyOutboxStuck, eval_time: 3m}
      - {alertname: BewleyOutboxRefused, eval_time: 2m}
      - alertname: BewleyOutboxStuck
        eval_time: 4m
        exp_alerts:
          - {exp_labels: {severity: critical}, exp_annotations: {summary: A message has waited 2m 30s in the outbox}}
      - alertname: BewleyOutboxRefused
        eval_time: 4m
        exp_alerts:
          - {exp_labels: {severity: critical}, exp_annotations: {summary: Kafka refuses 2 message(s) in the outbox}}

  - name: a replica that stalls or freezes alerts although the others carry on
    interval: 1m
    input_series:
      - {series: 'bewley_stalls{instance="a", roles="fusion"}', values: 0 1 0 2 2}
      - {series: 'bewley_server_up{instance="b", server="kafka"}', values: 1 1 1 stale}
      - {series: 'up{instance="a"}', values: 1x4}
      - {series: 'up{instance="b"}', values: 1 1 1 0 0}
      - {series: 'up{instance="another product"}', values: 0x4}
    alert_rule_test:
      - {alertname: BewleyReplicaStalled, eval_time: 3m}
      - {alertname: BewleyReplicaSilent, eval_time: 3m}
      - alertname: BewleyReplicaStalled
        eval_time: 4m
        exp_alerts:
          - exp_labels: {instance: a, roles: fusion, severity: warning}
            exp_annotations: {summary: A consumer or the outbox of fusion at a has stalled}
      - alertname: BewleyReplicaSilent
        eval_time: 4m
        exp_alerts:
          - {exp_labels: {instance: b, severity: warning}, exp_annotations: {summary: The replica at b no longer answers}}

  - name: a recovery alerts
    interval: 1m
    input_series:
      - {series: bewley_recoveries_total, values: 0x4 3x4}
    alert_rule_test:
      - {alertname: BewleyDatabaseLostCommits, eval_time: 4m}
      - alertname: BewleyDatabaseLostCommits
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "The database lost commits in the last hour, and is mended from Kafka"}

  - name: one mishap alerts for an hour
    interval: 1m
    input_series:
      - {series: 'bewley_dead_letters_total{group="bewley.ingestion"}', values: 0x4 1x70}
      - {series: 'bewley_records_total{outcome="rejected"}', values: 0x4 1x70}
      - {series: 'bewley_records_total{outcome="accepted"}', values: 0+1x75}
      - {series: 'bewley_candidates_total{method="zone", status="TIMED_OUT"}', values: 0x4 1x70}
      - {series: 'bewley_candidates_total{method="zone", status="DECLINED"}', values: 0+1x75}
    alert_rule_test:
      - {alertname: BewleyDeadLetters, eval_time: 70m}
      - {alertname: BewleyRecordsRejected, eval_time: 70m}
      - {alertname: BewleyMethodFailing, eval_time: 70m}
      - alertname: BewleyDeadLetters
        eval_time: 5m
        exp_alerts:
          - exp_labels: {group: bewley.ingestion, severity: warning}
            exp_annotations: {summary: bewley.ingestion set a message aside in the last hour}
      - alertname: BewleyRecordsRejected
        eval_time: 5m
        exp_alerts:
          - {exp_labels: {severity: warning}, exp_annotations: {summary: A record was rejected in the last hour}}
      - alertname: BewleyMethodFailing
        eval_time: 5m
        exp_alerts:
          - exp_labels: {method: zone, status: TIMED_OUT, severity: warning}
            exp_annotations: {summary: zone ended as TIMED_OUT in the last hour}

  - name: locations are fast, then slow, then there are none
    interval: 1m
    input_series:
      - {series: 'bewley_result_latency_seconds_bucket{stage="located", le="30.0"}', values: 0+1x5 5x30}
      - {series: 'bewley_result_latency_seconds_bucket{stage="located", le="60.0"}', values: 0+1x10 10x25}
      - {series: 'bewley_result_latency_seconds_bucket{stage="located", le="+Inf"}', values: 0+1x10 10x25}
    alert_rule_test:
      - {alertname: BewleySlowLocations, eval_time: 5m}
      - {alertname: BewleySlowLocations, eval_time: 30m}
      - alertname: BewleySlowLocations
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: More than one in ten first locations took over 30 s}

  - name: a free clock may be off, and a locked one may not
    interval: 1m
    input_series:
      - {series: 'bewley_clock_offset_seconds{line="free", despite_lock="false"}', values: 0.004x2}
      - {series: 'bewley_clock_offset_seconds{line="ab", despite_lock="true"}', values: _ _ -0.000041}
    alert_rule_test:
      - {alertname: BewleyClockWrong, eval_time: 1m}
      - alertname: BewleyClockWrong
        eval_time: 2m
        exp_alerts:
          - exp_labels: {line: ab, severity: warning}
            exp_annotations: {summary: The clocks of line ab report lock and differ by -41us}

  - name: a recorder is silent after thirty days, until it sends
    interval: 1m
    input_series:
      - {series: 'bewley_recorder_silence_seconds{line="ab", station="Alder", recorder="A"}', values: 2591990 2592050 5}
    alert_rule_test:
      - {alertname: BewleyRecorderSilent, eval_time: 0m}
      - {alertname: BewleyRecorderSilent, eval_time: 2m}
      - alertname: BewleyRecorderSilent
        eval_time: 1m
        exp_alerts:
          - exp_labels: {line: ab, station: Alder, recorder: A, severity: warning}
            exp_annotations: {summary: A at Alder has sent nothing for 30 days}
