{{- $labels := merge (include "mailyard.labels" . | fromYaml) .Values.monitoring.labels }}
{{- if .Values.monitoring.serviceMonitor }}
# Its name becomes the scrape job's, which the alerts expect to begin with mailyard.
apiVersion: v1
kind: Service
metadata:
  name: mailyard-metrics
  labels: {{- include "mailyard.labels" . | nindent 4 }}
    app.kubernetes.io/component: metrics
spec:
  clusterIP: None
  # A pod that is not ready is the one to watch.
  publishNotReadyAddresses: true
  selector:
    app.kubernetes.io/component: service
  ports:
    - {name: management, port: 9090, targetPort: management}
---
apiVersion: monitoring.coreos.com/v1
kind: ServiceMonitor
metadata:
  name: mailyard
  labels: {{ toJson $labels }}
spec:
  selector:
    matchLabels: {{- include "mailyard.labels" . | nindent 6 }}
      app.kubernetes.io/component: metrics
  endpoints:
    - {port: management, path: /q/metrics}
{{- end }}
{{- if .Values.monitoring.alerts }}
---
apiVersion: monitoring.coreos.com/v1
kind: PrometheusRule
metadata:
  name: mailyard
  labels: {{ toJson $labels }}
spec: {{- .Files.Get "alerts.rules.yml" | nindent 2 }}
{{- end }}
