apiVersion: apps/v1
kind: Deployment
metadata:
  name: with-blob-folder
spec:
  template:
    spec:
      # A ReadWriteOnce volume can be shared only by the pods of one node.
      affinity:
        podAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector:
                matchLabels:
                  app.kubernetes.io/component: service
      containers:
        - name: service
          volumeMounts:
            - {name: blobs, mountPath: /var/lib/mailyard/blobs}
      volumes:
        - name: blobs
          persistentVolumeClaim: {claimName: blobs}
