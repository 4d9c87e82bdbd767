{{- with .Values.http }}
{{- if .route.parentRefs }}
apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: gateway
  labels: {{- include "mailyard.labels" $ | nindent 4 }}
spec:
  parentRefs: {{ toJson .route.parentRefs }}
  hostnames: [{{ quote .host }}]
  rules:
    # No time limit: waits, streams and exports stay open for long.
    - timeouts: {request: 0s}
      backendRefs:
        - {name: gateway, port: 8080}
{{- end }}
{{- if .ingress.enabled }}
---
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: gateway
  labels: {{- include "mailyard.labels" $ | nindent 4 }}
  {{- with .ingress.annotations }}
  annotations: {{ toJson . }}
  {{- end }}
spec:
  {{- with .ingress.className }}
  ingressClassName: {{ quote . }}
  {{- end }}
  {{- if .ingress.tlsSecret }}
  tls:
    - hosts: [{{ quote .host }}]
      secretName: {{ quote .ingress.tlsSecret }}
  {{- end }}
  rules:
    - host: {{ quote .host }}
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: gateway
                port: {name: http}
{{- end }}
{{- end }}
