# docs/schedulers.md says which secrets and which volume these expect.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - coordinators.yaml
  - workers.yaml
  - dashboard.yaml
  - nightly.yaml
images:
  - name: flexvrp
    newName: registry.example.org/flexvrp # Built from the project's Dockerfile.
    newTag: latest
