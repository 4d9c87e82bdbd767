apiVersion: apps/v1
kind: Deployment
metadata:
  name: every-service
spec:
  template:
    spec:
      serviceAccountName: mailyard
      containers:
        - name: service
          env:
            - name: MAILYARD_KAFKA_PASSWORD
              valueFrom:
                secretKeyRef: {name: mailyard, key: kafka-password}
            - name: MAILYARD_REDIS_PASSWORD
              valueFrom:
                secretKeyRef: {name: mailyard, key: redis-password, optional: true}
            - name: MAILYARD_S3_ACCESS_KEY
              valueFrom:
                secretKeyRef: {name: mailyard, key: s3-access-key, optional: true}
            - name: MAILYARD_S3_SECRET_KEY
              valueFrom:
                secretKeyRef: {name: mailyard, key: s3-secret-key, optional: true}
          resources:
            requests: {cpu: 500m, memory: 1536Mi}
            limits: {memory: 1536Mi}
          volumeMounts:
            - {name: ca, mountPath: /etc/mailyard/ca, readOnly: true}
      volumes:
        - name: ca
          configMap:
            name: mailyard-ca
            items:
              - {key: kafka.pem, path: kafka.pem}
              - {key: postgres.pem, path: postgres.pem}
              - {key: redis.pem, path: redis.pem}
