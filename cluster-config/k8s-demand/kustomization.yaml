# The manifests of k8s/, with an autoscaler that follows the work that is waiting. See docs/operations.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../../k8s
patches:
  - path: autoscaler.yaml
