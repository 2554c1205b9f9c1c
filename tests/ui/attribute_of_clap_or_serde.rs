use confshape::Schema;

#[derive(Schema)]
#[schema(about = "Serves.", rename_all = "kebab-case", default)]
struct Config {
    #[schema(required = true, global = true, value_parser = |a, b| a + b)]
    port: u16,
    #[schema(name = "server", deserialize_with = "host")]
    host: String,
    #[schema(min = 1, max = 9)]
    workers: u8,
}

fn main() {}
