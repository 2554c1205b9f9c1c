use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(subcommand)]
    command: String,
}

fn main() {}
