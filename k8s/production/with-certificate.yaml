# The certificate for STARTTLS and IMAPS. It must name MAILYARD_HOSTNAME and MAILYARD_PUBLIC_IMAP_HOST.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: with-certificate
spec:
  template:
    spec:
      containers:
        - name: service
          env:
            - {name: MAILYARD_TLS_CERT, value: /etc/mailyard/tls/tls.crt}
            - {name: MAILYARD_TLS_KEY, value: /etc/mailyard/tls/tls.key}
          volumeMounts:
            - {name: tls, mountPath: /etc/mailyard/tls, readOnly: true}
      volumes:
        - name: tls
          secret:
            secretName: mailyard-mail-tls
            items:
              - {key: tls.crt, path: tls.crt}
              - {key: tls.key, path: tls.key}
