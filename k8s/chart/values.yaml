# With these values, Mailyard runs as a trial with a PostgreSQL, a Redis and a Kafka of its own.
# Its objects have fixed names, so a namespace holds one release.

# standalone: one pod with all services. split: a Deployment for each of the seven.
mode: standalone

image:
  # Each image is <repository>/<service>:<tag>.
  repository: mailyard
  # By default the chart's own version.
  tag: ""
  # Another tag for some services, such as {gateway: 0.2.0}, to upgrade in steps.
  tags: {}
  pullSecrets: []

# Any setting of docs/reference/settings.md, such as MAILYARD_HOSTNAME. These win over what the chart sets.
settings: {}

# The name of your own Secret. It needs the keys secret-key, admin-token, postgres-password and redis-url, and may have
# secret-key-previous. Add redis-password unless redis-url holds it for a Redis of your own, kafka-password for a Kafka user, and s3-access-key
# and s3-secret-key for S3 unless serviceAccount has a role. With no name, the chart makes a Secret and keeps it through upgrades.
existingSecret: ""

# More Secrets, whose keys are the names of settings. Use one for MAILYARD_OUTBOUND or an OAuth client's secret.
settingsFromSecrets: []

# The name of a ConfigMap with PEM files of certificate authorities. Each `ca` below names one of its keys.
caConfigMap: ""
# The key of the authorities that S3, webhooks, OIDC providers and the relay may use, besides the public ones.
trustedCa: ""

serviceAccount:
  # With any, the pods get a ServiceAccount that has them, such as {eks.amazonaws.com/role-arn: …} for S3 without keys.
  annotations: {}

# Each server of your own needs existingSecret.
postgres:
  # postgresql://host:5432/database. With none, the chart runs one.
  url: ""
  user: mailyard
  ca: ""
redis:
  # True for the Redis at the Secret's redis-url.
  external: false
  ca: ""
kafka:
  # host:port, or several with commas. With none, the chart runs one.
  servers: ""
  # With a user, Mailyard connects by SASL_SSL.
  user: ""
  ca: ""
s3:
  # With no bucket, large mail is kept in one volume, so all pods run on one node.
  bucket: ""
  region: us-east-1
  endpoint: ""

# The volume that stands in for S3.
blobs:
  size: 5Gi
  storageClassName: ""

# Of each service. More than one needs the mode split.
replicas: 1

autoscaling:
  enabled: false
  minReplicas: 2
  # More mailbox pods than Kafka partitions would store no more.
  maxReplicas: {auth: 4, delivery: 4, domains: 4, gateway: 10, imap: 6, ingestion: 10, mailbox: 12}
  cpuPercent: 80

# No limit on CPU: throttling a JVM costs more latency than it saves.
resources:
  requests: {cpu: 100m, memory: 384Mi}
  limits: {memory: 1Gi}

nodeSelector: {}
tolerations: []

http:
  # The public host name. A route or an Ingress needs it.
  host: ""
  # The networks of the pods of your Gateway or ingress controller, whose X-Forwarded-For is believed.
  trustedProxies: []
  route:
    # The Gateways to attach an HTTPRoute to, such as [{name: public, namespace: gateways}].
    parentRefs: []
  ingress:
    enabled: false
    className: ""
    tlsSecret: ""
    # The controller must buffer no response, and must let one stay silent for a minute. It must take bodies of 32 MB,
    # and should log no URL, which can hold a token. k8s/production/ingress.yaml has the annotations for ingress-nginx.
    annotations: {}

mail:
  # A TLS Secret with the certificate of MAILYARD_HOSTNAME, for STARTTLS. It also opens IMAPS.
  tlsSecret: ""
  loadBalancer:
    enabled: false
    annotations: {}
    # Where the load balancer's connections come from, if it sends the PROXY protocol.
    # With none, it must keep each client's address.
    proxyNetworks: []

networkPolicies:
  # Label the namespace of your Gateway or ingress controller mailyard-ingress=true, and Prometheus's mailyard-monitoring=true.
  enabled: true

# Both need the Prometheus operator.
monitoring:
  serviceMonitor: false
  alerts: false
  # Those by which your Prometheus picks them.
  labels: {}

# Opens test mode to the pods of the namespace, with no password, at test-mail:1025 and http://test-mail:8025.
testMode: false
