use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(default = 70000)]
    port: u16,
    #[schema(default = 0)]
    workers: std::num::NonZeroU8,
}

fn main() {}
