# For the services that own a schema.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: with-database
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - name: MAILYARD_POSTGRES_PASSWORD
              valueFrom:
                secretKeyRef: {name: mailyard, key: postgres-password}
