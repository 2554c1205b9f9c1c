use confshape::Schema;

#[derive(Schema)]
enum Store {
    A { key: String },
    B { key: confshape::Secret<String> },
}

#[derive(Schema)]
struct Config {
    store: Store,
}

fn main() {}
