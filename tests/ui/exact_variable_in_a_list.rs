use confshape::Schema;

#[derive(Schema)]
struct Config {
    replicas: Vec<confshape_tests::Database>,
}

fn main() {}
