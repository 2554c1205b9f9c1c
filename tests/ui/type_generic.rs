use confshape::Schema;

#[derive(Schema)]
struct Config<T> {
    value: T,
}

fn main() {}
