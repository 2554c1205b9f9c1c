use confshape::Schema;

#[derive(Schema)]
struct Null {
    #[schema(nullable)]
    port: u16,
}

#[derive(Schema)]
struct Keys {
    #[schema(env_keys)]
    hosts: Vec<String>,
}

#[derive(Schema)]
#[schema(env_prefix = "APP_", env_separator = ".")]
struct Separator {
    port: u16,
}

#[derive(Schema)]
#[schema(default)]
struct NoDefault {
    port: u16,
}

fn main() {}
