use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(no_flag)]
    primary: confshape_tests::Database,
    #[schema(no_flag)]
    replica: confshape_tests::Database,
}

fn main() {}
