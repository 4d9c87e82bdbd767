# One address for ingestion and imap: a named target port leads only to the pods that have it.
apiVersion: v1
kind: Service
metadata:
  name: mail
spec:
  selector:
    mailyard-mail-ports: "true"
  ports:
    - {name: smtp, port: 25, targetPort: smtp}
    - {name: submission, port: 587, targetPort: submission}
    - {name: imap, port: 143, targetPort: imap}
