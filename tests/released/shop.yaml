# Written for confshape 0.1.0. Never edit this file.
---
x-server: &server
  host: a
  timeout: 250ms

name: "Tea \"Room\"\tNo. 1"
version: 2.10
country: no
debug: yes
port: !!int 8080
ratio: .25
level: Warn
MAX_BODY: 4Mi
tool: D:\new\run.exe
colour: '#00ff88'
banner: |
  Open
  all day
tags: [tea, cake]
labels:
  Team-Name: checkout
  app.tier: !!str web
db:
  host: >-
    db.eu.internal
  password: $argon2id$v=19
  timeout: 1h30m
servers:
  - *server
  - <<: *server
    host: b
store: {kind: disk, path: /var/lib/shop}
workers: ~
metrics:
