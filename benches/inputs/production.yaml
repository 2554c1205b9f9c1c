# What differs in production. Secrets come from variables.
node:
  workers: 32
  labels:
    stage: production

http:
  address: 0.0.0.0
  public_url: https://shop.example.org
  trusted_proxies: [10.0.0.10, 10.0.0.11]
  tls:
    certificate: /etc/shop/tls.crt
    key: /etc/shop/tls.key
    protocols: [h2, http/1.1]
  limits:
    connections: 8192
  cors:
    origins:
      - https://shop.example.org
      - https://admin.example.org
    credentials: true

databases:
  orders:
    host: orders-primary.internal
    pool:
      min: 8
      max: 48
  reports:
    host: replica-1.internal

cache:
  backend:
    nodes: ["cache-0.internal:6379", "cache-1.internal:6379", "cache-2.internal:6379"]

store:
  endpoint: https://objects.internal

auth:
  admins: [ops@example.org]
  session:
    domain: example.org
    secure: true
  provider:
    issuer: https://login.example.org

mail:
  reply_to: help@example.org
  transport:
    host: mail.internal
    user: shop
    starttls: true

queues:
  payments:
    consumers: 12

upstreams:
  - name: tax
    url: https://tax.internal
    timeout_millis: 400
    weight: 3
    health_path: /healthz
  - name: fraud
    url: https://fraud.internal
    timeout_millis: 250
    weight: 1

telemetry:
  log:
    level: info
    json: true
    modules:
      http: warn
  metrics:
    enabled: true
  traces:
    endpoint: http://collector.internal:4317
    ratio: 0.05
    headers:
      tenant: production

features:
  reviews: false
