use confshape::Schema;

#[derive(Schema)]
#[schema(at_most_one(cert, nothing))]
struct Config {
    #[schema(requires = kye)]
    cert: Option<String>,
    key: Option<String>,
}

fn main() {}
