#![deny(deprecated)]

use confshape::Schema;

#[derive(Schema)]
struct Server {
    host: String,
}

#[derive(Schema)]
enum Command {
    Serve { port: u16 },
}

#[derive(Schema)]
#[schema(env_prefix = "APP")]
struct Config {
    #[schema(one_of = [1, 2], range = 5..)]
    level: u8,
    #[schema(default = String::new())]
    tags: Vec<String>,
    servers: Vec<Server>,
    servers_1_host: String,
    serve_port: u16,
    #[schema(subcommand)]
    command: Command,
}

#[derive(Schema)]
#[schema(untagged)]
enum Workers {
    Auto,
    Count(u8),
}

#[derive(Schema)]
struct Pool {
    #[schema(default = "atuo")]
    workers: Workers,
    #[schema(flatten)]
    spare: Workers,
    #[schema(arity = 3, len = ..=2)]
    point: Vec<u8>,
}

fn main() {}
