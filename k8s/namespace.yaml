apiVersion: v1
kind: Namespace
metadata:
  name: cblp
  labels:
    pod-security.kubernetes.io/enforce: restricted
