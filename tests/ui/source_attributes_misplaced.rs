use confshape::Schema;

#[derive(Schema)]
struct Types {
    #[schema(append)]
    one: String,
    #[schema(isolated)]
    two: u8,
    #[schema(config_values)]
    three: Vec<u8>,
    #[schema(profile)]
    four: u8,
}

#[derive(Schema)]
struct Contradictions {
    #[schema(project, no_project)]
    one: String,
    #[schema(config_values, env)]
    two: Vec<String>,
    #[schema(profile, config_file)]
    three: String,
}

#[derive(Schema)]
#[schema(profile_env = "STAGE")]
struct TwoPickers {
    #[schema(profile)]
    stage: String,
}

#[derive(Schema)]
#[schema(include)]
struct TakenKey {
    include: Vec<String>,
}

#[derive(Schema)]
enum Mode {
    #[schema(no_project)]
    Unsafe,
    Safe,
}

#[derive(Schema)]
struct Picker {
    #[schema(profile)]
    stage: String,
}

#[derive(Schema)]
struct Holders {
    mode: Mode,
    pickers: Vec<Picker>,
}

fn main() {}
