{{- with .Values.serviceAccount.annotations }}
apiVersion: v1
kind: ServiceAccount
metadata:
  name: mailyard
  labels: {{- include "mailyard.labels" $ | nindent 4 }}
  annotations: {{ toJson . }}
{{- end }}
