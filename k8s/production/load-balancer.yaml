# The annotations are those of the AWS Load Balancer Controller. Elsewhere, put in those that turn the PROXY protocol on.
apiVersion: v1
kind: Service
metadata:
  name: mail
  annotations:
    service.beta.kubernetes.io/aws-load-balancer-type: external
    service.beta.kubernetes.io/aws-load-balancer-scheme: internet-facing
    service.beta.kubernetes.io/aws-load-balancer-nlb-target-type: ip
    service.beta.kubernetes.io/aws-load-balancer-proxy-protocol: "*"
spec:
  type: LoadBalancer
  # Only the load balancer may lead here. A node port would show strangers under a node's address.
  allocateLoadBalancerNodePorts: false
  ports:
    - {name: imaps, port: 993, targetPort: imaps}
