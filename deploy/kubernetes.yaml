# Silos for a PostgreSQL server that you provide. Push the image to your registry, name it below, and make two secrets:
#   kubectl create secret generic grid-certs --from-file=grid-certs/
#   kubectl create secret generic grid-store --from-file=url=store-url.txt
apiVersion: apps/v1
kind: Deployment
metadata:
  name: grid-silo
spec:
  replicas: 3
  selector:
    matchLabels: {app: grid-silo}
  template:
    metadata:
      labels: {app: grid-silo}
    spec:
      automountServiceAccountToken: false
      securityContext: {runAsNonRoot: true, fsGroup: 1654}
      containers:
        - name: silo
          image: grid
          args: [silo, --advertise, $(POD_IP), --tls, /certs, --http, "0.0.0.0:8080", --token-file, /certs/token]
          env:
            - name: POD_IP
              valueFrom:
                fieldRef: {fieldPath: status.podIP}
            - name: GRID_STORE
              valueFrom:
                secretKeyRef: {name: grid-store, key: url}
          ports:
            - {name: silo, containerPort: 11111}
            - {name: gateway, containerPort: 30000}
            - {name: http, containerPort: 8080}
          # A silo sizes its workers and its memory budget from these limits.
          resources:
            limits: {cpu: "4", memory: 8Gi}
          # No liveness probe: a silo should wait for its database, and exits by itself if it is declared dead.
          readinessProbe:
            httpGet: {path: /healthz, port: http}
          securityContext: {allowPrivilegeEscalation: false}
          volumeMounts:
            - {name: certs, mountPath: /certs, readOnly: true}
      volumes:
        - name: certs
          secret: {secretName: grid-certs, defaultMode: 0440}
---
apiVersion: v1
kind: Service
metadata:
  name: grid
spec:
  selector: {app: grid-silo}
  ports:
    - {name: http, port: 8080, targetPort: http}
