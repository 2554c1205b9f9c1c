use confshape::Schema;

#[derive(Schema)]
#[schema(env_prefix = "APP_")]
struct Config {
    key: confshape::Secret<String>,
    #[schema(no_flag)]
    key_file: String,
}

fn main() {}
