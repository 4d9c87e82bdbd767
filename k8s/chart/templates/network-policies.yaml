{{- if .Values.networkPolicies.enabled }}
# Once a policy selects a pod, only what some policy allows may reach it. This one selects them all.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: services
  labels: {{- include "mailyard.labels" . | nindent 4 }}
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
# The gateway believes X-Forwarded-For from the pod network, so only the proxy in front and helm test may reach it.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: http
  labels: {{- include "mailyard.labels" . | nindent 4 }}
spec:
  podSelector:
    matchLabels:
      app.kubernetes.io/name: {{ include "mailyard.runs" (list . "gateway") }}
  policyTypes: [Ingress]
  ingress:
    - from:
        - namespaceSelector:
            matchLabels:
              mailyard-ingress: "true"
        - podSelector:
            matchLabels:
              app.kubernetes.io/name: mailyard-test
      ports:
        - port: 8080
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: mail
  labels: {{- include "mailyard.labels" . | nindent 4 }}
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
{{- if .Values.testMode }}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: test-mail
  labels: {{- include "mailyard.labels" . | nindent 4 }}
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
{{- end }}
{{- end }}
