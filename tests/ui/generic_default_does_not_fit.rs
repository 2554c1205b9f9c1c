use confshape::Schema;

#[derive(Schema)]
struct Limits<T> {
    #[schema(default = 300)]
    most: T,
}

#[derive(Schema)]
struct Config {
    wide: Limits<u16>,
    narrow: Limits<u8>,
}

fn main() {}
