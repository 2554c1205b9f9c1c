use confshape::Schema;

#[derive(Schema)]
#[schema(flags)]
enum Version {
    Latest,
    Tag(String),
}

#[derive(Schema)]
struct WithAField {
    version: Version,
    latest: bool,
}

#[derive(Schema)]
#[schema(flags)]
enum WithEachOther {
    #[schema(short)]
    Latest,
    #[schema(short)]
    Local,
}

#[derive(Schema)]
struct NoValue {
    #[schema(default = "tag")]
    version: Version,
}

fn main() {}
