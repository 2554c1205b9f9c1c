use confshape::Schema;

#[derive(Schema)]
enum Named {
    Serve {
        #[schema(shared)]
        port: u16,
    },
    Check {
        #[schema(shared)]
        port: Option<u16>,
    },
}

#[derive(Schema)]
struct Serve {
    #[schema(shared)]
    port: u16,
}

#[derive(Schema)]
struct Check {
    #[schema(shared)]
    port: u32,
}

#[derive(Schema)]
enum Inner {
    Check(Check),
}

#[derive(Schema)]
enum Nested {
    Serve(Serve),
    Admin {
        #[schema(subcommand)]
        task: Inner,
    },
}

#[derive(Schema)]
struct Around {
    port: u32,
    #[schema(subcommand)]
    command: Inner,
}

#[derive(Schema)]
struct InSection {
    serve: Serve,
}

fn main() {}
