{{- /* k8s/base/every-service.yaml gives the reasons for what these pods share with its own. A test keeps the two alike. */}}
{{- $values := .Values }}
{{- range $name := include "mailyard.deployments" . | splitList " " }}
{{- $all := eq $name "standalone" }}
{{- $http := or $all (eq $name "gateway") }}
{{- $smtp := or $all (eq $name "ingestion") }}
{{- $imap := or $all (eq $name "imap") }}
{{- $rpc := has $name (list "auth" "delivery" "domains" "mailbox") }}
{{- $tls := and (or $smtp $imap) $values.mail.tlsSecret }}
{{- $required := dict "MAILYARD_SECRET_KEY" "secret-key" "MAILYARD_REDIS_URL" "redis-url" }}
{{- $optional := dict "MAILYARD_SECRET_KEY_PREVIOUS" "secret-key-previous" }}
{{- if or $all $rpc }}
{{- $_ := set $required "MAILYARD_POSTGRES_PASSWORD" "postgres-password" }}
{{- end }}
{{- if or $all (eq $name "auth") }}
{{- $_ := set $required "MAILYARD_ADMIN_TOKEN" "admin-token" }}
{{- end }}
{{- if $values.redis.external }}
{{- $_ := set $optional "MAILYARD_REDIS_PASSWORD" "redis-password" }}
{{- end }}
{{- if $values.kafka.user }}
{{- $_ := set $required "MAILYARD_KAFKA_PASSWORD" "kafka-password" }}
{{- end }}
{{- if and $values.s3.bucket $values.existingSecret }}
{{- $_ := merge $optional (dict "MAILYARD_S3_ACCESS_KEY" "s3-access-key" "MAILYARD_S3_SECRET_KEY" "s3-secret-key") }}
{{- end }}
---
apiVersion: apps/v1
kind: Deployment
metadata:
  name: {{ $name }}
  labels: {{- include "mailyard.labels" $ | nindent 4 }}
spec:
  {{- if not $values.autoscaling.enabled }}
  replicas: {{ $values.replicas }}
  {{- end }}
  strategy:
    {{- if $all }}
    # The standalone expects to be the only one.
    type: Recreate
    {{- else }}
    rollingUpdate: {maxUnavailable: 0, maxSurge: 1}
    {{- end }}
  selector:
    matchLabels:
      app.kubernetes.io/name: {{ $name }}
  template:
    metadata:
      labels: {{- include "mailyard.labels" $ | nindent 8 }}
        app.kubernetes.io/name: {{ $name }}
        app.kubernetes.io/component: service
        {{- if or $smtp $imap }}
        mailyard-mail-ports: "true"
        {{- end }}
        {{- if and $values.testMode (or $http $smtp) }}
        mailyard-test-ports: "true"
        {{- end }}
      annotations:
        # So that a changed setting rolls the pods.
        mailyard-settings: {{ include "mailyard.settings" $ | sha256sum }}
    spec:
      enableServiceLinks: false
      automountServiceAccountToken: false
      {{- if $values.serviceAccount.annotations }}
      serviceAccountName: mailyard
      {{- end }}
      terminationGracePeriodSeconds: 60
      {{- with $values.image.pullSecrets }}
      imagePullSecrets:
        {{- range . }}
        - name: {{ quote . }}
        {{- end }}
      {{- end }}
      {{- with $values.nodeSelector }}
      nodeSelector: {{ toJson . }}
      {{- end }}
      {{- with $values.tolerations }}
      tolerations: {{ toJson . }}
      {{- end }}
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: {{ $name }}
      {{- if not $values.s3.bucket }}
      # A ReadWriteOnce volume can be shared only by the pods of one node.
      affinity:
        podAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels:
                  app.kubernetes.io/component: service
      {{- end }}
      containers:
        - name: service
          image: {{ printf "%s/%s:%s" $values.image.repository $name (get $values.image.tags $name | default $values.image.tag | default $.Chart.AppVersion) | quote }}
          envFrom:
            - configMapRef: {name: mailyard}
            {{- range $values.settingsFromSecrets }}
            - secretRef: {name: {{ quote . }}}
            {{- end }}
          env:
            {{- range $variable, $key := merge (dict) $required $optional }}
            - name: {{ $variable }}
              valueFrom:
                secretKeyRef: {name: {{ include "mailyard.secret" $ | quote }}, key: {{ $key }}{{ if hasKey $optional $variable }}, optional: true{{ end }}}
            {{- end }}
            {{- if $tls }}
            - {name: MAILYARD_TLS_CERT, value: /etc/mailyard/tls/tls.crt}
            - {name: MAILYARD_TLS_KEY, value: /etc/mailyard/tls/tls.key}
            {{- end }}
          ports:
            - {name: management, containerPort: 9090}
            {{- if $rpc }}
            - {name: rpc, containerPort: 9000}
            {{- end }}
            {{- if $http }}
            - {name: http, containerPort: 8080}
            {{- end }}
            {{- if $smtp }}
            - {name: smtp, containerPort: 2525}
            - {name: submission, containerPort: 2587}
            {{- end }}
            {{- if $imap }}
            - {name: imap, containerPort: 2143}
            - {name: imaps, containerPort: 2993}
            {{- end }}
            {{- if and $values.testMode $http }}
            - {name: test-http, containerPort: 8025}
            {{- end }}
            {{- if and $values.testMode $smtp }}
            - {name: test-smtp, containerPort: 1025}
            {{- end }}
          startupProbe:
            httpGet: {path: /q/health/live, port: management}
            periodSeconds: 3
            timeoutSeconds: 3
            failureThreshold: 200
          livenessProbe:
            httpGet: {path: /q/health/live, port: management}
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 6
          readinessProbe:
            httpGet: {path: /q/health/ready, port: management}
            periodSeconds: 5
            timeoutSeconds: 5
            failureThreshold: 3
          resources: {{ toJson $values.resources }}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: tmp, mountPath: /tmp}
            {{- if not $values.s3.bucket }}
            - {name: blobs, mountPath: /var/lib/mailyard/blobs}
            {{- end }}
            {{- if $values.caConfigMap }}
            - {name: ca, mountPath: /etc/mailyard/ca, readOnly: true}
            {{- end }}
            {{- if $tls }}
            - {name: tls, mountPath: /etc/mailyard/tls, readOnly: true}
            {{- end }}
      volumes:
        - name: tmp
          emptyDir: {sizeLimit: 4Gi}
        {{- if not $values.s3.bucket }}
        - name: blobs
          persistentVolumeClaim: {claimName: blobs}
        {{- end }}
        {{- with $values.caConfigMap }}
        - name: ca
          configMap: {name: {{ quote . }}}
        {{- end }}
        {{- if $tls }}
        - name: tls
          secret: {secretName: {{ quote $values.mail.tlsSecret }}}
        {{- end }}
{{- end }}
