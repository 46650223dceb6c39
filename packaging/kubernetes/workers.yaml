apiVersion: apps/v1
kind: Deployment
metadata:
  name: flexvrp-worker
spec:
  selector:
    matchLabels: {app: flexvrp-worker}
  template:
    metadata:
      labels: {app: flexvrp-worker}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: worker
          image: flexvrp
          command: [flexvrp, worker]
          args:
            - --coordinator=tcp://flexvrp-coordinator-0.flexvrp-coordinator:5757
            - --coordinator=tcp://flexvrp-coordinator-1.flexvrp-coordinator:5757
            - --threads=4
            - --key=/keys/worker.key
            - --coordinator-key=/keys/hub.pub
            - --log-format=json
          resources:
            requests: {cpu: "4", memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: keys, mountPath: /keys, readOnly: true}
      volumes:
        - name: keys
          secret: {secretName: flexvrp-worker-keys, defaultMode: 0440}
---
# Needs an adapter that serves the dashboard's metric as an external one.
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: flexvrp-worker
spec:
  scaleTargetRef: {apiVersion: apps/v1, kind: Deployment, name: flexvrp-worker}
  minReplicas: 1
  maxReplicas: 16
  metrics:
    - type: External
      external:
        metric: {name: flexvrp_wanted_slots}
        target: {type: AverageValue, averageValue: "4"} # A worker's --threads.
  behavior:
    scaleDown: {stabilizationWindowSeconds: 60}
