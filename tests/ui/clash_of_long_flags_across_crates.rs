use confshape::Schema;

#[derive(Schema)]
struct Config {
    db: confshape_tests::Database,
    db_host: String,
}

fn main() {}
