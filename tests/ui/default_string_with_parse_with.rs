use confshape::Schema;

#[derive(Schema)]
struct Config {
    #[schema(parse_with = |text| u8::from_str_radix(text, 16), default = "10")]
    mask: u8,
}

fn main() {}
