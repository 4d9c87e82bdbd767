# The seven services. An overlay adds the servers' addresses, a place for blobs, and a way in.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - auth.yaml
  - delivery.yaml
  - domains.yaml
  - gateway.yaml
  - imap.yaml
  - ingestion.yaml
  - mail.yaml
  - mailbox.yaml
  - network-policies.yaml

labels:
  - pairs:
      app.kubernetes.io/part-of: mailyard
    includeTemplates: true

patches:
  - path: every-service.yaml
    target:
      kind: Deployment
  - path: with-database.yaml
    target:
      kind: Deployment
      name: auth|delivery|domains|mailbox

# The map's name carries a hash of its content, so a changed setting rolls the pods.
configMapGenerator:
  - name: mailyard
    literals:
      - MAILYARD_RPC_AUTH=auth:9000
      - MAILYARD_RPC_DELIVERY=delivery:9000
      - MAILYARD_RPC_DOMAINS=domains:9000
      - MAILYARD_RPC_MAILBOX=mailbox:9000
      - MAILYARD_LOG_FORMAT=json
