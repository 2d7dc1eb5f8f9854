apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources: [settings.yaml, services.yaml]
images:
  # Set newName to where you pushed the image.
  - { name: planwright, newTag: 0.1.0 }
patches:
  - { path: every-service.yaml, target: { kind: Deployment } }
