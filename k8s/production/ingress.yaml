# Any controller will do that buffers no response and allows a quiet minute. The annotations say so to ingress-nginx.
apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: gateway
  annotations:
    nginx.ingress.kubernetes.io/proxy-buffering: "off"
    nginx.ingress.kubernetes.io/proxy-request-buffering: "off"
    nginx.ingress.kubernetes.io/proxy-read-timeout: "3600"
    # Room for 10 MiB of attachments in Base64. The gateway enforces the real limits.
    nginx.ingress.kubernetes.io/proxy-body-size: 32m
    # A token may be in the query string.
    nginx.ingress.kubernetes.io/enable-access-log: "false"
spec:
  ingressClassName: nginx
  tls:
    - hosts: [mail.example.com]
      secretName: mailyard-http-tls
  rules:
    - host: mail.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: gateway
                port: {name: http}
