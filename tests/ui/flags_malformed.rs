use confshape::Schema;

#[derive(Schema)]
#[schema(flags)]
enum Fields {
    Range { low: u8, high: u8 },
}

#[derive(Schema)]
#[schema(flags, tag = "type")]
enum Tagged {
    Latest,
}

#[derive(Schema)]
enum NoFlags {
    #[schema(short)]
    Latest,
}

#[derive(Schema)]
#[schema(listed_under = "Upkeep")]
enum Commands {
    Prune,
}

fn main() {}
