# The trial, with test mode open to the pods of its own namespace.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization

namespace: mailyard

resources:
  - ../trial
  - test-mode.yaml

patches:
  - path: with-test-ports.yaml

configMapGenerator:
  - name: mailyard
    behavior: merge
    literals:
      - MAILYARD_TEST_SMTP_PORT=1025
      - MAILYARD_TEST_HTTP_PORT=8025
      - MAILYARD_TEST_HTTP_OPEN=true
