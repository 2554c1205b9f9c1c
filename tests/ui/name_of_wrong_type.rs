use confshape::Schema;

const NUMBER: u8 = 1;

#[derive(Schema)]
struct Config {
    #[schema(rename = NUMBER, short)]
    port: u16,
}

fn main() {}
