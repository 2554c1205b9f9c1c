use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(default = "abc", len = ..3)]
    code: String,
    #[schema(default = [], len = 1..)]
    hosts: Vec<String>,
}

fn main() {}
