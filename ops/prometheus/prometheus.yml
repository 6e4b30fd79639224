global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files: [alerts.yml]

scrape_configs:
  # Compose gives each replica of a service an address record under the service's name.
  - job_name: bewley
    dns_sd_configs:
      - type: A
        port: 9464
        names:
          - ingestion
          - fusion
          - notifier
          - gateway
          - locator-wave-timing
          - locator-morphology
          - locator-network
          - locator-vmd-tet
          - locator-wavelet-ann
          - locator-electrode-pulse
          - locator-impedance
          - locator-zone
          - locator-waveform-fit
    relabel_configs:
      - source_labels: [__meta_dns_name]
        target_label: service
