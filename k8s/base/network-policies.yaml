# Nothing may reach a pod of Mailyard's, except as the policies after this one allow.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: closed
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/part-of: mailyard
  policyTypes: [Ingress]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: services
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/component: service
      app.kubernetes.io/part-of: mailyard
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels:
              app.kubernetes.io/component: service
              app.kubernetes.io/part-of: mailyard
      ports:
        - port: 9000
    - from:
        - namespaceSelector:
            matchLabels:
              mailyard-monitoring: "true"
      ports:
        - port: 9090
---
# The gateway believes X-Forwarded-For from the pod network, so only the ingress controller may reach it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: http
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: gateway
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels:
              mailyard-ingress: "true"
      ports:
        - port: 8080
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: mail
spec:
  podSelector:
    matchLabels:
      mailyard-mail-ports: "true"
  policyTypes: [Ingress]
  ingress:
    - ports:
        - port: 2525
        - port: 2587
        - port: 2143
        - port: 2993
