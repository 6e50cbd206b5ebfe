apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - api.yaml
  - worker.yaml
# Set newName to where you pushed the image.
images:
  - name: sir-service
    newName: sir-service
    newTag: 0.2.0
