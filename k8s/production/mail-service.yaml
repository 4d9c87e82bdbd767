# The Service mail keeps SMTP and submission. IMAP is in imap-service.yaml.
apiVersion: v1
kind: Service
metadata:
  name: mail
spec:
  selector:
    app.kubernetes.io/name: ingestion
  ports:
    - {port: 143, $patch: delete}
