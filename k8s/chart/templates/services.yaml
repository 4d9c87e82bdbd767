apiVersion: v1
kind: Service
metadata:
  name: gateway
  labels: {{- include "mailyard.labels" . | nindent 4 }}
spec:
  selector:
    app.kubernetes.io/name: {{ include "mailyard.runs" (list . "gateway") }}
  ports:
    - {name: http, port: 8080, targetPort: http}
{{- /* Each Service selects one Deployment, since a load balancer checks the health of pods, not of their ports. */}}
{{- $split := eq .Values.mode "split" }}
{{- range $name, $service := ternary (dict "mail" "ingestion" "imap" "imap") (dict "mail" "standalone") $split }}
---
apiVersion: v1
kind: Service
metadata:
  name: {{ $name }}
  labels: {{- include "mailyard.labels" $ | nindent 4 }}
  {{- with $.Values.mail.loadBalancer.annotations }}
  annotations: {{ toJson . }}
  {{- end }}
spec:
  {{- if $.Values.mail.loadBalancer.enabled }}
  type: LoadBalancer
  {{- if $.Values.mail.loadBalancer.proxyNetworks }}
  # Only the load balancer may lead here. A node port would show strangers under a node's address.
  allocateLoadBalancerNodePorts: false
  {{- else }}
  externalTrafficPolicy: Local
  {{- end }}
  {{- end }}
  selector:
    app.kubernetes.io/name: {{ $service }}
  ports:
    {{- if ne $service "imap" }}
    - {name: smtp, port: 25, targetPort: smtp}
    - {name: submission, port: 587, targetPort: submission}
    {{- end }}
    {{- if ne $service "ingestion" }}
    - {name: imap, port: 143, targetPort: imap}
    {{- if $.Values.mail.tlsSecret }}
    - {name: imaps, port: 993, targetPort: imaps}
    {{- end }}
    {{- end }}
{{- end }}
{{- if $split }}
{{- range list "auth" "delivery" "domains" "mailbox" }}
---
# Headless, so that callers see every replica. One cluster IP would pin each caller to one.
apiVersion: v1
kind: Service
metadata:
  name: {{ . }}
  labels: {{- include "mailyard.labels" $ | nindent 4 }}
spec:
  clusterIP: None
  selector:
    app.kubernetes.io/name: {{ . }}
  ports:
    - {name: rpc, port: 9000, targetPort: rpc}
{{- end }}
{{- end }}
{{- if .Values.testMode }}
---
apiVersion: v1
kind: Service
metadata:
  name: test-mail
  labels: {{- include "mailyard.labels" . | nindent 4 }}
spec:
  selector:
    mailyard-test-ports: "true"
  ports:
    - {name: smtp, port: 1025, targetPort: test-smtp}
    - {name: http, port: 8025, targetPort: test-http}
{{- end }}
