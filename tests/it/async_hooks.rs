//! `transform_async`, `default_async` and `when_async`.

use confshape::{Schema, Secret};
use confshape_tests::{block_on, issues, loader};
use expect_test::expect;
use std::{
    fmt::Debug,
    future::poll_fn,
    sync::atomic::{AtomicUsize, Ordering},
    task::Poll,
};

/// Is ready at its second poll.
async fn pause() {
    let mut is_ready = false;
    poll_fn(
        |_| if std::mem::replace(&mut is_ready, true) { Poll::Ready(()) } else { Poll::Pending },
    )
    .await;
}

async fn fetch(reference: String) -> Result<String, String> {
    pause().await;
    match reference.strip_prefix("vault://") {
        Some("gone") => Err("no such entry".to_owned()),
        Some(name) => Ok(format!("value of {name}")),
        None => Ok(reference),
    }
}

async fn region() -> String {
    pause().await;
    "eu".to_owned()
}

async fn always() -> bool {
    pause().await;
    true
}

/// The outcome, and how often the load was polled.
fn load<T: Schema + Debug + Send>(line: &str) -> String {
    fn sendable<F: Send>(future: F) -> F {
        future
    }
    let (outcome, polls) = block_on(sendable(loader::<T>(line).load_async()));
    format!(
        "{polls} polls: {}",
        outcome.map_or_else(|error| issues(&error), |value| format!("{value:?}\n"))
    )
}

#[test]
fn hooks_run_side_by_side_and_checks_see_their_results() {
    #[derive(Schema, Debug)]
    #[schema(validate = |config: &Config| if config.user == config.region { Err("the user is the region") } else { Ok(()) })]
    struct Config {
        #[schema(transform_async = fetch, len = ..=10)]
        user: String,
        #[schema(transform_async = fetch)]
        spare: Option<String>,
        #[schema(default_async = region)]
        region: String,
        #[schema(when_async = always)]
        port: Option<u16>,
    }
    let lines = [
        "--user vault://a --spare vault://b --port 1",
        "--user vault://long",
        "--user vault://gone --port x",
        "--user eu",
    ];
    expect![[r#"
        2 polls: Config { user: "value of a", spare: Some("value of b"), region: "eu", port: Some(1) }
        2 polls: [wrong_length] user: "value of long" must have at most 10 characters (from --user)
        2 polls: [rejected] user: "vault://gone" is not valid: no such entry (from --user)
        [invalid_value] port: "x" is not a whole number (from --port)
        2 polls: [rejected] the user is the region
    "#]].assert_eq(&lines.map(load::<Config>).concat());
}

#[test]
fn a_condition_waits_for_the_fields_that_it_asks_about() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(when_async = |context| {
            let is_eu = context.text("region").as_deref() == Some("eu");
            async move { is_eu }
        })]
        consent: Option<String>,
        #[schema(default_async = region)]
        region: Option<String>,
        #[schema(required_if = |context| context.is_set("consent"))]
        contact: Option<String>,
    }
    let lines = ["--consent yes --contact c", "--consent yes", "--consent yes --region us"];
    expect![[r#"
        2 polls: Config { consent: Some("yes"), region: Some("eu"), contact: Some("c") }
        2 polls: [missing] contact: missing, and required with the other settings as they are (set --contact)
        1 polls: Config { consent: None, region: Some("us"), contact: None }
    "#]].assert_eq(&lines.map(load::<Config>).concat());
}

#[test]
fn each_hook_is_called_once_for_each_value() {
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    async fn next(number: u8) -> u8 {
        CALLS.fetch_add(1, Ordering::Relaxed);
        number + 1
    }
    #[derive(Schema, Debug)]
    struct Step(
        #[schema(transform_async = next, transform = |number| number * 10, transform_async = next)]
        u8,
    );
    #[derive(Schema, Debug)]
    struct Config {
        steps: Vec<Step>,
    }
    assert_eq!(
        load::<Config>("--steps 1 --steps 2"),
        "1 polls: Config { steps: [Step(12), Step(22)] }\n"
    );
    assert_eq!(CALLS.load(Ordering::Relaxed), 4);
}

#[test]
fn the_failure_of_a_secret_s_hook_is_not_shown() {
    async fn open(key: Secret<String>) -> Result<Secret<String>, String> {
        Err(format!("cannot open {}", key.expose()))
    }
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(env = "KEY", transform_async = open)]
        key: Secret<String>,
    }
    expect![[r#"
        1 polls: [rejected] key: the value is not valid (from KEY)
    "#]]
    .assert_eq(&load::<Config>("KEY=hush"));
}
