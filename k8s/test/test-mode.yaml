# One address for ingestion and the gateway: a named target port leads only to the pods that have it.
apiVersion: v1
kind: Service
metadata:
  name: test-mail
  labels:
    app.kubernetes.io/part-of: mailyard
spec:
  selector:
    mailyard-test-ports: "true"
  ports:
    - {name: smtp, port: 1025, targetPort: test-smtp}
    - {name: http, port: 8025, targetPort: test-http}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: test-mail
  labels:
    app.kubernetes.io/part-of: mailyard
spec:
  podSelector:
    matchLabels:
      mailyard-test-ports: "true"
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector: {}
      ports:
        - port: 1025
        - port: 8025
