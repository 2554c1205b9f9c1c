//! The program's own functions around a field.

use confshape::{Context, Schema};
use confshape_tests::{block_on, check, issues, loader, outcome};
use expect_test::expect;
use std::{cell::RefCell, task::Poll};

thread_local!(static STEPS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) });

fn step<T>(name: &str, value: u8, result: T) -> T {
    STEPS.with_borrow_mut(|steps| steps.push(format!("{name}({value})")));
    result
}

#[test]
fn the_order_of_the_pipeline() {
    #[derive(Schema, Debug)]
    struct Config {
        off: bool,
        #[schema(fallback = 4, default = 2, range = ..=20)]
        #[schema(validate = |n| step("validate", *n, if n % 2 == 0 { Ok(()) } else { Err("odd") }))]
        #[schema(transform = |n| step("triple", n, n * 3), transform = |n| step("add", n, n + 1))]
        #[schema(parse_with = |text| u8::from_str_radix(text, 2).map(|n| step("parse", n, n)))]
        #[schema(when = |context| step("when", 0, !context.is_set("off")))]
        n: u8,
    }
    let run = |line| outcome(loader::<Config>(line)) + &STEPS.take().join(" ") + "\n";
    expect![[r#"
        Config { off: false, n: 4 }
        when(0) parse(1) triple(1) add(3) validate(4)
        warning: n: 7 is not valid: odd (from --n) (the fallback is used instead)
        Config { off: false, n: 4 }
        when(0) parse(2) triple(2) add(6) validate(7)
        warning: n: 22 must be at most 20 (from --n) (the fallback is used instead)
        Config { off: false, n: 4 }
        when(0) parse(7) triple(7) add(21)
        warning: n: "2" is not valid: invalid digit found in string (from --n) (the fallback is used instead)
        Config { off: false, n: 4 }
        when(0)
        Config { off: false, n: 2 }
        when(0) validate(2)
        Config { off: true, n: 2 }
        when(0)
    "#]]
        .assert_eq(&["--n 1", "--n 10", "--n 111", "--n 2", "", "--off --n 2"].map(run).concat());
}

#[test]
fn hooks_see_through_options_and_deref() {
    fn lower(text: &str) -> Result<(), String> {
        if text == text.to_lowercase() { Ok(()) } else { Err("has capitals".to_owned()) }
    }
    fn hex(text: &str) -> Result<Vec<u8>, std::num::ParseIntError> {
        text.split(':').map(|byte| u8::from_str_radix(byte, 16)).collect()
    }
    #[derive(Debug)]
    struct Opaque(usize);
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(validate = lower, validate = |name| if name.len() < 4 { Ok(()) } else { Err("is long") })]
        name: Option<String>,
        #[schema(parse_with = hex, len = 2)]
        id: Option<Vec<u8>>,
        #[schema(parse_with = |text| Ok::<_, String>(Opaque(text.len())))]
        sizes: Vec<Opaque>,
    }
    check::<Config>(
        &["", "--name ab --id 0a:ff --sizes abc --sizes d", "--name Long --id 1"],
        expect![[r#"
            $ 
            Config { name: None, id: None, sizes: [] }
            $ --name ab --id 0a:ff --sizes abc --sizes d
            Config { name: Some("ab"), id: Some([10, 255]), sizes: [Opaque(3), Opaque(1)] }
            $ --name Long --id 1
            [rejected] name: "Long" is not valid: has capitals (from --name)
            [rejected] name: "Long" is not valid: is long (from --name)
            [wrong_length] id: needs 2 items, not 1 (from --id)
        "#]],
    );
}

#[test]
fn the_context() {
    #[derive(Schema, Debug, PartialEq)]
    enum Mode {
        Dev,
        Prod,
    }
    fn below_quota(port: &u16, context: &Context<'_>) -> Result<(), String> {
        let (base, quota) = (context.get::<u16>("base").unwrap(), context.value::<u16>().unwrap());
        if port - base <= *quota {
            Ok(())
        } else {
            Err(format!("{} from {} is over the quota", context.path(), context.origin().unwrap()))
        }
    }
    #[derive(Schema, Debug)]
    struct Inner {
        #[schema(validate_with = below_quota)]
        port: Option<u16>,
        #[schema(required_if = |context| context.get("mode") == Some(Mode::Prod))]
        cert: Option<String>,
    }
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(default = "dev")]
        mode: Mode,
        #[schema(default = 100)]
        base: u16,
        inner: Inner,
    }
    let run = |line| outcome(loader::<Config>(line).context(5u16));
    expect![[r#"
        Config { mode: Dev, base: 100, inner: Inner { port: Some(105), cert: None } }
        [rejected] inner.port: 106 is not valid: inner.port from --inner-port is over the quota (from --inner-port)
        [missing] inner.cert: missing, and required with the other settings as they are (set --inner-cert)
    "#]].assert_eq(&["--inner-port 105", "--inner-port 106 --mode prod"].map(run).concat());
}

#[test]
fn async_checks_run_together_and_all_report() {
    async fn slow(host: &str) -> Result<(), String> {
        let mut polls = 0;
        std::future::poll_fn(|_| {
            polls += 1;
            if polls < 3 { Poll::Pending } else { Poll::Ready(()) }
        })
        .await;
        if host == "up" { Ok(()) } else { Err("does not answer".to_owned()) }
    }
    #[derive(Schema, Debug)]
    struct Peer {
        #[schema(validate_async = slow)]
        host: String,
    }
    #[derive(Schema, Debug)]
    struct Config {
        a: Peer,
        b: Peer,
        port: Option<u8>,
    }
    fn sendable<F: Future + Send>(future: F) -> F {
        future
    }
    let (config, polls) =
        block_on(sendable(loader::<Config>("--a-host up --b-host up").load_async()));
    assert_eq!((config.unwrap().b.host.as_str(), polls), ("up", 3));
    expect![[r#"
        [invalid_value] port: "z" is not a whole number (from --port)
        [rejected] a.host: "x" is not valid: does not answer (from --a-host)
        [rejected] b.host: "y" is not valid: does not answer (from --b-host)
    "#]]
    .assert_eq(&issues(
        &block_on(loader::<Config>("--a-host x --b-host y --port z").load_async()).0.unwrap_err(),
    ));
}

#[test]
fn a_hook_sees_a_later_field() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(required_if = |context| context.is_set("tls"))]
        cert: Option<String>,
        tls: bool,
    }
    check::<Config>(
        &["--tls"],
        expect![[r#"
        $ --tls
        [missing] cert: missing, and required with the other settings as they are (set --cert)
    "#]],
    );
}

#[test]
fn asking_for_no_field_is_reported() {
    #[derive(Schema, Debug)]
    struct Db {
        host: Option<String>,
    }
    #[derive(Schema, Debug)]
    struct Config {
        tls: bool,
        db: Option<Db>,
        #[schema(required_if = |context| context.is_set("tsl"))]
        cert: Option<String>,
        #[schema(when = |context| context.is_set("db.hots"))]
        user: Option<String>,
        #[schema(default = 1, validate_with = |_, context| context.text("db.host").map_or(Ok(()), Err))]
        pool: u8,
    }
    check::<Config>(
        &["--tls"],
        expect![[r#"
        $ --tls
        [invalid_shape] cert: its hook reads `tsl`, which is no setting
        [invalid_shape] user: its hook reads `db.hots`, which is no setting
    "#]],
    );
    Config::check().unwrap();
}

#[test]
fn templates_leave_out_a_default_that_the_parser_would_misread() {
    #[derive(Schema)]
    struct Config {
        #[schema(env, parse_with = |text| u32::from_str_radix(text, 8), default = 0o644)]
        mode: u32,
    }
    assert_eq!(Config::shape().generate(confshape::Artifact::Env), "# MODE=\n");
}
