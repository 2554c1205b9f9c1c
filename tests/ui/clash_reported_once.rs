use confshape::Schema;

#[derive(Schema)]
struct Inner {
    #[schema(short)]
    port: u16,
    #[schema(short)]
    path: String,
}

#[derive(Schema)]
struct Config {
    inner: Inner,
}

fn main() {}
