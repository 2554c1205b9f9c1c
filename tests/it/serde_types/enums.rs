//! `tag`, `untagged` and `rename_all`.

use super::{check, report};
use confshape::{Schema, Secret};
use expect_test::expect;
use std::collections::BTreeMap;

#[test]
fn a_tag_has_the_name_that_the_enum_gives_it() {
    #[derive(Schema, Debug)]
    #[schema(tag = "type", rename_all = "SCREAMING_SNAKE_CASE")]
    enum Store {
        InMemory,
        #[schema(rename_all = "camelCase")]
        OnDisk {
            max_a_b: u8,
            kind: String,
        },
    }
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        store: Store,
    }
    check::<Config>(
        &[
            "{store: {type: ON_DISK, maxAB: 1, kind: ssd}} | {store: {kind: hdd}} | --store-max-a-b 2",
            "APP_STORE_TYPE=IN_MEMORY | {store: {type: ON_DISK, kind: ssd}}",
            "{store: {type: tape}}",
            "APP_STORE=IN_MEMORY",
        ],
        expect![[r#"
            $ {store: {type: ON_DISK, maxAB: 1, kind: ssd}} | {store: {kind: hdd}} | --store-max-a-b 2
            Config { store: OnDisk { max_a_b: 2, kind: "hdd" } }
            $ APP_STORE_TYPE=IN_MEMORY | {store: {type: ON_DISK, kind: ssd}}
            Config { store: InMemory }
            $ {store: {type: tape}}
            [not_allowed] store.type: "tape" is not one of IN_MEMORY or ON_DISK (from 0.yaml:1:16)
            $ APP_STORE=IN_MEMORY
            warning: unknown variable APP_STORE; did you mean APP_STORE_TYPE?
            [missing] store.type: missing (set --store-type or APP_STORE_TYPE to IN_MEMORY or ON_DISK)
        "#]],
    );
    check::<Store>(
        &["{type: ON_DISK, maxAB: 1} | --kind ssd"],
        expect![[r#"
        $ {type: ON_DISK, maxAB: 1} | --kind ssd
        OnDisk { max_a_b: 1, kind: "ssd" }
    "#]],
    );
}

#[derive(Schema, Debug)]
#[schema(untagged)]
enum Listen {
    Name(String),
    Port(#[schema(range = 1..)] u16),
    Off,
    Several(Vec<u16>),
    Tcp { host: String, port: u16 },
    Unix { path: String },
}

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_")]
struct Server {
    listen: Listen,
}

#[test]
fn what_is_given_picks_an_untagged_variant() {
    check::<Server>(
        &[
            "{listen: 80}",
            "{listen: '80'}",
            "{listen: off}",
            "{listen: [1, 2]}",
            "{listen: {host: h, port: 1}}",
            "{listen: {path: /s}}",
            "APP_LISTEN=80",
            "APP_LISTEN=web",
            "APP_LISTEN=[1,2]",
            "--listen 80",
            "--listen-path /s",
        ],
        expect![[r#"
            $ {listen: 80}
            Server { listen: Port(80) }
            $ {listen: '80'}
            Server { listen: Name("80") }
            $ {listen: off}
            Server { listen: Off }
            $ {listen: [1, 2]}
            Server { listen: Several([1, 2]) }
            $ {listen: {host: h, port: 1}}
            Server { listen: Tcp { host: "h", port: 1 } }
            $ {listen: {path: /s}}
            Server { listen: Unix { path: "/s" } }
            $ APP_LISTEN=80
            Server { listen: Port(80) }
            $ APP_LISTEN=web
            Server { listen: Name("web") }
            $ APP_LISTEN=[1,2]
            Server { listen: Several([1, 2]) }
            $ --listen 80
            Server { listen: Port(80) }
            $ --listen-path /s
            Server { listen: Unix { path: "/s" } }
        "#]],
    );
}

#[test]
fn untagged_tables_merge_and_another_form_replaces_them() {
    check::<Server>(
        &[
            "{listen: {host: h, port: 1}} | {listen: {port: 2}}",
            "{listen: {host: h, port: 1}} | APP_LISTEN_PORT=3",
            "{listen: {host: h, port: 1}} | {listen: {path: /s}}",
            "{listen: {host: h, port: 1}} | APP_LISTEN=80",
            "{listen: 80} | APP_LISTEN_PATH=/s",
        ],
        expect![[r#"
            $ {listen: {host: h, port: 1}} | {listen: {port: 2}}
            Server { listen: Tcp { host: "h", port: 2 } }
            $ {listen: {host: h, port: 1}} | APP_LISTEN_PORT=3
            Server { listen: Tcp { host: "h", port: 3 } }
            $ {listen: {host: h, port: 1}} | {listen: {path: /s}}
            Server { listen: Unix { path: "/s" } }
            $ {listen: {host: h, port: 1}} | APP_LISTEN=80
            Server { listen: Port(80) }
            $ {listen: 80} | APP_LISTEN_PATH=/s
            Server { listen: Unix { path: "/s" } }
        "#]],
    );
    expect![[r#"
        listen = 80 [--listen]
        listen.path = /s [0.yaml:1:17]
    "#]]
    .assert_eq(&(report::<Server>("--listen 80") + &report::<Server>("{listen: {path: /s}}")));
}

#[test]
fn a_value_that_fits_no_variant_gets_the_reason_of_each() {
    check::<Server>(
        &[
            "{listen: {host: h, port: x}}",
            "{listen: {path: /s, port: 1}}",
            "APP_LISTEN_PATH=/s APP_LISTEN_PORT=1",
            "{listen: 0}",
            "APP_LISTEN=70000",
            "APP_LISTEN=1st",
            "",
        ],
        expect![[r#"
            $ {listen: {host: h, port: x}}
            [invalid_value] listen: no variant fits: as name, expected a single value, found a table; as port, expected a single value, found a table; as off, host: unknown key; as several, expected a list, found a table; as tcp, port: "x" is not a whole number; as unix, host: unknown key (from 0.yaml:1:10)
            $ {listen: {path: /s, port: 1}}
            [invalid_value] listen: no variant fits: as name, expected a single value, found a table; as port, expected a single value, found a table; as off, path: unknown key; as several, expected a list, found a table; as tcp, path: unknown key; as unix, port: unknown key (from 0.yaml:1:10)
            $ APP_LISTEN_PATH=/s APP_LISTEN_PORT=1
            [invalid_value] listen: no variant fits: as name, APP_LISTEN_PORT is none of its settings; as port, APP_LISTEN_PORT is none of its settings; as off, APP_LISTEN_PORT is none of its settings; as several, APP_LISTEN_PORT is none of its settings; as tcp, APP_LISTEN_PATH is none of its settings; as unix, APP_LISTEN_PORT is none of its settings (from APP_LISTEN_PORT)
            $ {listen: 0}
            [invalid_value] listen: no variant fits: as port, 0 must be at least 1; as off, the value is not this name (from 0.yaml:1:10)
            $ APP_LISTEN=70000
            [invalid_value] listen: no variant fits: as port, 70000 is not between 0 and 65535; as off, the value is not this name (from APP_LISTEN)
            $ APP_LISTEN=1st
            Server { listen: Name("1st") }
            $ 
            [missing] listen: missing (set --listen or APP_LISTEN)
        "#]],
    );
}

#[test]
fn untagged_enums_stand_in_collections_and_take_a_default() {
    #[derive(Schema, Debug)]
    #[schema(untagged)]
    enum Headers {
        Count(u8),
        Pairs(BTreeMap<String, u8>),
    }
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        #[schema(default = "3")]
        headers: Headers,
        all: Vec<Listen>,
        maybe: Option<Listen>,
    }
    Config::check().unwrap();
    check::<Config>(
        &[
            "",
            "{headers: {a: 1}} | {headers: {b: 2}, all: [1, a, {path: p}]}",
            "APP_ALL_0=80 APP_ALL_1_PATH=p APP_HEADERS=a=1",
        ],
        expect![[r#"
            $ 
            Config { headers: Count(3), all: [], maybe: None }
            $ {headers: {a: 1}} | {headers: {b: 2}, all: [1, a, {path: p}]}
            Config { headers: Pairs({"a": 1, "b": 2}), all: [Port(1), Name("a"), Unix { path: "p" }], maybe: None }
            $ APP_ALL_0=80 APP_ALL_1_PATH=p APP_HEADERS=a=1
            Config { headers: Pairs({"a": 1}), all: [Port(80), Unix { path: "p" }], maybe: None }
        "#]],
    );
}

#[test]
fn no_reason_shows_what_may_be_a_secret() {
    #[derive(Schema, Debug)]
    #[schema(untagged)]
    enum Key {
        Slot(u8),
        Text(#[schema(len = 9..)] Secret<String>),
    }
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        key: Key,
    }
    check::<Config>(
        &["APP_KEY=hush", "{key: hush}", "--key hush"],
        expect![[r#"
        $ APP_KEY=hush
        [invalid_value] key: no variant fits: as slot, the value is not a whole number; as text, the value must have at least 9 characters (from APP_KEY)
        $ {key: hush}
        [invalid_value] key: no variant fits: as slot, the value is not a whole number; as text, the value must have at least 9 characters (from 0.yaml:1:7)
        $ --key hush
        [missing] key: missing (set --key-file, APP_KEY or APP_KEY_FILE)
        [unknown_option] unknown option --key; other users can see argv, so this secret takes --key-file
    "#]],
    );
}

#[test]
fn a_report_lists_a_unit_variant_among_other_items() {
    #[derive(Schema, Debug)]
    #[schema(untagged)]
    enum Limit {
        Off,
        Most(u8),
    }
    #[derive(Schema, Debug)]
    struct Config {
        limits: Vec<Limit>,
    }
    expect![[r#"
        limits[0] = 3 [0.yaml:1:11]
        limits[1] = off [0.yaml:1:14]
    "#]]
    .assert_eq(&super::report::<Config>("{limits: [3, off]}"));
}
