use confshape::Schema;

#[derive(Schema)]
#[schema(config_command)]
struct Tool {
    #[schema(subcommand)]
    command: Command,
}

#[derive(Schema)]
enum Command {
    Run,
    Config { key: String },
}

#[derive(Schema)]
#[schema(config_command)]
enum Alone {
    #[schema(alias = "config")]
    Configure,
}

fn main() {}
