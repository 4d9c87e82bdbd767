apiVersion: apps/v1
kind: Deployment
metadata:
  name: auth
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: auth
  template:
    metadata:
      labels:
        app.kubernetes.io/name: auth
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: auth
      containers:
        - name: service
          image: mailyard/auth:0.2.0
          ports:
            - {name: rpc, containerPort: 9000}
          env:
            - name: MAILYARD_ADMIN_TOKEN
              valueFrom:
                secretKeyRef: {name: mailyard, key: admin-token}
---
# Headless, so that callers see every replica. One cluster IP would pin each caller to one.
apiVersion: v1
kind: Service
metadata:
  name: auth
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: auth
  ports:
    - {name: rpc, port: 9000, targetPort: rpc}
