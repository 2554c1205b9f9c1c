//! Shapes built at run time.

use confshape::{
    Loader, Schema,
    dynamic::{Function, Shape, Spec, Types, UnknownKeys, Value},
};
use confshape_tests::{block_on, issues};
use expect_test::{Expect, expect};
use serde_json::json;
use std::time::Duration;

fn show(result: Result<Value, confshape::Error>) -> String {
    result
        .map_or_else(|error| issues(&error), |value| serde_json::to_string(&value).unwrap() + "\n")
}

fn check(spec: Spec, inputs: &[serde_json::Value], expected: Expect) {
    let shape = spec.build().unwrap();
    expected.assert_eq(
        &inputs
            .iter()
            .map(|input| format!("$ {input}\n{}", show(shape.check_data(input))))
            .collect::<String>(),
    );
}

fn user() -> Spec {
    Spec::object()
        .field("name", Spec::of::<String>().len(1..))
        .field("age", Spec::of::<u8>().default(18))
        .field("admin", Spec::of::<bool>())
}

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", at_most_one(quiet, tags))]
struct Derived {
    #[schema(short, default = 80, range = 1..=999)]
    port: u16,
    quiet: bool,
    #[schema(len = ..3, one_of = ["a", "b"])]
    tags: Vec<String>,
    db: Database,
}

#[derive(Schema, Debug)]
struct Database {
    #[schema(transform = |host: String| host.to_lowercase())]
    host: String,
    wait: Option<Duration>,
}

#[test]
fn a_derived_shape_and_its_twin_agree() {
    let host = Spec::of::<String>().transform(|host| host.as_str().map(str::to_lowercase));
    let twin = Spec::object()
        .field("port", Spec::of::<u16>().short('p').default(80).range(1..=999))
        .field("quiet", Spec::of::<bool>())
        .field("tags", Spec::list(Spec::of::<String>()).len(..3).one_of(["a", "b"]))
        .field(
            "db",
            Spec::object().field("host", host).field("wait", Spec::of::<Duration>().optional()),
        )
        .at_most_one(["quiet", "tags"])
        .env_prefix("APP");
    let shapes = [twin, Spec::from(Derived::shape()), Spec::from(Derived::shape()).omit([])]
        .map(|spec| spec.build().unwrap());
    let words = [
        "-p5",
        "--port=0",
        "--quiet",
        "--tags=a",
        "--tags=c",
        "--db-host=H",
        "--db-host=h",
        "--db-wait=1",
        "--db-wait=1s",
        "--db-hots",
    ];
    let variables = [
        ("APP_PORT", "x"),
        ("APP_PORT", "7"),
        ("APP_TAGS", "a,b"),
        ("APP_TAGS", "a,a,a"),
        ("APP_QUIET", "1"),
        ("APP_DB_HOST", "E"),
    ];
    let documents = [
        json!({}),
        json!({"db": {"host": "D"}}),
        json!({"db": {"wait": 3}, "prot": 1}),
        json!({"tags": ["b"], "quiet": true}),
    ];
    let (mut random, mut successes) = (fastrand::Rng::with_seed(6), 0);
    for _ in 0..1000 {
        let line: Vec<_> = (0..random.usize(..4)).map(|_| random.choice(words).unwrap()).collect();
        let (variable, document) =
            ([random.choice(variables).unwrap()], random.choice(&documents).unwrap());
        let derived =
            Derived::loader().args(&line).env(variable).data("data", document).load().map(
                |config| {
                    let wait = config.db.wait.map(|wait| ("wait", wait.into()));
                    let db = Value::object(
                        [("host", Value::from(config.db.host))].into_iter().chain(wait),
                    );
                    Value::object([
                        ("port", config.port.into()),
                        ("quiet", config.quiet.into()),
                        ("tags", config.tags.into()),
                        ("db", db),
                    ])
                },
            );
        successes += usize::from(derived.is_ok());
        for shape in &shapes {
            let loaded =
                Loader::for_shape(shape).args(&line).env(variable).data("data", document).load();
            assert_eq!(
                loaded.as_ref().map_err(confshape::Error::issues),
                derived.as_ref().map_err(confshape::Error::issues),
                "{line:?}"
            );
        }
    }
    assert!(successes > 50);
}

#[test]
fn collections_have_full_paths() {
    let spec = Spec::object()
        .field("users", Spec::list(user()))
        .field("point", Spec::tuple([Spec::of::<i8>().range(0..), Spec::any()]).optional())
        .field("limits", Spec::map(Spec::of::<Duration>()))
        .field(
            "store",
            Spec::tagged([("memory", Spec::object()), ("user", user())]).default("memory"),
        );
    let good = json!({"users": [{"name": "a"}], "point": ["1", {"x": [null]}], "limits": {"a": "90s"}, "store": {"kind": "user", "name": "b"}});
    check(
        spec,
        &[
            good,
            json!({}),
            json!({"users": [{"name": "a"}, {"age": 300}], "point": [-1, 1], "limits": {"a": 1}}),
        ],
        expect![[r#"
            $ {"users":[{"name":"a"}],"point":["1",{"x":[null]}],"limits":{"a":"90s"},"store":{"kind":"user","name":"b"}}
            {"users":[{"name":"a","age":18,"admin":false}],"point":[1,{"x":[null]}],"limits":{"a":"1m30s"},"store":{"kind":"user","name":"b","age":18,"admin":false}}
            $ {}
            {"users":[],"limits":{},"store":{"kind":"memory"}}
            $ {"users":[{"name":"a"},{"age":300}],"point":[-1,1],"limits":{"a":1}}
            [missing] users[1].name: missing
            [out_of_range] users[1].age: 300 is not between 0 and 255 (from data)
            [out_of_range] point[0]: -1 must be at least 0 (from data)
            [invalid_value] limits.a: "1" has no unit; write for example 1s or 1ms (from data)
        "#]],
    );
}

#[test]
fn operations_on_objects() {
    let input = [json!({"name": "a", "extra": "1"})];
    check(
        user(),
        &input,
        expect![[r#"
        $ {"name":"a","extra":"1"}
        [unknown_key] extra: unknown key (from data)
    "#]],
    );
    check(
        user().unknown_keys(UnknownKeys::Strip).pick(["name", "age"]),
        &input,
        expect![[r#"
        $ {"name":"a","extra":"1"}
        {"name":"a","age":18}
    "#]],
    );
    check(
        user().unknown_keys(UnknownKeys::Keep).omit(["age"]),
        &input,
        expect![[r#"
        $ {"name":"a","extra":"1"}
        {"name":"a","admin":false,"extra":"1"}
    "#]],
    );
    check(
        user().rest(Spec::of::<u8>()).partial(),
        &input,
        expect![[r#"
        $ {"name":"a","extra":"1"}
        {"name":"a","extra":1}
    "#]],
    );
    check(
        user().extend(Spec::object().field("extra", Spec::of::<u8>())).required(),
        &input,
        expect![[r#"
            $ {"name":"a","extra":"1"}
            [missing] age: missing
            [missing] admin: missing, and required with the other settings as they are
        "#]],
    );
    check(
        user().modify("name", Spec::optional),
        &[json!({})],
        expect![[r#"
        $ {}
        {"age":18,"admin":false}
    "#]],
    );
    assert_eq!(user().modify("age", Spec::hidden).keys(), ["name", "admin"]);
}

#[test]
fn reshaping_a_derived_shape() {
    let spec = Spec::from(Derived::shape());
    check(
        spec.clone().deep_partial(),
        &[
            json!({"db": {"wait": "1m"}}),
            json!({"db": {"host": "H"}, "port": 0}),
            json!({"quiet": true, "tags": ["a"]}),
        ],
        expect![[r#"
            $ {"db":{"wait":"1m"}}
            {"db":{"wait":"1m"}}
            $ {"db":{"host":"H"},"port":0}
            [out_of_range] port: 0 is not between 1 and 999 (from data)
            $ {"quiet":true,"tags":["a"]}
            [conflict] quiet: quiet and tags cannot be used together (from data)
        "#]],
    );
    check(
        spec.at("tags[0]").unwrap(),
        &[json!("a"), json!("z")],
        expect![[r#"
        $ "a"
        "a"
        $ "z"
        [not_allowed] "z" is not one of a or b (from data)
    "#]],
    );
    assert!(spec.at("db.nope").is_none());
}

#[test]
fn operations_on_values() {
    let number = Spec::of::<u8>;
    check(
        number().range(1..).allow("auto").replace(0, 1).deny(13),
        &[json!("auto"), json!(0), json!(13), json!(null)],
        expect![[r#"
            $ "auto"
            "auto"
            $ 0
            1
            $ 13
            [not_allowed] 13 is not allowed (from data)
            $ null
            [missing] missing
        "#]],
    );
    check(
        number().exclude(number().range(5..=9)).catch(1),
        &[json!(4), json!(7)],
        expect![[r#"
        $ 4
        4
        $ 7
        1
    "#]],
    );
    let split = Spec::of::<String>()
        .transform(|text| text.as_str().unwrap().split('/').map(str::to_owned).collect::<Vec<_>>())
        .pipe(Spec::list(number()));
    check(
        split,
        &[json!("1/2"), json!("1/x/y")],
        expect![[r#"
        $ "1/2"
        [1,2]
        $ "1/x/y"
        [invalid_value] the value is not valid: [1]: "x" is not a whole number; [2]: "y" is not a whole number (from data)
    "#]],
    );
    check(
        Spec::of::<String>().pattern("^a").secret().validate(|_| Err("hush")),
        &[json!("ahush"), json!("hush")],
        expect![[r#"
            $ "ahush"
            [rejected] the value is not valid (from data)
            $ "hush"
            [pattern_mismatch] the value does not match ^a (from data)
        "#]],
    );
}

#[test]
fn mistakes_are_reported_when_the_shape_is_built() {
    let spec = Spec::object()
        .field("db_host", Spec::of::<String>().pattern("("))
        .field("db", Spec::object().field("host", Spec::of::<u8>().default(300)))
        .field("wait", Spec::of::<Duration>().default("30"))
        .field("mode", Types::new().get("txet?"))
        .field("user", user().default(Value::object([("age", 1)])))
        .field("list", Spec::list(Spec::any()).pick(["a"]))
        .omit(["wiat"]);
    expect![[r#"
        [invalid_shape] `db_host`: `pattern` is not a regular expression: regex parse error:\n    (\n    ^\nerror: unclosed group
        [invalid_shape] `host`: the default does not fit the field's type
        [invalid_shape] `wait`: the default has no unit; write for example "30s", or add `unit = "s"`
        [invalid_shape] `mode`: no type is named `txet`; did you mean text?
        [invalid_shape] a default is not valid: name: missing
        [invalid_shape] `list`: `pick` needs an object
        [invalid_shape] `db_host` and `db.host` both have the flag --db-host
        [invalid_shape] `value`: `omit` names `wiat`, which is no field; did you mean wait?
    "#]].assert_eq(&issues(&spec.build().unwrap_err()));
    expect![[r#"
        [pattern_mismatch] x: "b" does not match ^a (from its default)
    "#]]
    .assert_eq(&issues(
        &Spec::object()
            .field("x", Spec::of::<String>().pattern("^a").default("b"))
            .build()
            .unwrap_err(),
    ));
}

#[test]
fn checked_set() {
    let spec = user()
        .field("id", Spec::of::<u8>().default(1).read_only().hidden().annotate("since", "2"))
        .field("boss", user().optional());
    assert_eq!(spec.at("id").unwrap().annotation("since"), Some("2"));
    let shape: Shape = spec.build().unwrap();
    let mut value = shape.check(&Value::object([("name", "a")])).unwrap();
    let mut set = |(path, new): (&str, &str)| {
        show(shape.set(&mut value, path, new).map(|()| shape.visible(&value)))
    };
    expect![[r#"
        {"name":"a","age":32,"admin":false}
        [invalid_value] age: "old" is not a whole number (from data)
        [read_only] id: is read-only
        [unknown_key] nope: no such setting
        [missing] boss.name: missing
        {"name":"a","age":32,"admin":false,"boss":{"name":"b","age":18,"admin":false}}
    "#]]
    .assert_eq(
        &[
            ("age", "0x20"),
            ("age", "old"),
            ("id", "2"),
            ("nope", ""),
            ("boss.age", "1"),
            ("boss.name", "b"),
        ]
        .map(&mut set)
        .concat(),
    );
}

#[test]
fn functions() {
    let function =
        Function::new([Spec::of::<u8>(), Spec::of::<u8>().default(1)], Spec::of::<u8>()).unwrap();
    let sum =
        |arguments: Vec<Value>| arguments.iter().filter_map(Value::as_integer::<u64>).sum::<u64>();
    let calls = || {
        [
            vec![2.into()],
            vec![200.into(), 100.into()],
            vec!["x".into(), 300.into()],
            vec![],
            vec![1.into(); 3],
        ]
    };
    let (blocking, awaiting) =
        (function.wrap(sum), function.wrap_async(move |arguments| async move { sum(arguments) }));
    let results = calls().map(|arguments| show(blocking(arguments)));
    expect![[r#"
        3
        [out_of_range] result: 300 is not between 0 and 255 (from data)
        [invalid_value] arguments[0]: "x" is not a whole number (from data)
        [out_of_range] arguments[1]: 300 is not between 0 and 255 (from data)
        [invalid_value] arguments[0]: expected a single value, found nothing (from data)
        [wrong_length] arguments: needs 2 items, not 3 (from data)
    "#]]
    .assert_eq(&results.concat());
    assert_eq!(calls().map(|arguments| show(block_on(awaiting(arguments)).0)), results);
}

#[test]
fn async_checks() {
    let shape = Spec::object()
        .field("host", Spec::of::<String>().validate_async(|_| async { Err("is down") }))
        .build()
        .unwrap();
    let input = Value::object([("host", "h")]);
    let loaded = block_on(Loader::for_shape(&shape).args(["--host", "h"]).load_async()).0;
    expect![[r#"
        [rejected] host: "h" is not valid: is down (from data)
        [rejected] host: "h" is not valid: is down (from --host)
        [invalid_shape] host: has an async hook, which only `check_async` and `load_async` can run
    "#]]
    .assert_eq(
        &[block_on(shape.check_async(&input)).0, loaded, shape.check(&input)].map(show).concat(),
    );
}

#[test]
fn reshaping_keeps_default_kinds_and_set_keeps_rules() {
    let shape = Spec::from(confshape_tests::awkward::Odd::shape()).pick(["store"]).build().unwrap();
    assert_eq!(shape.check_data(json!({})).unwrap().get("store.kind"), Some(&"memory".into()));

    let shape = Spec::from(Derived::shape()).build().unwrap();
    let mut value = shape.check_data(json!({"quiet": true, "db": {"host": "h"}})).unwrap();
    assert_eq!(
        shape.set(&mut value, "tags", ["a"]).unwrap_err().issues()[0].code(),
        confshape::Code::Conflict
    );
    shape
        .set(&mut value, "quiet", false)
        .and_then(|()| shape.set(&mut value, "tags", ["a"]))
        .unwrap();
}

#[test]
fn a_pipe_cannot_move_a_secret_into_the_open() {
    let (text, secret) = (Spec::of::<String>, || Spec::of::<String>().secret());
    let object = |spec| Spec::object().field("a", spec);
    let tagged = |spec| Spec::tagged([("x", object(spec))]);
    for (from, to, is_sound) in [
        (text(), secret(), false),
        (secret(), text(), true),
        (object(secret()), object(text()), false),
        (object(text()), object(secret()), false),
        (object(secret()), object(secret().len(1..)), true),
        (object(secret()), Spec::object().field("b", secret()).field("a", text()), false),
        (Spec::any(), object(secret()), false),
        (Spec::any(), Spec::of::<WithSecret>(), false),
        (object(secret()), Spec::of::<WithSecret>(), true),
        (Spec::list(secret()), Spec::list(text()), false),
        (Spec::object().rest(secret()), Spec::object().rest(text()), false),
        (tagged(secret()), tagged(text()), false),
        (tagged(secret()), tagged(secret()), true),
    ] {
        let refusal = from.pipe(to).build().err().map(|error| issues(&error));
        let expected = "[invalid_shape] `value`: the specs before and after `pipe` must have the same secrets\n";
        assert_eq!(refusal.as_deref(), (!is_sound).then_some(expected));
    }
}

#[derive(Schema, Debug)]
struct WithSecret {
    a: confshape::Secret<String>,
}

#[test]
fn a_serialized_secret_does_not_read_back() {
    let shape = Spec::of::<WithSecret>().build().unwrap();
    let served = serde_json::to_value(shape.check_data(json!({"a": "hush"})).unwrap()).unwrap();
    expect![[r#"
        [invalid_value] a: this is the mark that stands for a secret in output, not the secret (from data)
    "#]]
    .assert_eq(&show(shape.check_data(&served)));
    assert!(WithSecret::loader().data("body", served).load().is_err());
}

#[test]
fn a_report_is_json_whatever_the_values() {
    let shape = Spec::object()
        .field("any", Spec::any())
        .field("piped", Spec::of::<String>().pipe(Spec::of::<f64>()))
        .field("odd", Spec::any().transform(|_| f64::NAN))
        .build()
        .unwrap();
    let data = json!({"any": [1, 2.5, null], "piped": "1.5", "odd": 0});
    let (_, report) = Loader::for_shape(&shape).data("data", data).load_with_report().unwrap();
    let json: serde_json::Value = serde_json::from_str(&report.to_json()).unwrap();
    let values = Vec::from_iter((0..3).map(|at| json["settings"][at]["value"].clone()));
    assert_eq!(values, [json!([1, 2.5, null]), json!(null), json!("NaN")]);
}

#[test]
fn brackets_reach_a_key_with_dots() {
    let limits = Spec::map(Spec::object().field("most", Spec::of::<u8>()));
    let shape = Spec::object().field("limits", limits).build().unwrap();
    let mut value = shape.check_data(json!({})).unwrap();
    shape.set(&mut value, "limits[example.org].most", 3).unwrap();
    assert_eq!(value.get("limits[example.org].most"), Some(&Value::Integer(3)));
    assert_eq!(show(Ok(value)), "{\"limits\":{\"example.org\":{\"most\":3}}}\n");
}

#[test]
fn a_value_has_no_keys_for_other_tools() {
    check(
        user(),
        &[json!({"name": "a", "x-admin": true, "$schema": ""})],
        expect![[r#"
        $ {"name":"a","x-admin":true,"$schema":""}
        [unknown_key] x-admin: unknown key; did you mean admin? (from data)
        [unknown_key] $schema: unknown key (from data)
    "#]],
    );
}
