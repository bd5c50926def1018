apiVersion: v1
kind: Service
metadata:
  name: cblp-postgres
spec:
  selector: {app.kubernetes.io/name: cblp-postgres}
  ports:
    - {name: postgres, port: 5432}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: cblp-postgres
spec:
  serviceName: cblp-postgres
  replicas: 1
  selector:
    matchLabels: {app.kubernetes.io/name: cblp-postgres}
  template:
    metadata:
      labels: {app.kubernetes.io/name: cblp-postgres}
    spec:
      automountServiceAccountToken: false
      securityContext:
        runAsNonRoot: true
        runAsUser: 999
        fsGroup: 999
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: postgres
          image: postgres:15
          env:
            - {name: POSTGRES_USER, value: cblp}
            - {name: PGDATA, value: /var/lib/postgresql/data/jobs}
            - name: POSTGRES_PASSWORD
              valueFrom:
                secretKeyRef: {name: cblp-secrets, key: postgres-password}
          ports:
            - {name: postgres, containerPort: 5432}
          readinessProbe:
            exec:
              command: [pg_isready, --host=127.0.0.1, --username=cblp]
            periodSeconds: 5
          resources:
            requests: {cpu: 250m, memory: 512Mi}
            limits: {memory: 1Gi}
          securityContext:
            allowPrivilegeEscalation: false
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /var/lib/postgresql/data}
  volumeClaimTemplates:
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 10Gi}
