use confshape::Schema;

fn owned(text: String) -> Result<u8, String> {
    Err(text)
}

fn bare(text: &str) -> u8 {
    text.len() as u8
}

fn wide(_: &str) -> Result<u64, String> {
    Ok(1)
}

#[derive(Schema)]
struct Config {
    #[schema(parse_with = owned)]
    a: u8,
    #[schema(parse_with = bare)]
    b: u8,
    #[schema(parse_with = wide)]
    c: u8,
}

fn main() {}
