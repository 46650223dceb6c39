apiVersion: apps/v1
kind: Deployment
metadata:
  name: flexvrp-dashboard
spec:
  selector:
    matchLabels: {app: flexvrp-dashboard}
  template:
    metadata:
      labels: {app: flexvrp-dashboard}
      annotations: {prometheus.io/scrape: "true", prometheus.io/port: "8080"}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: dashboard
          image: flexvrp
          command: [flexvrp, dashboard]
          args:
            - --bind=0.0.0.0:8080
            - --allow-host=localhost
            - --log-format=json
          envFrom:
            - secretRef: {name: flexvrp-redis}
          ports:
            - {name: http, containerPort: 8080}
          # Not /healthz: while Redis is away, the metrics must still be there to say so.
          readinessProbe:
            tcpSocket: {port: http}
          resources:
            requests: {cpu: 100m, memory: 256Mi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
---
apiVersion: v1
kind: Service
metadata:
  name: flexvrp-dashboard
spec:
  selector: {app: flexvrp-dashboard}
  ports:
    - {name: http, port: 8080}
---
# The dashboard has no login, and shows every plan.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: flexvrp-dashboard
spec:
  podSelector:
    matchLabels: {app: flexvrp-dashboard}
  ingress:
    - from:
        - namespaceSelector:
            matchLabels: {kubernetes.io/metadata.name: monitoring}
