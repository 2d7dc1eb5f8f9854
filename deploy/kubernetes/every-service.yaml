# What all the Deployments have in common.
apiVersion: apps/v1
kind: Deployment
metadata: { name: every-service }
spec:
  # Two releases cannot run side by side.
  strategy: { type: Recreate }
  template:
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext: { runAsNonRoot: true, seccompProfile: { type: RuntimeDefault } }
      volumes: [{ name: tmp, emptyDir: {} }]
      containers:
        - name: planwright
          envFrom: [{ configMapRef: { name: planwright } }, { secretRef: { name: planwright } }]
          securityContext: { allowPrivilegeEscalation: false, readOnlyRootFilesystem: true, capabilities: { drop: [ALL] } }
          volumeMounts: [{ name: tmp, mountPath: /tmp }]
          # A service listens only once it has migrated its store.
          startupProbe: { httpGet: { path: /health/live, port: 8080 }, periodSeconds: 5, failureThreshold: 120 }
          livenessProbe: { httpGet: { path: /health/live, port: 8080 }, periodSeconds: 20, timeoutSeconds: 10 }
          readinessProbe: { httpGet: { path: /health/ready, port: 8080 }, periodSeconds: 5, timeoutSeconds: 5 }
