apiVersion: gateway.networking.k8s.io/v1
kind: HTTPRoute
metadata:
  name: gateway
spec:
  parentRefs:
    - {name: public, namespace: gateways}
  hostnames: [mail.example.com]
  rules:
    # No time limit: waits, streams and exports stay open for long.
    - timeouts: {request: 0s}
      backendRefs:
        - {name: gateway, port: 8080}
