# What holds in every environment.
node:
  name: shop
  data_dir: /var/lib/shop
  workers: 4
  shutdown_seconds: 20
  labels:
    team: checkout
    tier: backend

http:
  address: 127.0.0.1
  port: 8080
  public_url: http://localhost:8080
  compress: true
  access_log: true
  request_id_header: X-Request-Id
  trusted_proxies: []
  limits:
    body_bytes: 1048576
    connections: 512
    requests_per_minute: 600
    read_seconds: 15
    idle_seconds: 75
  cors:
    origins: ["http://localhost:3000"]
    methods: [GET, POST, PUT, DELETE]
    headers: [Authorization, Content-Type]
    credentials: false
    max_age_seconds: 600

databases:
  orders:
    host: localhost
    port: 5432
    name: orders
    user: shop
    read_only: false
    statement_millis: 2000
    pool:
      min: 1
      max: 8
      acquire_millis: 500
      lifetime_seconds: 1800
  reports:
    host: localhost
    port: 5432
    name: reports
    user: analyst
    read_only: true
    # The monthly report scans every order.
    statement_millis: 60000
    pool:
      min: 0
      max: 2
      acquire_millis: 5000
      lifetime_seconds: 600

cache:
  prefix: "shop:"
  ttl_seconds:
    products: 300
    prices: 30
    sessions: 3600
  backend:
    type: redis
    nodes: ["localhost:6379"]
    database: 0
    connect_millis: 250

store:
  type: s3
  bucket: shop-dev
  region: eu-west-1
  part_bytes: 8388608

auth:
  admins: []
  session:
    cookie: shop_session
    secure: false
    lifetime_minutes: 720
  provider:
    type: oidc
    issuer: http://localhost:5556
    client_id: shop
    client_secret: only-for-development
    scopes: [openid, email, profile]

mail:
  from: Shop <shop@example.org>
  templates: templates/mail
  transport:
    type: smtp
    host: localhost
    port: 1025
    starttls: false

queues:
  payments:
    topic: payments.v2
    consumers: 2
    batch: 1
    dead_letters: payments.failed
    retry: { attempts: 8, first_millis: 200, factor: 2.0 }
  shipping:
    topic: shipping.v1
    consumers: 1
    batch: 50
    retry: { attempts: 3, first_millis: 1000, factor: 1.5 }

upstreams:
  - name: tax
    url: http://localhost:7001
    timeout_millis: 800
    weight: 1

telemetry:
  log:
    level: debug
    json: false
    modules:
      sql: info
      http: debug
  metrics:
    enabled: false
    port: 9090
    path: /metrics
    buckets: [0.005, 0.025, 0.1, 0.5, 2.5]
  traces:
    ratio: 1.0
    batch: 512
    flush_millis: 5000
    propagate: true
    service_name: shop
    headers:
      tenant: development

features:
  gift_cards: false
  guest_checkout: true
  reviews: true
