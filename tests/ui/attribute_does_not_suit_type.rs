use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(count)]
    a: String,
    #[schema(range = 1..2)]
    b: String,
    #[schema(when = |_| true)]
    c: u8,
    #[schema(short)]
    d: confshape::Secret<String>,
}

fn main() {}
