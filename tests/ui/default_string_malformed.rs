use confshape::Schema;

#[derive(Schema)]
enum Level {
    Info,
    Debug,
}

#[derive(Schema)]
struct Config {
    #[schema(default = "30")]
    wait: std::time::Duration,
    #[schema(default = "10M")]
    size: confshape::ByteSize,
    #[schema(default = "localhost:80")]
    listen: std::net::SocketAddr,
    #[schema(default = "8o")]
    port: u16,
    #[schema(default = "maybe")]
    on: bool,
    #[schema(default = "trace")]
    level: Level,
}

fn main() {}
