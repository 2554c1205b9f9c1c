use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(range = 5..5)]
    port: u16,
    #[schema(range = "1m"..="1s")]
    wait: std::time::Duration,
}

fn main() {}
