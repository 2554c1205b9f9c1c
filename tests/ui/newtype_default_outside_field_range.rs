use confshape::Schema;

#[derive(Schema)]
struct Port(#[schema(default = 2000)] u16);

#[derive(Schema)]
struct Config {
    #[schema(range = 1..10)]
    port: Port,
}

fn main() {}
