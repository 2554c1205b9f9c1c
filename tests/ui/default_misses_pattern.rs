use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(default = "A", pattern = "^[a-z]+$")]
    name: String,
}

fn main() {}
