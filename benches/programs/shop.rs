//! An imaginary shop's 100 settings. A tag counts as one, and a section in a map or a list counts once.

/// Takes the derive, the name of its attribute, and the attributes of the outermost struct.
macro_rules! shop {
    ($derive:path, $attribute:ident, $(#[$outer:meta])*) => {
        use std::{collections::BTreeMap, net::IpAddr, path::PathBuf};

        #[derive($derive, Debug)]
        $(#[$outer])*
        struct Shop {
            node: Node,
            http: Http,
            databases: BTreeMap<String, Database>,
            cache: Cache,
            store: Store,
            auth: Auth,
            mail: Mail,
            queues: BTreeMap<String, Queue>,
            upstreams: Vec<Upstream>,
            telemetry: Telemetry,
            features: BTreeMap<String, bool>,
        }

        #[derive($derive, Debug)]
        struct Node {
            name: String,
            zone: Option<String>,
            data_dir: PathBuf,
            workers: u16,
            shutdown_seconds: u32,
            labels: BTreeMap<String, String>,
        }

        #[derive($derive, Debug)]
        struct Http {
            address: IpAddr,
            port: u16,
            public_url: String,
            compress: bool,
            access_log: bool,
            request_id_header: String,
            trusted_proxies: Vec<IpAddr>,
            tls: Option<Tls>,
            limits: Limits,
            cors: Cors,
        }

        #[derive($derive, Debug)]
        struct Tls {
            certificate: PathBuf,
            key: PathBuf,
            client_ca: Option<PathBuf>,
            protocols: Vec<String>,
        }

        #[derive($derive, Debug)]
        struct Limits {
            body_bytes: u64,
            connections: u32,
            requests_per_minute: u32,
            read_seconds: u32,
            idle_seconds: u32,
        }

        #[derive($derive, Debug)]
        struct Cors {
            origins: Vec<String>,
            methods: Vec<String>,
            headers: Vec<String>,
            credentials: bool,
            max_age_seconds: u32,
        }

        #[derive($derive, Debug)]
        struct Database {
            host: String,
            port: u16,
            name: String,
            user: String,
            password: Option<String>,
            read_only: bool,
            statement_millis: u32,
            pool: Pool,
        }

        #[derive($derive, Debug)]
        struct Pool {
            min: u16,
            max: u16,
            acquire_millis: u32,
            lifetime_seconds: u32,
        }

        #[derive($derive, Debug)]
        struct Cache {
            prefix: String,
            ttl_seconds: BTreeMap<String, u32>,
            backend: CacheBackend,
        }

        #[derive($derive, Debug)]
        #[$attribute(tag = "type", rename_all = "lowercase")]
        enum CacheBackend {
            Memory { entries: u32 },
            Redis { nodes: Vec<String>, database: u8, connect_millis: u32 },
        }

        #[derive($derive, Debug)]
        #[$attribute(tag = "type", rename_all = "lowercase")]
        enum Store {
            Disk { path: PathBuf, sync: bool },
            S3 { bucket: String, region: String, endpoint: Option<String>, part_bytes: u64 },
        }

        #[derive($derive, Debug)]
        struct Auth {
            admins: Vec<String>,
            session: Session,
            provider: Provider,
        }

        #[derive($derive, Debug)]
        struct Session {
            cookie: String,
            domain: Option<String>,
            secure: bool,
            lifetime_minutes: u32,
        }

        #[derive($derive, Debug)]
        #[$attribute(tag = "type", rename_all = "lowercase")]
        enum Provider {
            Local { users_file: PathBuf, hash_cost: u8 },
            Oidc { issuer: String, client_id: String, client_secret: String, scopes: Vec<String> },
        }

        #[derive($derive, Debug)]
        struct Mail {
            from: String,
            reply_to: Option<String>,
            templates: PathBuf,
            transport: Transport,
        }

        #[derive($derive, Debug)]
        #[$attribute(tag = "type", rename_all = "lowercase")]
        enum Transport {
            Discard,
            Smtp { host: String, port: u16, user: Option<String>, starttls: bool },
        }

        #[derive($derive, Debug)]
        struct Queue {
            topic: String,
            consumers: u16,
            batch: u32,
            dead_letters: Option<String>,
            retry: Retry,
        }

        #[derive($derive, Debug)]
        struct Retry {
            attempts: u8,
            first_millis: u32,
            factor: f64,
        }

        #[derive($derive, Debug)]
        struct Upstream {
            name: String,
            url: String,
            timeout_millis: u32,
            weight: u8,
            health_path: Option<String>,
        }

        #[derive($derive, Debug)]
        struct Telemetry {
            log: Log,
            metrics: Metrics,
            traces: Traces,
        }

        #[derive($derive, Debug)]
        struct Log {
            level: Level,
            json: bool,
            file: Option<PathBuf>,
            modules: BTreeMap<String, Level>,
        }

        #[derive($derive, Debug)]
        #[$attribute(rename_all = "lowercase")]
        enum Level {
            Debug,
            Info,
            Warn,
            Error,
        }

        #[derive($derive, Debug)]
        struct Metrics {
            enabled: bool,
            port: u16,
            path: String,
            buckets: Vec<f64>,
        }

        #[derive($derive, Debug)]
        struct Traces {
            endpoint: Option<String>,
            ratio: f64,
            batch: u32,
            flush_millis: u32,
            propagate: bool,
            service_name: String,
            headers: BTreeMap<String, String>,
        }
    };
}
