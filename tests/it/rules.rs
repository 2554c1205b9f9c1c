//! Rules across fields, and sections chosen by `kind`.

use confshape::Schema;
use confshape_tests::{check, loader, outcome};
use expect_test::expect;

/// Tries every placing of `a`, `b` and `c`: `-` absent, `F` as a flag, `V` as a variable.
macro_rules! truth_table {
    ($rule:ident, $expected:expr) => {
        #[test]
        fn $rule() {
            #[derive(Schema, Debug)]
            #[schema(env_prefix = "APP_", $rule(a, b, c))]
            struct Config {
                a: bool,
                b: bool,
                c: bool,
            }
            let mut table = String::new();
            for number in 0..27 {
                let places = [number / 9, number / 3 % 3, number % 3];
                let given = |place| {
                    ["a", "b", "c"]
                        .into_iter()
                        .zip(places)
                        .filter(move |(_, at)| *at == place)
                        .map(|(name, _)| name)
                };
                let loader = Config::loader().args(given(1).map(|name| format!("--{name}")));
                let result = match loader
                    .env(given(2).map(|name| (format!("APP_{}", name.to_uppercase()), "1")))
                    .load()
                {
                    Ok(Config { a, b, c }) => [(a, 'a'), (b, 'b'), (c, 'c')]
                        .map(|(set, name)| if set { name } else { '.' })
                        .iter()
                        .collect(),
                    Err(_) => "ERR".to_owned(),
                };
                let places: String = places.iter().map(|place| ['-', 'F', 'V'][*place]).collect();
                table += &format!("{places}={result}{}", if number % 9 == 8 { '\n' } else { ' ' });
            }
            $expected.assert_eq(&table);
        }
    };
}

truth_table!(
    exactly_one,
    expect![[r#"
    ---=ERR --F=..c --V=..c -F-=.b. -FF=ERR -FV=.b. -V-=.b. -VF=..c -VV=ERR
    F--=a.. F-F=ERR F-V=a.. FF-=ERR FFF=ERR FFV=ERR FV-=a.. FVF=ERR FVV=a..
    V--=a.. V-F=..c V-V=ERR VF-=.b. VFF=ERR VFV=.b. VV-=ERR VVF=..c VVV=ERR
"#]]
);
truth_table!(
    at_most_one,
    expect![[r#"
    ---=... --F=..c --V=..c -F-=.b. -FF=ERR -FV=.b. -V-=.b. -VF=..c -VV=ERR
    F--=a.. F-F=ERR F-V=a.. FF-=ERR FFF=ERR FFV=ERR FV-=a.. FVF=ERR FVV=a..
    V--=a.. V-F=..c V-V=ERR VF-=.b. VFF=ERR VFV=.b. VV-=ERR VVF=..c VVV=ERR
"#]]
);
truth_table!(
    at_least_one,
    expect![[r#"
    ---=ERR --F=..c --V=..c -F-=.b. -FF=.bc -FV=.bc -V-=.b. -VF=.bc -VV=.bc
    F--=a.. F-F=a.c F-V=a.c FF-=ab. FFF=abc FFV=abc FV-=ab. FVF=abc FVV=abc
    V--=a.. V-F=a.c V-V=a.c VF-=ab. VFF=abc VFV=abc VV-=ab. VVF=abc VVV=abc
"#]]
);
truth_table!(
    all_or_none,
    expect![[r#"
    ---=... --F=ERR --V=ERR -F-=ERR -FF=ERR -FV=ERR -V-=ERR -VF=ERR -VV=ERR
    F--=ERR F-F=ERR F-V=ERR FF-=ERR FFF=abc FFV=abc FV-=ERR FVF=abc FVV=abc
    V--=ERR V-F=ERR V-V=ERR VF-=ERR VFF=abc VFV=abc VV-=ERR VVF=abc VVV=abc
"#]]
);
truth_table!(
    not_all,
    expect![[r#"
    ---=... --F=..c --V=..c -F-=.b. -FF=.bc -FV=.bc -V-=.b. -VF=.bc -VV=.bc
    F--=a.. F-F=a.c F-V=a.c FF-=ab. FFF=ERR FFV=ab. FV-=ab. FVF=a.c FVV=a..
    V--=a.. V-F=a.c V-V=a.c VF-=ab. VFF=.bc VFV=.b. VV-=ab. VVF=..c VVV=ERR
"#]]
);

#[test]
fn messages_use_the_names_that_users_type() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", exactly_one(json, yaml), validate = |c: &Config| if c.min <= c.max { Ok(()) } else { Err("min is above max") })]
    struct Config {
        #[schema(short)]
        json: bool,
        yaml: bool,
        #[schema(requires = key)]
        cert: Option<String>,
        key: Option<String>,
        #[schema(default = 1, conflicts_with = key)]
        min: u8,
        #[schema(default = 5)]
        max: u8,
    }
    check::<Config>(
        &[
            "",
            "-j --yaml",
            "--json=false --yaml",
            "APP_CERT=c -j",
            "APP_MIN=2 APP_KEY=k -j",
            "APP_MIN=2 --key k -j",
            "-j --min 9",
            "--json=x --yaml --min 9",
        ],
        expect![[r#"
            $ 
            [missing] one of --json (APP_JSON) or --yaml (APP_YAML) is required
            $ -j --yaml
            [conflict] json: -j and --yaml cannot be used together (from -j)
            $ --json=false --yaml
            Config { json: false, yaml: true, cert: None, key: None, min: 1, max: 5 }
            $ APP_CERT=c -j
            [requirement] cert: APP_CERT needs --key (APP_KEY) (from APP_CERT)
            $ APP_MIN=2 APP_KEY=k -j
            [conflict] key: APP_KEY and APP_MIN cannot be used together (from APP_KEY)
            $ APP_MIN=2 --key k -j
            Config { json: true, yaml: false, cert: None, key: Some("k"), min: 1, max: 5 }
            $ -j --min 9
            [rejected] min is above max
            $ --json=x --yaml --min 9
            [invalid_value] json: "x" is not true or false (from --json)
        "#]],
    );
}

#[derive(Schema, Debug)]
enum Store {
    Memory,
    Disk {
        path: String,
        #[schema(default = 1)]
        size: u8,
    },
    Cache {
        path: Option<u8>,
    },
    S3(Bucket),
}

#[derive(Schema, Debug)]
struct Bucket {
    bucket: String,
}

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_")]
struct Tagged {
    store: Store,
    #[schema(default = "disk")]
    spare: Option<Store>,
}

#[test]
fn kind_picks_the_variant() {
    check::<Tagged>(
        &[
            "--store-bucket b --store-kind s3 --spare-path p",
            "APP_STORE_KIND=cache --store-path 7 --no-spare",
            "APP_STORE_KIND=disk APP_STORE_PATH=p --store-kind cache --no-spare",
            "APP_STORE_PATH=p --store-kind memory --no-spare",
            "APP_STORE_KIND=memory --store-path p --no-spare",
            "",
            "--store-kind dsk --no-spare",
        ],
        expect![[r#"
            $ --store-bucket b --store-kind s3 --spare-path p
            Tagged { store: S3(Bucket { bucket: "b" }), spare: Some(Disk { path: "p", size: 1 }) }
            $ APP_STORE_KIND=cache --store-path 7 --no-spare
            Tagged { store: Cache { path: Some(7) }, spare: None }
            $ APP_STORE_KIND=disk APP_STORE_PATH=p --store-kind cache --no-spare
            Tagged { store: Cache { path: None }, spare: None }
            $ APP_STORE_PATH=p --store-kind memory --no-spare
            Tagged { store: Memory, spare: None }
            $ APP_STORE_KIND=memory --store-path p --no-spare
            [conflict] store: this setting is for kind disk, but the kind is memory (from --store-path)
            $ 
            [missing] store.kind: missing (set --store-kind or APP_STORE_KIND to memory, disk, cache or s3)
            [missing] spare.path: missing (set --spare-path or APP_SPARE_PATH)
            $ --store-kind dsk --no-spare
            [not_allowed] store.kind: "dsk" is not one of memory, disk, cache or s3; did you mean disk? (from --store-kind)
        "#]],
    );
}

#[test]
fn kinds_in_files() {
    let load = |data: serde_json::Value, line| outcome(loader::<Tagged>(line).data("data", data));
    let outcomes = [
        load(serde_json::json!({"store": "memory", "spare": {"path": "p"}}), ""),
        load(
            serde_json::json!({"store": {"kind": "disk", "path": "p", "size": 2}}),
            "--store-path q --no-spare",
        ),
        load(
            serde_json::json!({"store": {"kind": "disk", "path": "p", "bucket": "b"}}),
            "--no-spare",
        ),
    ];
    expect![[r#"
        Tagged { store: Memory, spare: Some(Disk { path: "p", size: 1 }) }
        Tagged { store: Disk { path: "q", size: 2 }, spare: None }
        [unknown_key] store.bucket: unknown key; it belongs to kind s3 (from data)
    "#]]
    .assert_eq(&outcomes.concat());
}

#[test]
fn skipped_and_empty_values_take_no_part() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", exactly_one(a, b))]
    struct Config {
        #[schema(when = |_| false)]
        a: Option<u8>,
        #[schema(conflicts_with = list)]
        b: Option<u8>,
        list: Vec<u8>,
    }
    let config = loader::<Config>("--a 1")
        .data("data", serde_json::json!({"b": 2, "list": []}))
        .load()
        .unwrap();
    assert_eq!((config.a, config.b), (None, Some(2)));
    let (_, report) = loader::<Config>("APP_LIST=1 --b 2").load_with_report().unwrap();
    assert_eq!(report.entry("list").unwrap().overridden()[0].name(), Some("APP_LIST"));
}

#[test]
fn a_variable_without_kind_draws_a_warning() {
    check::<Tagged>(
        &["APP_SPARE=memory --store-kind memory --no-spare"],
        expect![[r#"
        $ APP_SPARE=memory --store-kind memory --no-spare
        warning: unknown variable APP_SPARE; did you mean APP_SPARE_KIND?
        Tagged { store: Memory, spare: None }
    "#]],
    );
}
