use confshape::Schema;

#[derive(Schema)]
struct Config {
    children: Vec<Config>,
}

fn main() {}
