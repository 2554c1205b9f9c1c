use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(one_of = [1, 2])]
    level: serde_json::Number,
}

fn main() {}
