use confshape::Schema;

#[derive(Schema)]
struct Server {
    host: String,
}

#[derive(Schema)]
#[schema(env_prefix = "APP_")]
struct Config {
    servers: Vec<Server>,
    servers_0_host: String,
}

fn main() {}
