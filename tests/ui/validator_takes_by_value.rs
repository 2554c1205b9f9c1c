use confshape::{Context, Schema};

fn check(_: String) -> Result<(), String> {
    Ok(())
}

fn with(_: u8, _: &Context<'_>) -> Result<(), String> {
    Ok(())
}

async fn later(_: u8) -> Result<(), String> {
    Ok(())
}

#[derive(Schema)]
#[schema(validate = |_: Config| Ok::<(), String>(()))]
struct Config {
    #[schema(validate = check)]
    a: String,
    #[schema(validate_with = with)]
    b: u8,
    #[schema(validate_async = later)]
    c: u8,
}

fn main() {}
