{{- include "mailyard.check" . -}}
apiVersion: v1
kind: ConfigMap
metadata:
  name: mailyard
  labels: {{- include "mailyard.labels" . | nindent 4 }}
data: {{- include "mailyard.settings" . | indent 2 }}
