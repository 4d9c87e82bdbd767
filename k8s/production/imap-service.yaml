# IMAP has a load balancer of its own. One that spanned two Deployments would wait for each pod to answer on all four
# ports, and so a rollout with readiness gates would never end.
apiVersion: v1
kind: Service
metadata:
  name: imap
  annotations:
    # Longer than an IMAP IDLE.
    service.beta.kubernetes.io/aws-load-balancer-listener-attributes.TCP-143: tcp.idle_timeout.seconds=2000
    service.beta.kubernetes.io/aws-load-balancer-listener-attributes.TCP-993: tcp.idle_timeout.seconds=2000
spec:
  selector:
    app.kubernetes.io/name: imap
  ports:
    - {name: imap, port: 143, targetPort: imap}
    - {name: imaps, port: 993, targetPort: imaps}
