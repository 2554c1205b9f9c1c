use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(default = "blue", one_of = ["red", "green"])]
    colour: String,
}

fn main() {}
