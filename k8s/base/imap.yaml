apiVersion: apps/v1
kind: Deployment
metadata:
  name: imap
spec:
  selector:
    matchLabels:
      app.kubernetes.io/name: imap
  template:
    metadata:
      labels:
        app.kubernetes.io/name: imap
        mailyard-mail-ports: "true"
    spec:
      topologySpreadConstraints:
        - maxSkew: 1
          topologyKey: kubernetes.io/hostname
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: imap
      containers:
        - name: service
          image: mailyard/imap:0.2.0
          ports:
            - {name: imap, containerPort: 2143}
            - {name: imaps, containerPort: 2993}
