# The annotations are those of the AWS Load Balancer Controller. Elsewhere, put in those that turn the PROXY protocol on.
apiVersion: v1
kind: Service
metadata:
  name: load-balancer
  annotations:
    service.beta.kubernetes.io/aws-load-balancer-type: external
    service.beta.kubernetes.io/aws-load-balancer-scheme: internet-facing
    service.beta.kubernetes.io/aws-load-balancer-nlb-target-type: ip
    service.beta.kubernetes.io/aws-load-balancer-proxy-protocol: "*"
    # The server speaks first on most mail ports, so the header cannot wait for the client's first bytes.
    service.beta.kubernetes.io/aws-load-balancer-target-group-attributes: proxy_protocol_v2.client_to_server.header_placement=on_first_ack
spec:
  type: LoadBalancer
  # Only the load balancer may lead here. A node port would show strangers under a node's address.
  allocateLoadBalancerNodePorts: false
