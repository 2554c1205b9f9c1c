use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(no_flag)]
    name: String,
    #[schema(rename = "name", long = "title")]
    title: String,
}

fn main() {}
