use confshape::Schema;

#[derive(Schema)]
struct Port(#[schema(range = 1..)] u16);

#[derive(Schema)]
struct Config {
    #[schema(default = 0)]
    port: Port,
}

fn main() {}
