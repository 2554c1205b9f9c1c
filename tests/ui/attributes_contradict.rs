use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(short, no_flag)]
    a: bool,
    #[schema(default, default_fn = String::new)]
    b: String,
}

fn main() {}
