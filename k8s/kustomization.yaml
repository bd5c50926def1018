# See docs/operations.md. The secret cblp-secrets is made beforehand, and is only referred to here.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: cblp
resources:
  - namespace.yaml
  - access.yaml
  - postgres.yaml
  - coordinators.yaml
  - workers.yaml
  - network-policy.yaml
images:
  # Name the image that you built from the Dockerfile and pushed.
  - name: cblp
    newName: cblp
    newTag: 0.2.0
