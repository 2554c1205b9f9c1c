//! `nullable`, and `allow_empty` on a section.

use super::check;
use confshape::Schema;
use expect_test::expect;
use std::collections::BTreeMap;

#[derive(Schema, Debug)]
struct Metrics {
    #[schema(default = 9)]
    port: u16,
}

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_")]
struct Config {
    #[schema(nullable, default = 1)]
    grpc: Option<u16>,
    #[schema(nullable, default = [("a", 1), ("b", 2)])]
    limits: BTreeMap<String, u8>,
    #[schema(nullable, allow_empty)]
    metrics: Option<Metrics>,
}

#[test]
fn a_null_gives_none_or_removes_a_key() {
    check::<Config>(
        &[
            "{grpc: null, limits: {a: null}}",
            "{grpc: 2, limits: {c: 3}, metrics: {port: 1}} | {grpc: null, limits: {c: null, d: null}, metrics: null}",
            "{grpc: null, limits: {a: null}, metrics: null} | {limits: {a: 5}} | APP_GRPC=3 APP_METRICS_PORT=4",
        ],
        expect![[r#"
            $ {grpc: null, limits: {a: null}}
            Config { grpc: None, limits: {"b": 2}, metrics: None }
            $ {grpc: 2, limits: {c: 3}, metrics: {port: 1}} | {grpc: null, limits: {c: null, d: null}, metrics: null}
            Config { grpc: None, limits: {"a": 1, "b": 2}, metrics: None }
            $ {grpc: null, limits: {a: null}, metrics: null} | {limits: {a: 5}} | APP_GRPC=3 APP_METRICS_PORT=4
            Config { grpc: Some(3), limits: {"a": 5, "b": 2}, metrics: Some(Metrics { port: 4 }) }
        "#]],
    );
}

#[test]
fn a_required_setting_that_is_blank_is_told_with_its_place() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        name: String,
    }
    check::<Config>(
        &["{name: }", "APP_NAME=", "{name: null} | {}"],
        expect![[r#"
        $ {name: }
        [missing] name: missing, since its key has no value at 0.yaml:1:6 (set --name or APP_NAME)
        $ APP_NAME=
        [missing] name: missing, since APP_NAME is empty (set --name or APP_NAME)
        $ {name: null} | {}
        [missing] name: missing, since its key has no value at 0.yaml:1:8 (set --name or APP_NAME)
    "#]],
    );
}

#[test]
fn an_empty_table_switches_a_section_on() {
    check::<Config>(
        &["{metrics: {}}", "{metrics: {port: 1}} | {metrics: {}}", "{metrics: {}} | --no-metrics"],
        expect![[r#"
            $ {metrics: {}}
            Config { grpc: Some(1), limits: {"a": 1, "b": 2}, metrics: Some(Metrics { port: 9 }) }
            $ {metrics: {port: 1}} | {metrics: {}}
            Config { grpc: Some(1), limits: {"a": 1, "b": 2}, metrics: Some(Metrics { port: 1 }) }
            $ {metrics: {}} | --no-metrics
            Config { grpc: Some(1), limits: {"a": 1, "b": 2}, metrics: None }
        "#]],
    );
}
