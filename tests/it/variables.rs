//! Variables, and the scan for misspelt ones.

use confshape::Schema;
use confshape_tests::check;
use expect_test::expect;
use std::collections::BTreeMap;

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_")]
struct Config {
    #[schema(default = 1, alias = "listen", deprecated_alias = "old_port", env_alias = "PORT")]
    port: u16,
    #[schema(env = "PGUSER")]
    user: Option<String>,
    #[schema(no_env)]
    local: bool,
    #[schema(allow_empty, default = "x")]
    suffix: String,
}

#[test]
fn names_and_precedence() {
    check::<Config>(
        &[
            "APP_PORT=2 PGUSER=a APP_USER=b APP_LOCAL=1",
            "APP_PORT=junk --port 3",
            "PORT=4 APP_LISTEN=4",
            "APP_PORT=4 APP_LISTEN=5",
            "APP_OLD_PORT=6",
            "APP_PORT= PGUSER= APP_SUFFIX=",
            "APP_PORT=\"80\"",
        ],
        expect![[r#"
            $ APP_PORT=2 PGUSER=a APP_USER=b APP_LOCAL=1
            warning: unknown variable APP_USER; did you mean PGUSER?
            Config { port: 2, user: Some("a"), local: false, suffix: "x" }
            $ APP_PORT=junk --port 3
            Config { port: 3, user: None, local: false, suffix: "x" }
            $ PORT=4 APP_LISTEN=4
            Config { port: 4, user: None, local: false, suffix: "x" }
            $ APP_PORT=4 APP_LISTEN=5
            [duplicate] port: APP_PORT and APP_LISTEN have different values (from APP_PORT)
            $ APP_OLD_PORT=6
            warning: port: APP_OLD_PORT is deprecated; use APP_PORT (from APP_OLD_PORT)
            Config { port: 6, user: None, local: false, suffix: "x" }
            $ APP_PORT= PGUSER= APP_SUFFIX=
            Config { port: 1, user: None, local: false, suffix: "" }
            $ APP_PORT="80"
            [invalid_value] port: "80" is wrapped in quotes, which are part of the value; remove them (from APP_PORT)
        "#]],
    );
}

#[test]
fn without_a_prefix_only_fields_that_ask_have_one() {
    #[derive(Schema, Debug)]
    struct Inner {
        host: Option<String>,
    }
    #[derive(Schema, Debug)]
    struct Bare {
        #[schema(env)]
        a: Option<u8>,
        b: Option<u8>,
        #[schema(env = "PG")]
        db: Inner,
    }
    check::<Bare>(
        &["A=1 B=2 PG_HOST=h"],
        expect![[r#"
        $ A=1 B=2 PG_HOST=h
        Bare { a: Some(1), b: None, db: Inner { host: Some("h") } }
    "#]],
    );
}

#[test]
fn close_names_draw_a_warning() {
    check::<Config>(
        &["APP_PROT=1 APP__PORT=1 App_Port=1 APP_SOMETHING_ELSE=1"],
        expect![[r#"
        $ APP_PROT=1 APP__PORT=1 App_Port=1 APP_SOMETHING_ELSE=1
        warning: unknown variable APP_PROT; did you mean APP_PORT?
        warning: unknown variable APP__PORT; did you mean APP_PORT?
        warning: unknown variable App_Port; did you mean APP_PORT?
        Config { port: 1, user: None, local: false, suffix: "x" }
    "#]],
    );

    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", unknown_env = "deny")]
    struct Deny {
        port: Option<u16>,
    }
    check::<Deny>(
        &[
            "APP_PROT=1 APP_OTHER=1 APP_SERVICE_HOST=h APP_SERVICE_PORT_HTTP=1 APP_PORT_80_TCP_ADDR=h APP_DB_PORT=tcp://h:1",
        ],
        expect![[r#"
            $ APP_PROT=1 APP_OTHER=1 APP_SERVICE_HOST=h APP_SERVICE_PORT_HTTP=1 APP_PORT_80_TCP_ADDR=h APP_DB_PORT=tcp://h:1
            [unknown_variable] unknown variable APP_PROT; did you mean APP_PORT?
            [unknown_variable] unknown variable APP_OTHER
        "#]],
    );
}

#[test]
fn kubernetes_service_links() {
    check::<Config>(
        &["APP_PORT=tcp://10.0.0.1:80 APP_SERVICE_HOST=10.0.0.1", "APP_PORT=tcp://10.0.0.1:80"],
        expect![[r#"
            $ APP_PORT=tcp://10.0.0.1:80 APP_SERVICE_HOST=10.0.0.1
            warning: port: this is a Kubernetes service link, not a setting, so it is passed over (from APP_PORT) (set enableServiceLinks: false on the pod to remove it)
            Config { port: 1, user: None, local: false, suffix: "x" }
            $ APP_PORT=tcp://10.0.0.1:80
            [invalid_value] port: "tcp://10.0.0.1:80" is not a whole number (from APP_PORT)
        "#]],
    );
}

#[test]
fn lists_of_sections_by_index() {
    #[derive(Schema, Debug)]
    struct Server {
        host: String,
        #[schema(default = 80)]
        port: u16,
    }
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Fleet {
        servers: Vec<Server>,
    }
    check::<Fleet>(
        &[
            "APP_SERVERS_1_HOST=b APP_SERVERS_0_HOST=a APP_SERVERS_1_PORT=2",
            "APP_SERVERS_0_PORT=x APP_SERVERS_0_HOTS=a",
            "APP_SERVERS_0_HOST=a APP_SERVERS_4000000000_HOST=b",
            "APP_SERVERS_99999999999999999999999_HOST=b",
        ],
        expect![[r#"
            $ APP_SERVERS_1_HOST=b APP_SERVERS_0_HOST=a APP_SERVERS_1_PORT=2
            Fleet { servers: [Server { host: "a", port: 80 }, Server { host: "b", port: 2 }] }
            $ APP_SERVERS_0_PORT=x APP_SERVERS_0_HOTS=a
            warning: unknown variable APP_SERVERS_0_HOTS; did you mean APP_SERVERS_0_HOST?
            [missing] servers[0].host: missing (set APP_SERVERS_0_HOST)
            [invalid_value] servers[0].port: "x" is not a whole number (from APP_SERVERS_0_PORT)
            $ APP_SERVERS_0_HOST=a APP_SERVERS_4000000000_HOST=b
            [limit] servers: the index 4000000000 leaves a gap; the next index is 1 (from APP_SERVERS_4000000000_HOST)
            $ APP_SERVERS_99999999999999999999999_HOST=b
            [limit] the index in APP_SERVERS_99999999999999999999999_HOST leaves a gap
        "#]],
    );
}

#[test]
fn json_fields() {
    #[derive(Schema, Debug)]
    struct Route {
        path: String,
    }
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Json {
        #[schema(json)]
        tags: Vec<String>,
        #[schema(json)]
        groups: BTreeMap<String, Vec<u8>>,
        #[schema(json)]
        routes: Vec<Route>,
    }
    check::<Json>(
        &[
            r#"APP_TAGS=["a,b"] APP_GROUPS={"x":[1]} --routes [{"path":"/"}] --groups {"y":[]}"#,
            r#"APP_TAGS=a,b APP_ROUTES=[{"pth":1}]"#,
            "--tags [a",
        ],
        expect![[r#"
            $ APP_TAGS=["a,b"] APP_GROUPS={"x":[1]} --routes [{"path":"/"}] --groups {"y":[]}
            Json { tags: ["a,b"], groups: {"x": [1], "y": []}, routes: [Route { path: "/" }] }
            $ APP_TAGS=a,b APP_ROUTES=[{"pth":1}]
            [syntax] tags: not valid JSON: a word other than true, false and null needs double quotes, at column 1 (from APP_TAGS)
            [unknown_key] routes[0].pth: unknown key; did you mean path? (from APP_ROUTES)
            [missing] routes[0].path: missing
            $ --tags [a
            Json { tags: ["[a"], groups: {}, routes: [] }
        "#]],
    );
}

#[test]
fn the_loader_is_hermetic() {
    #[derive(Schema, Debug)]
    struct Process {
        #[schema(env = "CARGO_MANIFEST_DIR")]
        folder: Option<String>,
    }
    assert_eq!(Process::loader().load().unwrap().folder, None);
    assert_eq!(
        Process::try_from_env().unwrap().folder.as_deref(),
        Some(env!("CARGO_MANIFEST_DIR"))
    );
}
