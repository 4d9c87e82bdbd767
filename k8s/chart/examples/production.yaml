# Mailyard on your own servers. docs/operating/deploying.md shows how to make the Secrets and the ConfigMap.
mode: split
image:
  repository: registry.example.com/mailyard
settings:
  MAILYARD_HOSTNAME: mx.example.com
  MAILYARD_PUBLIC_MAIL_HOST: mx.example.com
  MAILYARD_PUBLIC_IMAP_HOST: imap.example.com
  MAILYARD_DOMAINS_DISPOSABLE: temp.example.com
  MAILYARD_DOMAINS_SHARED: agents.example.com
existingSecret: mailyard
caConfigMap: mailyard-ca
postgres:
  url: postgresql://postgres.example.com:5432/mailyard
  ca: postgres.pem
redis:
  external: true
  ca: redis.pem
kafka:
  servers: kafka-1.example.com:9093,kafka-2.example.com:9093,kafka-3.example.com:9093
  user: mailyard
  ca: kafka.pem
s3:
  bucket: mailyard
autoscaling:
  enabled: true
resources:
  requests: {cpu: 500m, memory: 1536Mi}
  limits: {memory: 1536Mi}
http:
  host: mail.example.com
  trustedProxies: [10.244.0.0/16]
  route:
    parentRefs:
      - {name: public, namespace: gateways}
mail:
  tlsSecret: mailyard-mail-tls
  loadBalancer:
    enabled: true
monitoring:
  serviceMonitor: true
  alerts: true
