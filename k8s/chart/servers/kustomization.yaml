# One PostgreSQL, Redis and Kafka for a trial. The chart and k8s/trial both read these files.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

resources:
  - kafka.yaml
  - network-policy.yaml
  - postgres.yaml
  - redis.yaml
