use confshape::Schema;

const FLAG: &str = "--port";
const TAKEN: &str = "LOW";

#[derive(Schema)]
#[schema(env_prefix = "MY APP")]
struct Config {
    #[schema(long = FLAG, short = '-')]
    port: u16,
    #[schema(arity = 1 - 1)]
    sizes: Vec<u8>,
}

#[derive(Schema)]
enum Level {
    Low,
    #[schema(alias = TAKEN, rename = " high")]
    High,
}

fn main() {}
