# It has no rights in the cluster. To reach S3 without keys, give it a role, on EKS by the annotation eks.amazonaws.com/role-arn.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: mailyard
