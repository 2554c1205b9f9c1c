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
        expect![],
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
    check::<Bare>(&["A=1 B=2 PG_HOST=h"], expect![]);
}

#[test]
fn close_names_draw_a_warning() {
    check::<Config>(&["APP_PROT=1 APP__PORT=1 App_Port=1 APP_SOMETHING_ELSE=1"], expect![]);

    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", unknown_env = "deny")]
    struct Deny {
        port: Option<u16>,
    }
    check::<Deny>(
        &[
            "APP_PROT=1 APP_OTHER=1 APP_SERVICE_HOST=h APP_SERVICE_PORT_HTTP=1 APP_PORT_80_TCP_ADDR=h APP_DB_PORT=tcp://h:1",
        ],
        expect![],
    );
}

#[test]
fn kubernetes_service_links() {
    check::<Config>(
        &["APP_PORT=tcp://10.0.0.1:80 APP_SERVICE_HOST=10.0.0.1", "APP_PORT=tcp://10.0.0.1:80"],
        expect![],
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
        expect![],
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
        expect![],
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
