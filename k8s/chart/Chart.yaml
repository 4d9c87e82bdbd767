apiVersion: v2
name: mailyard
description: Self-hosted email for AI agents and automated tests
type: application
version: 0.2.0
appVersion: 0.2.0
kubeVersion: ">=1.27.0-0"
