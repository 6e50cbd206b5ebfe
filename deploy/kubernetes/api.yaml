apiVersion: apps/v1
kind: Deployment
metadata:
  name: sir-service-api
spec:
  selector:
    matchLabels: { app: sir-service, role: api }
  template:
    metadata:
      labels: { app: sir-service, role: api }
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        seccompProfile: { type: RuntimeDefault }
      containers:
        - name: api
          image: sir-service
          ports:
            - { name: http, containerPort: 8080 }
          envFrom:
            - secretRef: { name: sir-service }
          env:
            # Named, so that a pod does not start without it.
            - name: Jobs__Postgres
              valueFrom:
                secretKeyRef: { name: sir-service, key: Jobs__Postgres }
            - { name: Jobs__Role, value: api }
            - { name: Shutdown__DelaySeconds, value: "5" }
            # 1 GB, which leaves room for an ensemble's 600 MB outside the heap.
            - { name: DOTNET_GCHeapHardLimit, value: "0x40000000" }
          resources:
            requests: { cpu: "1", memory: 1Gi }
            limits: { cpu: "2", memory: 2Gi }
          startupProbe:
            httpGet: { path: /health/ready, port: http }
            periodSeconds: 1
            failureThreshold: 60
          readinessProbe:
            httpGet: { path: /health/ready, port: http }
            periodSeconds: 5
            timeoutSeconds: 3
          livenessProbe:
            httpGet: { path: /health/live, port: http }
            timeoutSeconds: 5
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: { drop: [ALL] }
          volumeMounts:
            - { name: temporary, mountPath: /tmp }
      volumes:
        - name: temporary
          emptyDir: { sizeLimit: 4Gi }
---
apiVersion: v1
kind: Service
metadata:
  name: sir-service
spec:
  selector: { app: sir-service, role: api }
  ports:
    - { name: http, port: 80, targetPort: http }
---
apiVersion: policy/v1
kind: PodDisruptionBudget
metadata:
  name: sir-service-api
spec:
  maxUnavailable: 1
  selector:
    matchLabels: { app: sir-service, role: api }
---
apiVersion: autoscaling/v2
kind: HorizontalPodAutoscaler
metadata:
  name: sir-service-api
spec:
  scaleTargetRef: { apiVersion: apps/v1, kind: Deployment, name: sir-service-api }
  minReplicas: 2
  maxReplicas: 8
  metrics:
    - type: Resource
      resource:
        name: cpu
        target: { type: Utilization, averageUtilization: 70 }
