apiVersion: batch/v1
kind: CronJob
metadata:
  name: flexvrp-nightly
spec:
  schedule: "0 1 * * *"
  timeZone: Etc/UTC # And TZ below, for the deadline.
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      backoffLimit: 3 # A second try finds the job by its key, and queues nothing.
      podFailurePolicy:
        rules:
          - action: FailJob # A bad file or an unserved stop is still there on a second try.
            onExitCodes: {operator: In, values: [2, 3]}
      template:
        spec:
          restartPolicy: Never
          automountServiceAccountToken: false
          enableServiceLinks: false
          securityContext:
            runAsNonRoot: true
            runAsUser: 10001
            fsGroup: 10001
            seccompProfile: {type: RuntimeDefault}
          containers:
            - name: nightly
              image: flexvrp
              command: [bash, -c]
              args:
                - |
                  night=night-$(date +%F)
                  flexvrp submit /data/tonight --keep-going --time 600 --deadline 05:30 \
                    --key "$night" --keep 14d -o "/data/$night" >/dev/null
                  status=$?
                  flexvrp summary "$night" -o "/data/$night.html"
                  exit "$status"
              env:
                - {name: TZ, value: Etc/UTC}
              envFrom:
                - secretRef: {name: flexvrp-redis}
              resources:
                requests: {cpu: 500m, memory: 1Gi}
              securityContext:
                allowPrivilegeEscalation: false
                readOnlyRootFilesystem: true
                capabilities: {drop: [ALL]}
              volumeMounts:
                - {name: data, mountPath: /data}
          volumes:
            - name: data
              persistentVolumeClaim: {claimName: flexvrp-data}
