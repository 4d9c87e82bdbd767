{{- if not .Values.existingSecret }}
{{- $keys := (lookup "v1" "Secret" .Release.Namespace "mailyard").data | default dict }}
{{- range list "secret-key" "admin-token" "postgres-password" "redis-password" }}
{{- $_ := set $keys . (get $keys . | default (randAlphaNum 48 | b64enc)) }}
{{- end }}
{{- $_ := set $keys "redis-url" (printf "redis://:%s@redis:6379" (get $keys "redis-password" | b64dec) | b64enc) }}
apiVersion: v1
kind: Secret
metadata:
  name: mailyard
  labels: {{- include "mailyard.labels" . | nindent 4 }}
  annotations:
    # The volumes outlast an uninstall, and their data needs these secrets.
    helm.sh/resource-policy: keep
data: {{- pick $keys "secret-key" "admin-token" "postgres-password" "redis-password" "redis-url" | toYaml | nindent 2 }}
{{- end }}
