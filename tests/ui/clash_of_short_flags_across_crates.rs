use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(flatten)]
    db: confshape_tests::Database,
    #[schema(short = 'H')]
    header: String,
}

fn main() {}
