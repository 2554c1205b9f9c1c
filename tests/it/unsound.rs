//! Definitions that compile with a warning, and their sound neighbours, which have none.

use confshape::{Schema, Secret};
use confshape_tests::issues;
use expect_test::expect;
use std::{collections::BTreeMap, num::NonZero, time::Duration};

#[derive(Schema)]
struct Port(#[schema(range = 1024..)] u16);

#[derive(Schema)]
struct Code(#[schema(len = 2)] String);

#[derive(Schema)]
enum Level {
    Low,
    High,
}

#[derive(Schema)]
struct Server {
    host: String,
    token: Option<Secret<String>>,
}

#[derive(Schema)]
enum Remote {
    Add { url: String },
}

#[derive(Schema)]
enum Command {
    Serve {
        port: u16,
        #[schema(env = "TOKEN")]
        token: String,
    },
    Remote {
        #[schema(subcommand)]
        command: Remote,
    },
}

#[derive(Schema)]
#[schema(untagged)]
enum Workers {
    Auto,
    Count(#[schema(range = 1..)] u8),
    Every(Duration),
}

#[derive(Schema)]
#[schema(untagged)]
enum Target {
    Every(Duration),
    Server(Server),
}

fn failures<T: Schema>() -> String {
    issues(&T::check().unwrap_err())
}

#[test]
#[expect(deprecated)]
fn checks_that_no_value_passes() {
    #[derive(Schema)]
    struct Config {
        #[schema(one_of = [1, 2], range = 5..)]
        range: u8,
        #[schema(one_of = ["a"], none_of = ["a", "b"])]
        none_of: Vec<String>,
        #[schema(one_of = ["a", "b"], len = 2..)]
        len: String,
        #[schema(range = ..1024)]
        newtype: Option<Port>,
        #[schema(one_of = [80])]
        newtypes: Vec<Port>,
        #[schema(len = 3..)]
        newtype_len: Code,
        #[schema(len = 3)]
        array: [u8; 2],
        #[schema(range = -1..=1, none_of = [1, -1])]
        holes: NonZero<i8>,
        #[schema(none_of = [Level::Low, Level::High])]
        variants: Level,
        #[schema(range = "1m".., one_of = ["1s"])]
        duration: Duration,
    }

    expect![[r#"
        [invalid_shape] range: no value can pass all of its checks
        [invalid_shape] none_of: no value can pass all of its checks
        [invalid_shape] len: no value can pass all of its checks
        [invalid_shape] newtype: no value can pass all of its checks
        [invalid_shape] newtypes: no value can pass all of its checks
        [invalid_shape] newtype_len: no value can pass all of its checks
        [invalid_shape] array: no value can pass all of its checks
        [invalid_shape] holes: no value can pass all of its checks
        [invalid_shape] variants: no value can pass all of its checks
        [invalid_shape] duration: no value can pass all of its checks
    "#]]
    .assert_eq(&failures::<Config>());
}

#[test]
#[expect(deprecated)]
fn defaults_with_the_wrong_number_of_items() {
    #[derive(Schema)]
    struct Config {
        #[schema(default = String::new())]
        list: Option<Vec<String>>,
        #[schema(fallback = String::new())]
        map: BTreeMap<String, String>,
        #[schema(default = [String::new()])]
        pair: [String; 2],
        #[schema(default = [String::new()])]
        nested: Vec<Vec<String>>,
    }

    expect![[r#"
        [invalid_shape] list: its default does not have the field's type
        [invalid_shape] map: its default does not have the field's type
        [invalid_shape] pair: its default does not have the field's type
        [invalid_shape] nested: its default does not have the field's type
    "#]]
    .assert_eq(&failures::<Config>());
}

#[test]
#[expect(deprecated)]
fn variables_that_two_fields_read() {
    #[derive(Schema)]
    #[schema(env_prefix = "APP")]
    struct Derived {
        serve_port: u16,
        #[schema(subcommand)]
        command: Command,
    }

    #[derive(Schema)]
    struct Exact {
        #[schema(env_alias = "TOKEN")]
        key: String,
        #[schema(subcommand)]
        command: Option<Command>,
    }

    #[derive(Schema)]
    #[schema(env_prefix = "APP")]
    struct Deep {
        remote_add_url: String,
        #[schema(subcommand)]
        command: Command,
    }

    #[derive(Schema)]
    #[schema(env_prefix = "APP")]
    struct Indexed {
        servers_12_token_file: String,
        servers: Vec<Server>,
    }

    let all =
        [failures::<Derived>(), failures::<Exact>(), failures::<Deep>(), failures::<Indexed>()];
    expect![[r#"
        [invalid_shape] a command's field and a field outside it both have the variable APP_SERVE_PORT
        [invalid_shape] a command's field and a field outside it both have the variable TOKEN
        [invalid_shape] a command's field and a field outside it both have the variable APP_REMOTE_ADD_URL
        [invalid_shape] a field and an element of a list of sections both have the variable APP_SERVERS_12_TOKEN_FILE
    "#]].assert_eq(&all.concat());
}

#[test]
#[expect(deprecated)]
fn untagged_enums_that_no_variant_can_be_read_for() {
    #[derive(Schema)]
    struct Config {
        #[schema(default = "atuo")]
        misspelt: Workers,
        #[schema(fallback = "-1")]
        fallback: Option<Workers>,
        #[schema(flatten)]
        flattened: Workers,
    }

    expect![[r#"
        [invalid_shape] `flattened` is flattened, but each variant of its enum is a single value
        [invalid_value] misspelt: no variant fits: as auto, the value is not this name; as count, "atuo" is not a whole number; as every, "atuo" is not a duration such as 30s or 1h30m (from its default)
        [invalid_value] fallback: no variant fits: as auto, the value is not this name; as count, -1 is not between 0 and 255; as every, "-1" is not a duration such as 30s or 1h30m (from its default)
    "#]].assert_eq(&failures::<Config>());
}

#[test]
#[expect(deprecated)]
fn arities_that_len_refuses() {
    #[derive(Schema)]
    struct Config {
        #[schema(arity = 3, len = ..=2)]
        too_many: Vec<u8>,
        #[schema(arity = 2, len = 3)]
        odd: Vec<u8>,
    }

    expect![[r#"
        [invalid_shape] too_many: no use of its flag gives as many items as `len` allows
        [invalid_shape] odd: no use of its flag gives as many items as `len` allows
    "#]]
    .assert_eq(&failures::<Config>());
}

#[test]
#[deny(deprecated)]
fn sound_neighbours() {
    const NAMES: &str = "a,b";

    #[derive(Schema)]
    #[schema(env_prefix = "APP")]
    struct Config {
        #[schema(one_of = [1, 5], range = 5..)]
        range: u8,
        #[schema(range = ..=1024)]
        newtype: Port,
        #[schema(len = 3..)]
        codes: Vec<Code>,
        #[schema(len = 1..=2)]
        array: [u8; 2],
        #[schema(range = -1..=1, none_of = [-1])]
        holes: NonZero<i8>,
        #[schema(range = 0.0..1.0, none_of = [0.0])]
        fraction: f64,
        #[schema(none_of = [Level::Low])]
        level: Level,
        #[schema(range = ..1024, transform = |port| Port(port.0 % 1024))]
        changed: Port,
        #[schema(default = String::new())]
        text: Option<String>,
        #[schema(default = [String::new()])]
        list: Vec<String>,
        #[schema(default = NAMES)]
        split: Vec<String>,
        #[schema(default = "auto", fallback = 2)]
        named: Workers,
        #[schema(default = "5s")]
        every: Target,
        #[schema(flatten)]
        flattened: Target,
        #[schema(arity = 2, len = 3..=4)]
        pairs: Vec<u8>,
        #[schema(arity = 2..=3, len = 5)]
        groups: Vec<u8>,
        servers: Vec<Server>,
        servers_1_name: String,
        #[schema(no_env)]
        servers_2_host: String,
        port: u16,
        serve_token: String,
        #[schema(subcommand)]
        command: Command,
    }

    Config::check().unwrap();
    Workers::check().unwrap();
}
