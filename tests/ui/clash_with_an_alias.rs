use confshape::Schema;

#[derive(Schema)]
struct Config {
    port: u16,
    #[schema(alias = "port")]
    listen: u16,
}

fn main() {}
