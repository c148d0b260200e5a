# Tailrace under Kubernetes 1.31 or later, with the image that Containerfile builds. It needs:
#   - a PostgreSQL server, since an embedded store serves one container at a time:
#       kubectl create secret generic tailrace-database --from-env-file=tailrace.env
#     where tailrace.env sets TAILRACE_DB_URL, TAILRACE_DB_USER and TAILRACE_DB_PASSWORD;
#   - a volume claim, tailrace-files, with the input files in its folder inbox.
# Use the copy in the package, in which the build has put the version into the name of the image.
apiVersion: batch/v1
kind: CronJob
metadata:
  name: tailrace-month-end
spec:
  # Each night from the 3rd to the 10th: later nights issue what was held, and nothing else.
  schedule: "0 2 3-10 * *"
  timeZone: America/Chicago
  startingDeadlineSeconds: 43200
  concurrencyPolicy: Forbid
  jobTemplate:
    spec:
      # After exit 1 or a kill, the next pod resumes. The waits between six tries outlast the lock of a node that is lost.
      backoffLimit: 5
      podFailurePolicy:
        rules:
          - action: Ignore
            onPodConditions:
              - type: DisruptionTarget
                status: "True"
          # Refused input (2) and held invoices (3) need a person, not a retry.
          - action: FailJob
            onExitCodes:
              containerName: tailrace
              operator: In
              values: [2, 3]
      template:
        spec:
          restartPolicy: Never
          terminationGracePeriodSeconds: 30
          automountServiceAccountToken: false
          securityContext:
            runAsNonRoot: true
            runAsUser: 10001
            fsGroup: 10001
          containers:
            - name: tailrace
              image: tailrace:${project.version}
              args: [run, --month, previous, --input, /files/inbox, --out, /files/out]
              env:
                # It decides which month is the previous one, and the date on the bills.
                - name: TZ
                  value: America/Chicago
                # With a server, this folder holds the runs' logs.
                - name: TAILRACE_DATA
                  value: /files/store
                - name: TAILRACE_JAVA_OPTS
                  value: -XX:MaxRAMPercentage=70
              envFrom:
                - secretRef:
                    name: tailrace-database
              resources:
                requests: {cpu: "2", memory: 2Gi}
                limits: {memory: 2Gi}
              securityContext:
                allowPrivilegeEscalation: false
              volumeMounts:
                - name: files
                  mountPath: /files
          volumes:
            - name: files
              persistentVolumeClaim:
                claimName: tailrace-files
