# The production overlay, with a route of the Gateway API in place of its Ingress.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: mailyard

resources:
  - ../production
  - route.yaml

patches:
  - patch: |-
      apiVersion: networking.k8s.io/v1
      kind: Ingress
      metadata:
        name: gateway
      $patch: delete
