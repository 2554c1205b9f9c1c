use confshape::Schema;

#[derive(Schema)]
#[schema(tag = "type", untagged)]
enum Both {
    Disk { path: String },
}

#[derive(Schema)]
#[schema(tag = "type")]
struct NoEnum {
    path: String,
}

#[derive(Schema)]
#[schema(rename_all = "kebab_case")]
enum Casing {
    InMemory,
}

#[derive(Schema)]
#[schema(tag = "path")]
enum Taken {
    Disk { path: String },
}

fn main() {}
