use confshape::Schema;

async fn reachable(_: &str) -> Result<(), String> {
    Ok(())
}

#[derive(Schema)]
struct Inner {
    #[schema(validate_async = reachable)]
    host: String,
}

#[derive(Schema)]
struct Config {
    inner: Inner,
}

fn _use() {
    let _ = Config::from_args_and_env();
}

fn main() {}
