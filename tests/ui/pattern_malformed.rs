use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(pattern = "(")]
    name: String,
}

fn main() {}
