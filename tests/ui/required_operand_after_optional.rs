use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(positional)]
    first: Option<String>,
    #[schema(positional)]
    second: String,
}

fn main() {}
