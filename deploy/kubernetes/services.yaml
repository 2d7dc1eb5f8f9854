# A Deployment and a Service for each. Those of the services are headless, so that callers see every replica.
apiVersion: apps/v1
kind: Deployment
metadata: { name: gateway }
spec:
  replicas: 1
  selector: { matchLabels: { planwright: gateway } }
  template:
    # Its metrics need a key, which a scrape by annotation does not send. deploy/prometheus.yml has a job for it.
    metadata: { labels: { planwright: gateway } }
    spec:
      containers:
        - name: planwright
          image: planwright
          args: [--service, gateway, --grpc-url, "http://[::]:8082"]
          resources: { requests: { cpu: "250m", memory: 512Mi }, limits: { memory: 4Gi } }
---
apiVersion: v1
kind: Service
metadata: { name: gateway }
spec: { selector: { planwright: gateway }, ports: [{ name: http, port: 80, targetPort: 8080 }, { name: grpc, port: 8082 }] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: ingestion }
spec:
  replicas: 1
  selector: { matchLabels: { planwright: ingestion } }
  template:
    metadata:
      labels: { planwright: ingestion }
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "8080" }
    spec:
      containers:
        - name: planwright
          image: planwright
          args: [--service, ingestion]
          resources: { requests: { cpu: "250m", memory: 512Mi }, limits: { memory: 4Gi } }
---
apiVersion: v1
kind: Service
metadata: { name: ingestion }
spec: { selector: { planwright: ingestion }, clusterIP: None, ports: [{ name: grpc, port: 8081 }] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: coordinator }
spec:
  replicas: 1
  selector: { matchLabels: { planwright: coordinator } }
  template:
    metadata:
      labels: { planwright: coordinator }
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "8080" }
    spec:
      containers:
        - name: planwright
          image: planwright
          args: [--service, coordinator]
          resources: { requests: { cpu: "250m", memory: 256Mi }, limits: { memory: 1Gi } }
---
apiVersion: v1
kind: Service
metadata: { name: coordinator }
spec: { selector: { planwright: coordinator }, clusterIP: None, ports: [{ name: grpc, port: 8081 }] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: uncertainty }
spec:
  replicas: 1
  selector: { matchLabels: { planwright: uncertainty } }
  template:
    metadata:
      labels: { planwright: uncertainty }
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "8080" }
    spec:
      containers:
        - name: planwright
          image: planwright
          args: [--service, uncertainty]
          resources: { requests: { cpu: "250m", memory: 256Mi }, limits: { memory: 4Gi } }
---
apiVersion: v1
kind: Service
metadata: { name: uncertainty }
spec: { selector: { planwright: uncertainty }, clusterIP: None, ports: [{ name: grpc, port: 8081 }] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: families }
spec:
  replicas: 1
  selector: { matchLabels: { planwright: families } }
  template:
    metadata:
      labels: { planwright: families }
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "8080" }
    spec:
      containers:
        - name: planwright
          image: planwright
          args: [--service, families]
          resources: { requests: { cpu: "100m", memory: 256Mi }, limits: { memory: 2Gi } }
---
apiVersion: v1
kind: Service
metadata: { name: families }
spec: { selector: { planwright: families }, clusterIP: None, ports: [{ name: grpc, port: 8081 }] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: safety-stock }
spec:
  replicas: 1
  selector: { matchLabels: { planwright: safety-stock } }
  template:
    metadata:
      labels: { planwright: safety-stock }
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "8080" }
    spec:
      containers:
        - name: planwright
          image: planwright
          args: [--service, safety-stock]
          resources: { requests: { cpu: "250m", memory: 256Mi }, limits: { memory: 4Gi } }
---
apiVersion: v1
kind: Service
metadata: { name: safety-stock }
spec: { selector: { planwright: safety-stock }, clusterIP: None, ports: [{ name: grpc, port: 8081 }] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: solver }
spec:
  replicas: 2
  selector: { matchLabels: { planwright: solver } }
  template:
    metadata:
      labels: { planwright: solver }
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "8080" }
    spec:
      containers:
        - name: planwright
          image: planwright
          args: [--service, solver]
          resources: { requests: { cpu: "1", memory: 1Gi }, limits: { memory: 8Gi } }
---
apiVersion: v1
kind: Service
metadata: { name: solver }
spec: { selector: { planwright: solver }, clusterIP: None, ports: [{ name: grpc, port: 8081 }] }
---
apiVersion: apps/v1
kind: Deployment
metadata: { name: evaluation }
spec:
  replicas: 1
  selector: { matchLabels: { planwright: evaluation } }
  template:
    metadata:
      labels: { planwright: evaluation }
      annotations: { prometheus.io/scrape: "true", prometheus.io/port: "8080" }
    spec:
      containers:
        - name: planwright
          image: planwright
          args: [--service, evaluation]
          # As many as there are solvers.
          env: [{ name: PLANWRIGHT_WORKERS, value: "2" }]
          resources: { requests: { cpu: "500m", memory: 512Mi }, limits: { memory: 4Gi } }
---
apiVersion: v1
kind: Service
metadata: { name: evaluation }
spec: { selector: { planwright: evaluation }, clusterIP: None, ports: [{ name: grpc, port: 8081 }] }
