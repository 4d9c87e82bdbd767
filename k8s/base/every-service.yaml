# What all seven Deployments share.
#
# MAILYARD_INSTANCE stays unset. A Deployment's pod never comes back under its name, and a static member does not
# leave its Kafka group when it stops, so its partitions would stand still at every rollout.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-service
spec:
  strategy:
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  template:
    metadata:
      labels:
        app.kubernetes.io/component: service
    spec:
      # A Service named mailyard-smtp, say, would otherwise set MAILYARD_SMTP_PORT to a tcp:// URL.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 60
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile:
          type: RuntimeDefault
      containers:
        - name: service
          envFrom:
            - configMapRef:
                name: mailyard
          env:
            - name: MAILYARD_SECRET_KEY
              valueFrom:
                secretKeyRef: {name: mailyard, key: secret-key}
            - name: MAILYARD_SECRET_KEY_PREVIOUS
              valueFrom:
                secretKeyRef: {name: mailyard, key: secret-key-previous, optional: true}
            - name: MAILYARD_REDIS_URL
              valueFrom:
                secretKeyRef: {name: mailyard, key: redis-url}
          ports:
            - {name: management, containerPort: 9090}
          # A service waits at its start for PostgreSQL and Kafka, and may have a migration to run.
          startupProbe:
            httpGet: {path: /q/health/live, port: management}
            periodSeconds: 3
            timeoutSeconds: 3
            failureThreshold: 200
          livenessProbe:
            httpGet: {path: /q/health/live, port: management}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: management}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 3
          # No limit on CPU: throttling a JVM costs more latency than it saves.
          resources:
            requests: {cpu: 100m, memory: 384Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
      volumes:
        # Mail on its way to S3 waits here.
        - name: tmp
          emptyDir: {sizeLimit: 4Gi}
