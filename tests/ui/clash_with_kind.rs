use confshape::Schema;

#[derive(Schema)]
enum Store {
    Disk { kind: String },
}

#[derive(Schema)]
struct Config {
    store: Store,
}

fn main() {}
