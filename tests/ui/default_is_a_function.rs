use confshape::Schema;

fn port() -> u16 {
    80
}

#[derive(Schema)]
struct Config {
    #[schema(default = port)]
    port: u16,
    #[schema(default = port())]
    other: u16,
}

fn main() {}
