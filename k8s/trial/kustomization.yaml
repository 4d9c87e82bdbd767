# Mailyard with one PostgreSQL, Redis and Kafka of its own, for a cluster such as kind or minikube.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: mailyard

resources:
  - ../base
  - ../chart/servers
  - blobs.yaml

labels:
  - pairs:
      app.kubernetes.io/part-of: mailyard
    includeTemplates: true

patches:
  - path: with-blob-folder.yaml
    target:
      kind: Deployment
      name: auth|delivery|domains|gateway|imap|ingestion|mailbox

configMapGenerator:
  - name: mailyard
    behavior: merge
    literals:
      - MAILYARD_POSTGRES_URL=postgresql://postgres:5432/mailyard
      - MAILYARD_POSTGRES_USER=mailyard
      - MAILYARD_KAFKA_SERVERS=kafka:9092
      - MAILYARD_KAFKA_PARTITIONS=4
      - MAILYARD_KAFKA_REPLICAS=1
      - MAILYARD_BLOBS_DIR=/var/lib/mailyard/blobs
