use confshape::Schema;

struct Url;

impl std::str::FromStr for Url {
    type Err = String;

    fn from_str(_: &str) -> Result<Url, String> {
        Ok(Url)
    }
}

#[derive(Schema)]
struct Config {
    #[schema(default = "x")]
    url: Url,
}

fn main() {}
