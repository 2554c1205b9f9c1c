//! What services need of a shape built at run time: nulls, unions, nested variables, files and async hooks.

use confshape::{
    Error, Format, Loader, Schema,
    dynamic::{Function, Spec, Value},
};
use confshape_tests::{block_on, folder, issues};
use expect_test::{Expect, expect};
use serde_json::json;
use std::sync::{
    Arc,
    atomic::{AtomicUsize, Ordering},
};

fn show(result: Result<Value, Error>) -> String {
    result
        .map_or_else(|error| issues(&error), |value| serde_json::to_string(&value).unwrap() + "\n")
}

/// A value that passes must pass again unchanged.
fn check(spec: Spec, inputs: &[serde_json::Value], expected: Expect) {
    let shape = spec.build().unwrap();
    let each = |input| {
        let result = shape.check_data(input);
        if let Ok(value) = &result {
            assert_eq!(&shape.check(value).unwrap(), value);
        }
        format!("$ {input}\n{}", show(result))
    };
    expected.assert_eq(&inputs.iter().map(each).collect::<String>());
}

fn text() -> Spec {
    Spec::of::<String>()
}

#[test]
fn a_null_or_an_empty_table_can_count() {
    let shape = Spec::object()
        .field("limit", Spec::of::<u8>().optional().default(1).nullable())
        .field("labels", Spec::map(text()).nullable())
        .field(
            "tls",
            Spec::object().field("port", Spec::of::<u16>().default(443)).optional().allow_empty(),
        )
        .build()
        .unwrap();
    let lower = || Loader::for_shape(&shape).data("lower", json!({"labels": {"a": "1", "b": "2"}}));
    let higher = lower().data("higher", json!({"limit": null, "labels": {"a": null}, "tls": {}}));
    expect![[r#"
        {"limit":1,"labels":{"a":"1","b":"2"}}
        {"labels":{"b":"2"},"tls":{"port":443}}
    "#]]
    .assert_eq(&(show(lower().load()) + &show(higher.load())));
}

#[test]
fn a_tag_can_have_any_name() {
    let store =
        Spec::tagged([("memory", Spec::object()), ("disk", Spec::object().field("kind", text()))]);
    check(
        store.tag("type"),
        &[json!("memory"), json!({"type": "disk", "kind": "ssd"}), json!({})],
        expect![[r#"
            $ "memory"
            {"type":"memory"}
            $ {"type":"disk","kind":"ssd"}
            {"type":"disk","kind":"ssd"}
            $ {}
            [missing] type: missing
        "#]],
    );
}

fn listen() -> Spec {
    Spec::untagged([
        ("name", text().len(2..)),
        ("port", Spec::of::<u16>()),
        ("several", Spec::list(Spec::of::<u16>())),
        ("socket", Spec::object().field("path", text())),
    ])
}

#[test]
fn the_form_of_a_value_picks_an_untagged_variant() {
    let inputs = [
        json!({}),
        json!({"on": 80}),
        json!({"on": "80"}),
        json!({"on": [1]}),
        json!({"on": {"path": "/s"}}),
        json!({"on": "x"}),
    ];
    let spec = Spec::object().field("on", listen().default(1));
    check(
        spec.clone(),
        &inputs,
        expect![[r#"
        $ {}
        {"on":1}
        $ {"on":80}
        {"on":80}
        $ {"on":"80"}
        {"on":"80"}
        $ {"on":[1]}
        {"on":[1]}
        $ {"on":{"path":"/s"}}
        {"on":{"path":"/s"}}
        $ {"on":"x"}
        [invalid_value] on: no variant fits: as name, "x" must have at least 2 characters; as port, "x" is not a whole number; as several, expected a list, found a single value; as socket, expected a table, found a single value (from data)
    "#]],
    );

    let shape = spec.env_prefix("APP").build().unwrap();
    for (words, wanted) in
        [(["--on", "81"], json!(81)), (["--on-path", "/s"], json!({"path": "/s"}))]
    {
        let (value, report) = Loader::for_shape(&shape).args(words).load_with_report().unwrap();
        assert_eq!(serde_json::to_value(&value).unwrap()["on"], wanted);
        let back = Loader::for_shape(&shape).text("back", report.to_toml(), Format::Toml);
        assert_eq!(back.load().unwrap(), value);
    }
}

#[test]
fn an_untagged_variant_keeps_its_secret() {
    let key = Spec::untagged([("port", Spec::of::<u16>()), ("key", text().secret().len(9..))]);
    let shape = Spec::object().field("key", key).build().unwrap();
    let load = |key| Loader::for_shape(&shape).data("data", json!({"key": key})).load_with_report();
    let (value, report) = load("hush-hush").unwrap();
    let shown = format!("{value:?} {report} {} {}", report.to_yaml(), load("hush").unwrap_err());
    assert!(!shown.contains("hush"), "{shown}");
}

#[test]
fn a_derived_enum_keeps_its_tagging() {
    #[derive(Schema)]
    #[schema(tag = "type")]
    enum Store {
        Disk { path: String },
    }

    #[derive(Schema)]
    #[schema(untagged)]
    enum Size {
        Auto,
        Fixed(u8),
        Between { least: u8 },
    }

    let spec = Spec::object()
        .field("store", Spec::of::<Store>())
        .field("sizes", Spec::list(Spec::of::<Size>()));
    check(
        spec,
        &[json!({"store": {"type": "disk", "path": "/d"}, "sizes": ["auto", 1, {"least": 2}]})],
        expect![[r#"
            $ {"store":{"type":"disk","path":"/d"},"sizes":["auto",1,{"least":2}]}
            {"store":{"type":"disk","path":"/d"},"sizes":["auto",1,{"least":2}]}
        "#]],
    );
}

#[test]
fn variables_reach_into_maps() {
    let pools = Spec::map(Spec::object().field("max_size", Spec::of::<u8>()));
    let spec = |pools| Spec::object().field("pools", pools).env_prefix("APP");
    let cases = [
        (spec(pools.clone().env_keys()), "APP_POOLS_MAIN_MAX_SIZE"),
        (spec(pools).env_separator("__"), "APP_POOLS__MAIN__MAX_SIZE"),
    ];
    for (spec, name) in cases {
        let loaded = Loader::for_shape(&spec.build().unwrap()).env([(name, "3")]).load();
        assert_eq!(show(loaded), "{\"pools\":{\"main\":{\"max_size\":3}}}\n");
    }
}

#[test]
fn the_loader_finds_files_for_a_shape() {
    let spec = Spec::object().field("a", text()).field("b", text()).field("c", text());
    let shape = spec.profile_env("STAGE").build().unwrap();
    let home = folder(&[
        ("user/app/config.toml", "a = 'user'"),
        ("app.toml", "b = '${STAGE}'"),
        ("dev.toml", "c = 'profile'"),
    ]);
    let loader = Loader::for_shape(&shape)
        .dir(home.path())
        .env([("XDG_CONFIG_HOME", home.path().join("user")), ("STAGE", "dev".into())])
        .discover("app")
        .discover_project("app")
        .profile_file("{profile}.toml")
        .expand_files();
    assert_eq!(show(loader.load()), "{\"a\":\"user\",\"b\":\"dev\",\"c\":\"profile\"}\n");
}

#[test]
fn async_hooks_run_once_and_checks_see_their_results() {
    let calls = Arc::new(AtomicUsize::new(0));
    let append = |letter: &'static str| {
        let calls = Arc::clone(&calls);
        move |value: Value| {
            calls.fetch_add(1, Ordering::Relaxed);
            let text = value.as_str().unwrap().to_owned();
            async move { if text == "bad" { Err("no such entry") } else { Ok(text + letter) } }
        }
    };
    let spec = Spec::object()
        .field("token", text().transform_async(append("1")).transform_async(append("2")).len(..=3))
        .field("region", text().default_async(|| async { Ok::<_, String>("eu") }))
        .field(
            "zone",
            text().optional().when_async(|context| {
                let region = context.text("region");
                async move { region.as_deref() == Some("eu") }
            }),
        );
    let shape = spec.clone().build().unwrap();
    let value = |data| serde_json::from_value::<Value>(data).unwrap();
    let checked = |data| show(block_on(shape.check_async(&value(data))).0);
    let mut all = checked(json!({"token": "t", "zone": "a"}));
    assert_eq!(calls.load(Ordering::Relaxed), 2);
    all += &checked(json!({"token": "t", "region": "us", "zone": "a"}));
    all += &(checked(json!({"token": "tt"})) + &checked(json!({"token": "bad"})));
    all += &show(block_on(Loader::for_shape(&shape).args(["--token", "l"]).load_async()).0);
    let function = Function::new([spec], Spec::any())
        .unwrap()
        .wrap_async(async |arguments| arguments[0].clone());
    all += &show(block_on(function(vec![value(json!({"token": "f"}))])).0);
    all += &show(shape.check(&value(json!({"token": "t"}))));
    expect![[r#"
        {"token":"t12","region":"eu","zone":"a"}
        {"token":"t12","region":"us"}
        [wrong_length] token: "tt12" must have at most 3 characters (from data)
        [rejected] token: "bad" is not valid: no such entry (from data)
        {"token":"l12","region":"eu"}
        {"token":"f12","region":"eu"}
        [invalid_shape] token: has an async hook, which only `check_async` and `load_async` can run
        [invalid_shape] region: has an async hook, which only `check_async` and `load_async` can run
        [invalid_shape] zone: has an async hook, which only `check_async` and `load_async` can run
    "#]]
    .assert_eq(&all);
}

#[test]
fn a_derived_field_with_an_arity_and_an_implicit_value_can_be_reshaped() {
    #[derive(Schema)]
    struct Tool {
        #[schema(arity = 0..=1, implicit = "always", default = "auto")]
        color: String,
        #[schema(nullable)]
        limit: Option<u8>,
    }

    let whole = || Spec::from(Tool::shape());
    for spec in
        [whole(), whole().partial(), whole().required(), whole().field("more", Spec::of::<bool>())]
    {
        let loaded =
            Loader::for_shape(&spec.build().unwrap()).args(["--limit", "1", "--color"]).load();
        assert_eq!(loaded.unwrap().get("color"), Some(&"always".into()));
    }
}

#[test]
fn mistakes_in_these_are_found_by_build() {
    let spec = Spec::object()
        .field("a", text().nullable())
        .field("b", text().env_keys())
        .field("c", listen().tag("type"))
        .field("d", Spec::tagged([("x", Spec::object())]).tag("a b"))
        .field("e", Spec::untagged(Vec::<(String, Spec)>::new()))
        .env_separator(".")
        .profile_env("");
    expect![[r#"
        [invalid_shape] `a`: `nullable` needs an `Option` or a map
        [invalid_shape] `b`: `env_keys` needs a map
        [invalid_shape] `c`: `tag` needs a spec from `tagged`
        [invalid_shape] `tag` is a name of letters, digits, `-` and `_`, with no dash in front
        [invalid_shape] `untagged` needs at least one variant
        [invalid_shape] `env_separator` is one or more underscores, as in "__"
        [invalid_shape] `profile_env` is a variable's name of letters, digits and `_`
    "#]]
    .assert_eq(&issues(&spec.build().unwrap_err()));
}
