use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(conflicts_with = b)]
    a: bool,
    b: String,
}

fn main() {}
