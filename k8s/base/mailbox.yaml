apiVersion: apps/v1
kind: Deployment
metadata:
  name: mailbox
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: mailbox
  template:
    metadata:
      labels:
        app.kubernetes.io/name: mailbox
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: mailbox
      containers:
        - name: service
          image: mailyard/mailbox:0.2.0
          ports:
            - {name: rpc, containerPort: 9000}
---
# Headless, so that callers see every replica. One cluster IP would pin each caller to one.
apiVersion: v1
kind: Service
metadata:
  name: mailbox
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: mailbox
  ports:
    - {name: rpc, port: 9000, targetPort: rpc}
