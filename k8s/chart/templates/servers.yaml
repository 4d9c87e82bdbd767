{{- $own := dict "postgres" .Values.postgres.url "redis" .Values.redis.external "kafka" .Values.kafka.servers }}
{{- $files := list }}
{{- range $server, $isYours := $own }}
{{- if not $isYours }}
{{- $files = append $files $server }}
{{- end }}
{{- end }}
{{- if and $files .Values.networkPolicies.enabled }}
{{- $files = append $files "network-policy" }}
{{- end }}
{{- range $files }}
---
{{ printf "servers/%s.yaml" . | $.Files.Get | replace "secretKeyRef: {name: mailyard," (printf "secretKeyRef: {name: %s," (include "mailyard.secret" $)) }}
{{- end }}
{{- if not .Values.s3.bucket }}
---
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: blobs
  labels: {{- include "mailyard.labels" . | nindent 4 }}
  annotations:
    # As the volumes of PostgreSQL and Kafka are.
    helm.sh/resource-policy: keep
spec:
  accessModes: [ReadWriteOnce]
  {{- with .Values.blobs.storageClassName }}
  storageClassName: {{ quote . }}
  {{- end }}
  resources:
    requests: {storage: {{ quote .Values.blobs.size }}}
{{- end }}
