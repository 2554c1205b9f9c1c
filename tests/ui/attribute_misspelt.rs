use confshape::Schema;

#[derive(Schema)]
#[schema(env_prefx = "A")]
struct Config {
    #[schema(defualt = 1)]
    a: u8,
    #[schema(default_value = "1")]
    b: u8,
    #[schema(short = "c")]
    c: u8,
}

#[derive(Schema)]
struct Outer {
    config: Config,
}

fn _use() {
    let _ = Outer::from_args_and_env();
}

fn main() {}
