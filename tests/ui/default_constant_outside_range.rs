use confshape::Schema;

type Port = Option<u16>;
const PORT: u16 = 80;

#[derive(Schema)]
struct Config {
    #[schema(default = PORT, range = 1024..)]
    port: Port,
}

fn main() {}
