apiVersion: apps/v1
kind: Deployment
metadata:
  name: gateway
spec:
  template:
    metadata:
      labels:
        mailyard-test-ports: "true"
    spec:
      containers:
        - name: service
          ports:
            - {name: test-http, containerPort: 8025}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: ingestion
spec:
  template:
    metadata:
      labels:
        mailyard-test-ports: "true"
    spec:
      containers:
        - name: service
          ports:
            - {name: test-smtp, containerPort: 1025}
