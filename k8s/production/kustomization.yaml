# Mailyard on outside PostgreSQL, Redis, Kafka and S3. docs/operating/deploying.md lists what to change.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: mailyard

resources:
  - ../base
  - autoscaling.yaml
  - disruption-budgets.yaml
  - imap-service.yaml
  - ingress.yaml
  - service-account.yaml

images:
  - {name: mailyard/auth, newName: registry.example.com/mailyard/auth}
  - {name: mailyard/delivery, newName: registry.example.com/mailyard/delivery}
  - {name: mailyard/domains, newName: registry.example.com/mailyard/domains}
  - {name: mailyard/gateway, newName: registry.example.com/mailyard/gateway}
  - {name: mailyard/imap, newName: registry.example.com/mailyard/imap}
  - {name: mailyard/ingestion, newName: registry.example.com/mailyard/ingestion}
  - {name: mailyard/mailbox, newName: registry.example.com/mailyard/mailbox}

patches:
  - path: every-service.yaml
    target:
      kind: Deployment
  - path: with-certificate.yaml
    target:
      kind: Deployment
      name: imap|ingestion
  - path: mail-service.yaml
  - path: load-balancer.yaml
    target:
      kind: Service
      name: mail|imap

configMapGenerator:
  - name: mailyard
    behavior: merge
    envs:
      - settings.env
