# The certificate of MAILYARD_HOSTNAME, for STARTTLS and IMAPS. It is read when a pod starts.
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
