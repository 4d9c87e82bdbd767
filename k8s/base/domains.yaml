apiVersion: apps/v1
kind: Deployment
metadata:
  name: domains
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: domains
  template:
    metadata:
      labels:
        app.kubernetes.io/name: domains
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: domains
      containers:
        - name: service
          image: mailyard/domains:0.2.0
          ports:
            - {name: rpc, containerPort: 9000}
---
# Headless, so that callers see every replica. One cluster IP would pin each caller to one.
apiVersion: v1
kind: Service
metadata:
  name: domains
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: domains
  ports:
    - {name: rpc, port: 9000, targetPort: rpc}
