# One leads, and the other takes over. Only the leader listens, so workers are given both names.
apiVersion: v1
kind: Service
metadata:
  name: flexvrp-coordinator
spec:
  clusterIP: None
  selector: {app: flexvrp-coordinator}
  ports:
    - {name: workers, port: 5757}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: flexvrp-coordinator
spec:
  serviceName: flexvrp-coordinator
  replicas: 2
  podManagementPolicy: Parallel
  selector:
    matchLabels: {app: flexvrp-coordinator}
  template:
    metadata:
      labels: {app: flexvrp-coordinator}
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        fsGroup: 10001
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels: {app: flexvrp-coordinator}
      containers:
        - name: coordinator
          image: flexvrp
          command: [flexvrp, coordinator]
          args:
            - --bind=tcp://0.0.0.0:5757
            - --key=/keys/hub.key
            - --allow=/keys/worker.pub
            - --log-format=json
          envFrom:
            - secretRef: {name: flexvrp-redis}
          resources:
            requests: {cpu: "1", memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: keys, mountPath: /keys, readOnly: true}
      volumes:
        - name: keys
          secret: {secretName: flexvrp-coordinator-keys, defaultMode: 0440}
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: flexvrp-coordinator
spec:
  minAvailable: 1
  selector:
    matchLabels: {app: flexvrp-coordinator}
