use confshape::Schema;

#[derive(Schema)]
struct Pool {
    size: u8,
}

#[derive(Schema)]
#[schema(moved(from = "size", to = pol.size))]
#[schema(moved(from = "size", to = "pool.size"))]
#[schema(removed(name = "turbo"))]
struct Misspelt {
    pool: Pool,
}

#[derive(Schema)]
#[schema(moved(from = "size", to = pool.sise))]
#[schema(moved(from = "old", to = flat))]
struct Nowhere {
    pool: Pool,
    #[schema(flatten)]
    flat: Pool,
}

#[derive(Schema)]
#[schema(untagged, removed(name = "fast", why = "…"))]
enum Mode {
    #[schema(deprecated)]
    Safe,
}

#[derive(Schema)]
#[schema(removed(name = "a..b", why = "…"))]
struct NoPath {}

#[derive(Schema)]
#[schema(removed(name = "sync", why = "…"))]
enum Command {
    Serve,
}

#[derive(Schema)]
struct Holder {
    #[schema(subcommand)]
    command: Command,
}

#[derive(Schema)]
#[schema(moved(from = "size", to = serve.pool.size))]
enum ToShared {
    Serve {
        #[schema(shared)]
        pool: Pool,
    },
}

fn main() {}
