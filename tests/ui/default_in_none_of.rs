use confshape::Schema;

#[derive(Schema)]
enum Level {
    Info,
    Debug,
}

#[derive(Schema)]
struct Config {
    #[schema(default = Level::Debug, none_of = ["debug"])]
    level: Level,
}

fn main() {}
