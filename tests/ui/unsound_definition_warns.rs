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

fn main() {}
