//! When a provider is called, what it knows, and what its failure does.

use super::{ABOVE_FILES, Service, giving};
use confshape::{Format, Known, Live, Rank, Schema, Secret, Source, Values};
use confshape_tests::{block_on, issues, loader, outcome};
use expect_test::expect;
use std::{
    future,
    sync::{Arc, Mutex},
    task::Poll,
    time::Duration,
};

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_")]
struct Client {
    vault: Vault,
    password: Secret<String>,
    #[schema(subcommand)]
    command: Option<Command>,
}

#[derive(Schema, Debug)]
struct Vault {
    address: String,
    token: Secret<String>,
    #[schema(default = "5s")]
    timeout: Duration,
    verify: bool,
}

#[derive(Schema, Debug)]
enum Command {
    Sync { depth: u8, from: String },
}

#[test]
fn a_provider_knows_all_built_in_sources_and_the_earlier_providers() {
    let client = loader::<Client>("sync --depth 3")
        .provider("first", Rank::above(Source::Default), |known| {
            // The section still lacks its token, and the command another field.
            assert_eq!(known.text("vault.address").as_deref(), Some("https://v"));
            assert_eq!(known.get("vault.timeout"), Some(Duration::from_secs(5)));
            assert_eq!(known.get::<u64>("sync.depth"), Some(3));
            assert_eq!(known.get::<u8>("vault.address"), None);
            assert!(!known.is_set("vault.verify") && !known.is_set("vault.token"));
            Ok::<_, String>(Values::keys([("vault.token", "t"), ("sync.from", "x")]))
        })
        .provider("second", Rank::above(Source::Args), |known| {
            assert_eq!(known.text("command").as_deref(), Some("sync"));
            assert!(known.is_set("vault"));
            let token = known.text("vault.token").ok_or("no token")?;
            Ok::<_, &str>(Values::keys([("password", format!("for {token}"))]))
        })
        .text("late.toml", "vault.address = 'https://v'", Format::Toml)
        .load()
        .unwrap();
    assert_eq!(client.password.expose(), "for t");
}

#[test]
fn a_failure_is_a_problem_beside_the_others_and_nothing_is_missing() {
    let failing = |_: &Known| Err("cannot reach https://app:hush@vault\u{1b}[2J");
    let loader = loader::<Client>("--vault-timeout soon").provider("vault", ABOVE_FILES, failing);
    expect![[r#"
        error: 2 problems in the configuration

          --vault-timeout: "soon" is not a duration such as 30s or 1h30m
          the provider failed: cannot reach https://app:<redacted>@vault\u{1b}[2J
            from vault

        Run `confshape-tests --help` to see every setting."#]]
    .assert_eq(&loader.load().unwrap_err().to_string());
}

#[test]
fn a_question_about_no_setting_fails_the_load() {
    let loader = Service::loader().provider("vault", ABOVE_FILES, |known| {
        assert_eq!(known.text("db.hots"), None);
        Ok::<_, String>(Values::default())
    });
    expect![[r#"
        [invalid_shape] the provider asks for `db.hots`, which is no setting (from vault)
    "#]]
    .assert_eq(&outcome(loader));
}

#[test]
fn help_and_generated_files_call_no_provider() {
    let calls = |line: &str| {
        let count = Arc::new(Mutex::new(0));
        let counter = Arc::clone(&count);
        let loader = loader::<Service>(line).provider("vault", ABOVE_FILES, move |_| {
            *counter.lock().unwrap() += 1;
            Ok::<_, String>(Values::default())
        });
        _ = loader.load();
        *count.lock().unwrap()
    };
    assert_eq!(["--help", "-V", "--__complete --p", "--generate env"].map(calls), [0; 4]);
    assert_eq!(["", "--print-config", "--check-config"].map(calls), [1; 3]);
}

async fn fetch(known: Known) -> Result<Values, String> {
    let mut is_ready = false;
    future::poll_fn(|_| {
        if std::mem::replace(&mut is_ready, true) { Poll::Ready(()) } else { Poll::Pending }
    })
    .await;
    let port = known.get::<u16>("port").ok_or("no port")?;
    Ok(Values::keys([("db.host", format!("db{port}"))]))
}

#[test]
fn async_and_blocking_providers_take_their_turns() {
    let loading = Service::loader()
        .provider("ports", ABOVE_FILES, giving(Values::keys([("port", "7")])))
        .provider_async("hosts", ABOVE_FILES, fetch)
        .provider("tags", ABOVE_FILES, |known| {
            known.text("db.host").map(|host| Values::keys([("tags", host)])).ok_or("no host")
        })
        .load_async();
    fn sendable<F: Send>(future: F) -> F {
        future
    }
    let (service, polls) = block_on(sendable(loading));
    assert_eq!((service.unwrap().tags, polls), (vec!["db7".to_owned()], 2));
}

#[test]
fn a_blocking_load_refuses_an_async_provider() {
    let make = || Service::loader().provider_async("hosts", ABOVE_FILES, fetch);
    let refusal = outcome(make());
    expect![[r#"
        [invalid_shape] the provider is async, so the program must use `load_async`, or the async forms of `Live` (from hosts)
    "#]].assert_eq(&refusal);
    assert_eq!(issues(&Live::new(make).unwrap_err()), refusal);

    let live = block_on(Live::new_async(make)).0.unwrap();
    live.on_error(|_| {});
    assert_eq!(live.get().db.host, "db80");
    assert!(block_on(live.reload_async()).0.unwrap().is_empty());
    assert_eq!(issues(&live.reload().unwrap_err()), refusal);
}

#[test]
fn a_reload_calls_a_provider_once_and_outlasts_its_failure() {
    #[derive(Schema, Debug)]
    struct Running {
        #[schema(restart)]
        port: u16,
        password: Option<Secret<String>>,
    }
    let answers = vec![Ok(["1", "old"]), Err("sealed"), Ok(["2", "new"])];
    let answers = Arc::new(Mutex::new(answers.into_iter()));
    let live = Live::new(move || {
        let answers = Arc::clone(&answers);
        Running::loader().provider("vault", ABOVE_FILES, move |_| {
            let answer = answers.lock().unwrap().next().unwrap();
            answer.map(|[port, password]| Values::keys([("port", port), ("password", password)]))
        })
    })
    .unwrap();
    live.on_error(|_| {});
    let password = || live.get().password.as_ref().unwrap().expose().clone();

    expect![[r#"
        [unreadable] the provider failed: sealed (from vault)
    "#]]
    .assert_eq(&issues(&live.reload().unwrap_err()));
    assert_eq!(password(), "old");
    expect![[r#"
        password: <redacted> -> <redacted> (from password in vault)
        port: 1 -> 2 (from port in vault), waiting for a restart"#]]
    .assert_eq(&live.reload().unwrap().to_string());
    assert_eq!((password().as_str(), live.get().port), ("new", 1));
}
