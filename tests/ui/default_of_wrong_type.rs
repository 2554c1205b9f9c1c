use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(default = 1)]
    name: String,
    #[schema(default = true)]
    port: u16,
}

fn main() {}
