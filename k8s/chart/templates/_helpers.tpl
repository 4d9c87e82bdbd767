{{/* The names of the Deployments. */}}
{{- define "mailyard.deployments" -}}
{{- ternary "auth delivery domains gateway imap ingestion mailbox" "standalone" (eq .Values.mode "split") -}}
{{- end }}

{{/* The name of the Deployment that runs a service. Takes the root and the service. */}}
{{- define "mailyard.runs" -}}
{{- ternary (index . 1) "standalone" (eq (index . 0).Values.mode "split") -}}
{{- end }}

{{- define "mailyard.secret" -}}
{{- .Values.existingSecret | default "mailyard" -}}
{{- end }}

{{- define "mailyard.labels" -}}
app.kubernetes.io/part-of: mailyard
{{- end }}

{{/* Names what cannot work together, before anything is installed. */}}
{{- define "mailyard.check" -}}
{{- with .Values }}
{{- if and (or .postgres.url .redis.external .kafka.user) (not .existingSecret) }}
{{- fail "A server of your own needs existingSecret, which holds its password." }}
{{- end }}
{{- if and (or .postgres.ca .redis.ca .kafka.ca .trustedCa) (not .caConfigMap) }}
{{- fail "A ca names a key of caConfigMap, so set caConfigMap too." }}
{{- end }}
{{- if and (or .postgres.ca (ne .postgres.user "mailyard")) (not .postgres.url) }}
{{- fail "postgres.user and postgres.ca are for your own PostgreSQL, so set postgres.url too." }}
{{- end }}
{{- if and .redis.ca (not .redis.external) }}
{{- fail "redis.ca is for your own Redis, so set redis.external too." }}
{{- end }}
{{- if and (or .kafka.user .kafka.ca) (not .kafka.servers) }}
{{- fail "kafka.user and kafka.ca are for your own Kafka, so set kafka.servers too." }}
{{- end }}
{{- if and (eq .mode "standalone") (or .autoscaling.enabled (gt (int .replicas) 1)) }}
{{- fail "More than one replica needs mode: split." }}
{{- end }}
{{- if and (or .http.route.parentRefs .http.ingress.enabled) (not .http.host) }}
{{- fail "A route or an Ingress needs http.host." }}
{{- end }}
{{- end }}
{{- end }}

{{/* The settings that are no secret, as YAML. */}}
{{- define "mailyard.settings" -}}
{{- with .Values }}
{{- $own := dict "MAILYARD_LOG_FORMAT" "json" "MAILYARD_POSTGRES_USER" .postgres.user }}
{{- $_ := set $own "MAILYARD_POSTGRES_URL" (.postgres.url | default "postgresql://postgres:5432/mailyard") }}
{{- $_ = set $own "MAILYARD_KAFKA_SERVERS" (.kafka.servers | default "kafka:9092") }}
{{- if eq .mode "split" }}
{{- range list "auth" "delivery" "domains" "mailbox" }}
{{- $_ = set $own (printf "MAILYARD_RPC_%s" (upper .)) (printf "%s:9000" .) }}
{{- end }}
{{- end }}
{{- if not .kafka.servers }}
{{- $_ = merge $own (dict "MAILYARD_KAFKA_PARTITIONS" "4" "MAILYARD_KAFKA_REPLICAS" "1") }}
{{- end }}
{{- if .kafka.user }}
{{- $_ = merge $own (dict "MAILYARD_KAFKA_SECURITY_PROTOCOL" "SASL_SSL" "MAILYARD_KAFKA_USER" .kafka.user) }}
{{- else if .kafka.ca }}
{{- $_ = set $own "MAILYARD_KAFKA_SECURITY_PROTOCOL" "SSL" }}
{{- end }}
{{- range $server, $file := dict "POSTGRES" .postgres.ca "REDIS" .redis.ca "KAFKA" .kafka.ca "TRUSTED" .trustedCa }}
{{- if $file }}
{{- $_ = set $own (printf "MAILYARD_%s_CA" $server) (printf "/etc/mailyard/ca/%s" $file) }}
{{- end }}
{{- end }}
{{- if .s3.bucket }}
{{- $_ = merge $own (dict "MAILYARD_S3_BUCKET" .s3.bucket "MAILYARD_S3_REGION" .s3.region "MAILYARD_S3_ENDPOINT" .s3.endpoint) }}
{{- else }}
{{- $_ = set $own "MAILYARD_BLOBS_DIR" "/var/lib/mailyard/blobs" }}
{{- end }}
{{- if .http.host }}
{{- $_ = set $own "MAILYARD_PUBLIC_URL" (printf "https://%s" .http.host) }}
{{- end }}
{{- $_ = set $own "MAILYARD_HTTP_TRUSTED_PROXIES" (join "," .http.trustedProxies) }}
{{- $_ = set $own "MAILYARD_PROXY_NETWORKS" (join "," .mail.loadBalancer.proxyNetworks) }}
{{- if .mail.tlsSecret }}
{{- $_ = merge $own (dict "MAILYARD_IMAPS_PORT" "2993" "MAILYARD_PUBLIC_IMAPS_PORT" "993") }}
{{- end }}
{{- if .mail.loadBalancer.enabled }}
{{- $_ = merge $own (dict "MAILYARD_PUBLIC_SUBMISSION_PORT" "587" "MAILYARD_PUBLIC_IMAP_PORT" "143") }}
{{- $_ = merge $own (dict "MAILYARD_SMTP_TRUSTED_NETWORKS" "none" "MAILYARD_IMAP_PLAINTEXT_NETWORKS" "none") }}
{{- end }}
{{- if or .mail.loadBalancer.enabled .http.route.parentRefs .http.ingress.enabled }}
{{- /* A pod that is told to stop serves on until DNS and the load balancers have dropped it. */}}
{{- $_ = set $own "MAILYARD_SHUTDOWN_DELAY" "15s" }}
{{- end }}
{{- if .testMode }}
{{- $_ = merge $own (dict "MAILYARD_TEST_SMTP_PORT" "1025" "MAILYARD_TEST_HTTP_PORT" "8025" "MAILYARD_TEST_HTTP_OPEN" "true") }}
{{- end }}
{{- range $name, $value := .settings }}
{{- /* By way of JSON, since Helm would write a large number as 1e+06. */}}
{{- $_ = set $own $name (kindIs "string" $value | ternary $value (toJson $value)) }}
{{- end }}
{{- range $name, $value := $own }}
{{- if $value }}
{{ $name }}: {{ quote $value }}
{{- end }}
{{- end }}
{{- end }}
{{- end }}
