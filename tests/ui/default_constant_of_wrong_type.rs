use confshape::Schema;

const PORT: u32 = 80;

#[derive(Schema)]
struct Config {
    #[schema(default = PORT)]
    port: u16,
}

fn main() {}
