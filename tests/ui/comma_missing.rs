use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(default = 80 short)]
    port: u16,
    #[schema(short long)]
    host: String,
}

fn main() {}
