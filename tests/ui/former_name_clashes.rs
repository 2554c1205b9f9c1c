use confshape::Schema;

#[derive(Schema)]
struct Pool {
    size: u8,
}

#[derive(Schema)]
#[schema(moved(from = "db.size", to = pool.size))]
struct Taken {
    db_size: u8,
    pool: Pool,
}

#[derive(Schema)]
#[schema(moved(from = "pool.size", to = pool.size))]
struct Unmoved {
    pool: Pool,
}

#[derive(Schema)]
#[schema(removed(name = "pool", why = "there is one connection"))]
struct StillThere {
    pool: Pool,
}

#[derive(Schema)]
#[schema(removed(name = "size", why = "it is fixed"))]
struct Inner {
    idle: u8,
}

#[derive(Schema)]
struct Outer {
    inner: Inner,
    inner_size: u8,
}

#[derive(Schema)]
#[schema(removed(name = "serve", why = "it is a service"))]
#[schema(moved(from = "old", to = serve.pool), moved(from = "old", to = quiet))]
struct WithCommands {
    quiet: bool,
    #[schema(subcommand)]
    command: Command,
}

#[derive(Schema)]
enum Command {
    Serve { pool: Pool },
}

fn main() {}
