# Nothing gets in but what is listed. The API is for pods of this namespace, and of namespaces labeled cblp/client=true.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: cblp-nodes
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: cblp}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: cblp}
      ports:
        - {port: 4053}
        - {port: 8558}
    - from:
        - podSelector: {}
        - namespaceSelector:
            matchLabels: {cblp/client: "true"}
      ports:
        - {port: 9110}
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: cblp-postgres
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: cblp-postgres}
  policyTypes: [Ingress]
  ingress:
    - from:
        - podSelector:
            matchLabels: {app.kubernetes.io/name: cblp, app.kubernetes.io/component: coordinator}
      ports:
        - {port: 5432}
