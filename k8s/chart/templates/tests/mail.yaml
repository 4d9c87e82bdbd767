# helm test: sends a mail by SMTP, and reads it through the API.
apiVersion: v1
kind: Pod
metadata:
  name: mailyard-test
  labels:
    app.kubernetes.io/name: mailyard-test
  annotations:
    helm.sh/hook: test
    helm.sh/hook-delete-policy: before-hook-creation
spec:
  restartPolicy: Never
  enableServiceLinks: false
  automountServiceAccountToken: false
  securityContext:
    runAsNonRoot: true
    runAsUser: 10001
    seccompProfile: {type: RuntimeDefault}
  containers:
    - name: test
      image: curlimages/curl:8.16.0
      env:
        - {name: API, value: "http://gateway:8080"}
        - {name: SMTP, value: "smtp://mail:25"}
        - name: TOKEN
          valueFrom:
            secretKeyRef: {name: {{ include "mailyard.secret" . | quote }}, key: admin-token}
      command:
        - sh
        - -euc
        - |
          address=`curl -fsS -X POST -H "x-api-token: $TOKEN" "$API/v1/inbox" | sed 's/.*"address":"\([^"]*\)".*/\1/'`
          printf 'From: %s\r\nSubject: A test\r\n\r\nYour code is 482913.\r\n' "$address" |
            curl -sS "$SMTP" --mail-from "$address" --mail-rcpt "$address" -T -
          curl -fsS -H "x-api-token: $TOKEN" "$API/v1/inbox/$address" | grep -F '"codes":["482913"]'
      securityContext:
        allowPrivilegeEscalation: false
        readOnlyRootFilesystem: true
        capabilities: {drop: [ALL]}
