rule_files: [alerts.yml]

# A job for the Gateway's pods on Kubernetes. The other services need no key, and are found by their annotations.
scrape_configs:
  - job_name: planwright-gateway
    # The file holds an API key with the role viewer.
    authorization: { credentials_file: /etc/prometheus/secrets/planwright/key }
    kubernetes_sd_configs:
      - role: pod
        selectors: [{ role: pod, label: planwright=gateway }]
    relabel_configs:
      - { source_labels: [__meta_kubernetes_pod_ip], target_label: __address__, replacement: "$1:8080" }
      - { source_labels: [__meta_kubernetes_pod_ip], regex: "(.*:.*)", target_label: __address__, replacement: "[$1]:8080" }
