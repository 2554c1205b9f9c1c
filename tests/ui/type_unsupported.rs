use confshape::Schema;

#[derive(Schema)]
struct Config {
    handle: Option<std::fs::File>,
}

fn main() {}
