use confshape::Schema;

#[derive(Schema)]
enum Level {
    Info,
    #[schema(alias = "INFO")]
    Notice,
}

fn main() {}
