use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(default = 0, range = 1..=65535)]
    port: u16,
}

fn main() {}
