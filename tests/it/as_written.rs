//! Values as operators really write them: they load as meant, or a message says why not.

use confshape::{ByteSize, Code, Schema, Secret};
use confshape_tests::{Loadable, folder, outcome};
use expect_test::{Expect, expect};
use std::{
    collections::BTreeMap,
    net::{IpAddr, SocketAddr},
    path::PathBuf,
    time::Duration,
};

/// Gives each text as `APP_V` to a struct with that one field.
macro_rules! variable {
    ($(#[$attribute:meta])? $ty:ty, $texts:expr, $expected:expr) => {{
        #[derive(Schema, Debug)]
        #[schema(env_prefix = "APP_")]
        struct One {
            $(#[$attribute])?
            v: $ty,
        }
        each(&$texts, $expected, |text| outcome(One::loader().env([("APP_V", text)])));
    }};
}

fn each(texts: &[&str], expected: Expect, load: impl Fn(&str) -> String) {
    expected.assert_eq(
        &texts
            .iter()
            .map(|text| format!("{} => {}", text.replace('\n', "⏎"), load(text)))
            .collect::<String>(),
    );
}

fn in_file<T: Loadable>(name: &'static str) -> impl Fn(&str) -> String {
    move |text| {
        let files = folder(&[(name, text)]);
        let loader = T::loader().dir(files.path());
        outcome(if name == ".env" { loader.dotenv(name) } else { loader.file(name) })
    }
}

#[test]
fn lists_in_brackets() {
    variable!(
        Vec<String>,
        [
            r#"["a","b"]"#,
            "['a']",
            "[]",
            r#" [ "a,b" , 'c"d', "\u00e9\ud83d\ude00\n", ] "#,
            "[a, b]",
            "[a-z]",
            "[::1]:80",
            "[a-z],[0-9]",
            "[::1]:80,[::2]:80",
            "{a,b}",
            r#"["a","b""#,
            r"a\,b"
        ],
        expect![[r#"
            ["a","b"] => One { v: ["a", "b"] }
            ['a'] => One { v: ["a"] }
            [] => One { v: [] }
             [ "a,b" , 'c"d', "\u00e9\ud83d\ude00\n", ]  => One { v: ["a,b", "c\"d", "é😀\n"] }
            [a, b] => One { v: ["a", "b"] }
            [a-z] => One { v: ["[a-z]"] }
            [::1]:80 => One { v: ["[::1]:80"] }
            [a-z],[0-9] => One { v: ["[a-z]", "[0-9]"] }
            [::1]:80,[::2]:80 => One { v: ["[::1]:80", "[::2]:80"] }
            {a,b} => One { v: ["{a", "b}"] }
            ["a","b" => warning: v: it starts like a list or a map in brackets, but is none, so the brackets and quotes are part of the items (from APP_V) (write a list as ["a,b", "c"] and a map as {"key": "a,b"})
            One { v: ["[\"a\"", "\"b\""] }
            a\,b => warning: v: a backslash does not escape ',', so the value is split there (from APP_V) (write a list as ["a,b", "c"] and a map as {"key": "a,b"})
            One { v: ["a\\", "b"] }
        "#]]
    );
    variable!(
        Vec<u16>,
        ["[1, 2]", "[80]", "[1, x]", "[[1]]"],
        expect![[r#"
        [1, 2] => One { v: [1, 2] }
        [80] => One { v: [80] }
        [1, x] => [invalid_value] v[1]: "x" is not a whole number (from APP_V)
        [[1]] => [invalid_value] v[0]: expected a single value, found a list (from APP_V)
    "#]]
    );
    variable!(
        (String, u8),
        [r#"["a", 1]"#],
        expect![[r#"
        ["a", 1] => One { v: ("a", 1) }
    "#]]
    );
    variable!(#[schema(arity = 2)] Vec<Vec<u8>>, ["[[1, 2], [3, 4]]", "[1, 2, 3, 4]"], expect![[r#"
        [[1, 2], [3, 4]] => One { v: [[1, 2], [3, 4]] }
        [1, 2, 3, 4] => One { v: [[1, 2], [3, 4]] }
    "#]]);
    variable!(#[schema(delimiter = ':')] Vec<String>, ["[a,b]", r#"["a:b"]"#], expect![[r#"
        [a,b] => One { v: ["[a,b]"] }
        ["a:b"] => One { v: ["a:b"] }
    "#]]);
    variable!(
        Secret<Vec<u8>>,
        ["[1, \"hush\"]"],
        expect![[r#"
        [1, "hush"] => [invalid_value] v[1]: the value is not a whole number (from APP_V)
    "#]]
    );
}

#[test]
fn maps_in_braces() {
    variable!(BTreeMap<String, String>, [r#"{"a":"x=1"}"#, r#"{certs="a",key="b"}"#, "{'a': 'b', c = 1}", "{}", "a={x}", r#"{"a":"x=1""#], expect![[r#"
        {"a":"x=1"} => One { v: {"a": "x=1"} }
        {certs="a",key="b"} => One { v: {"certs": "a", "key": "b"} }
        {'a': 'b', c = 1} => One { v: {"a": "b", "c": "1"} }
        {} => One { v: {} }
        a={x} => One { v: {"a": "{x}"} }
        {"a":"x=1" => warning: v: it starts like a list or a map in brackets, but is none, so the brackets and quotes are part of the items (from APP_V) (write a list as ["a,b", "c"] and a map as {"key": "a,b"})
        One { v: {"{\"a\":\"x": "1\""} }
    "#]]);
    #[derive(Schema, Debug)]
    struct Flags {
        header: BTreeMap<String, String>,
        tag: Vec<String>,
    }
    let flags = Flags::loader()
        .args(["--header", r#"{"a":"x=1"}"#, "--header", "b=2", "--tag", "[1, 2]"])
        .load()
        .unwrap();
    assert_eq!(
        format!("{flags:?}"),
        r#"Flags { header: {"a": "x=1", "b": "2"}, tag: ["[1, 2]"] }"#
    );
}

#[test]
fn any_list_of_texts_survives_json() {
    #[derive(Schema)]
    struct Config {
        #[schema(env = "V")]
        v: Vec<String>,
    }
    let (mut random, pieces) = (
        fastrand::Rng::with_seed(7),
        ["a", ",", "\"", "'", "\\", " ", "\n", "[", "]", "{", "é", "😀", "\u{1}"],
    );
    for _ in 0..500 {
        let items: Vec<_> = (0..random.usize(..4))
            .map(|_| confshape_tests::jumble(&mut random, &pieces, 5))
            .collect();
        assert_eq!(
            Config::loader().env([("V", serde_json::to_string(&items).unwrap())]).load().unwrap().v,
            items
        );
    }
}

#[test]
fn numbers_durations_and_addresses() {
    variable!(
        u32,
        ["0644", "007", "089", "0o644", "30 # cap", "1,000", "1\u{a0}000", "“80”"],
        expect![[r#"
            0644 => warning: v: 0644 is read as decimal, not as octal; write 0o644 or 644 (from APP_V) (octal starts with 0o, and decimal needs no zero in front)
            One { v: 644 }
            007 => One { v: 7 }
            089 => One { v: 89 }
            0o644 => One { v: 420 }
            30 # cap => [invalid_value] v: "30 # cap" ends in a comment, which is part of the value; give the comment a line of its own (from APP_V)
            1,000 => [invalid_value] v: "1,000" has a comma; write decimals with a point, and thousands without a separator (from APP_V)
            1 000 => [invalid_value] v: "1 000" has a no-break space (U+00A0); remove it (from APP_V)
            “80” => [invalid_value] v: "“80”" has a curly quote; remove it (from APP_V)
        "#]]
    );
    variable!(
        f64,
        ["inf", "NaN", "0,75"],
        expect![[r#"
        inf => [invalid_value] v: "inf" is not a finite number (from APP_V)
        NaN => [invalid_value] v: "NaN" is not a finite number (from APP_V)
        0,75 => [invalid_value] v: "0,75" has a comma; write decimals with a point, and thousands without a separator (from APP_V)
    "#]]
    );
    variable!(
        Duration,
        ["PT30S", "P1DT2H3M4.5S", "P2W", "P1M", "PT", "P1S", "-1m", "1,5s", "30s # cap"],
        expect![[r#"
            PT30S => One { v: 30s }
            P1DT2H3M4.5S => One { v: 93784.5s }
            P2W => One { v: 1209600s }
            P1M => [invalid_value] v: "P1M" has an ambiguous unit; write m for minutes, or count days (from APP_V)
            PT => [invalid_value] v: "PT" is not a duration such as 30s or 1h30m (from APP_V)
            P1S => [invalid_value] v: "P1S" is not a duration such as 30s or 1h30m (from APP_V)
            -1m => [invalid_value] v: "-1m" has a minus sign, but cannot be negative (from APP_V)
            1,5s => [invalid_value] v: "1,5s" has a comma; write decimals with a point, and thousands without a separator (from APP_V)
            30s # cap => [invalid_value] v: "30s # cap" ends in a comment, which is part of the value; give the comment a line of its own (from APP_V)
        "#]]
    );
    variable!(
        #[schema(unit = "ms")]
        Duration,
        ["1e+06", "1.5e3", "25e-1", "1e99"],
        expect![[r#"
            1e+06 => One { v: 1000s }
            1.5e3 => One { v: 1.5s }
            25e-1 => One { v: 2.5ms }
            1e99 => [out_of_range] v: "1e99" is too large for its type (from APP_V)
        "#]]
    );
    variable!(
        #[schema(unit = "kB")]
        ByteSize,
        ["1e+06", "1EB"],
        expect![[r#"
            1e+06 => One { v: 1GB }
            1EB => One { v: 1EB }
        "#]]
    );
    variable!(
        IpAddr,
        ["[::]", " 10.0.0.1 ", "[10.0.0.1]", "localhost"],
        expect![[r#"
        [::] => One { v: :: }
         10.0.0.1  => One { v: 10.0.0.1 }
        [10.0.0.1] => [invalid_value] v: "[10.0.0.1]" is not an IP address (from APP_V)
        localhost => [invalid_value] v: "localhost" is a host name, not an address; write an IP address, such as 127.0.0.1 for localhost (from APP_V)
    "#]]
    );
    variable!(
        SocketAddr,
        [" [::1]:80\n", "localhost:80", "10.0.0.1"],
        expect![[r#"
         [::1]:80⏎ => One { v: [::1]:80 }
        localhost:80 => [invalid_value] v: "localhost:80" is a host name, not an address; write an IP address, such as 127.0.0.1 for localhost (from APP_V)
        10.0.0.1 => [invalid_value] v: "10.0.0.1" is not an IP address and port such as 127.0.0.1:8080 or [::1]:8080 (from APP_V)
    "#]]
    );
}

#[test]
fn variants_without_their_dashes() {
    #[derive(Schema, Debug)]
    enum Word {
        TypeScript,
        StartTls,
        OAuth2,
        NowHere,
        NoWhere,
    }
    variable!(
        Word,
        ["TypeScript", "typescript", "STARTTLS", "oauth2", "now_here", "nowhere"],
        expect![[r#"
            TypeScript => One { v: TypeScript }
            typescript => One { v: TypeScript }
            STARTTLS => One { v: StartTls }
            oauth2 => One { v: OAuth2 }
            now_here => One { v: NowHere }
            nowhere => [not_allowed] v: "nowhere" is not one of type-script, start-tls, o-auth2, now-here or no-where; did you mean now-here? (from APP_V)
        "#]]
    );
}

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_")]
struct Dotenv {
    a: Option<String>,
    path: Option<PathBuf>,
}

#[test]
fn shell_habits_in_dotenv_files() {
    each(
        &[
            r"APP_A='it\'s'",
            r"APP_A='it'\''s'",
            r#"APP_A='I'"'"'m'"#,
            "APP_A='x'; # why",
            "; why\nAPP_A=x;",
            r"APP_A='D:\dir\'",
            "APP_A='it''s'",
        ],
        expect![[r#"
            APP_A='it\'s' => Dotenv { a: Some("it's"), path: None }
            APP_A='it'\''s' => Dotenv { a: Some("it's"), path: None }
            APP_A='I'"'"'m' => Dotenv { a: Some("I'm"), path: None }
            APP_A='x'; # why => Dotenv { a: Some("x"), path: None }
            ; why⏎APP_A=x; => Dotenv { a: Some("x;"), path: None }
            APP_A='D:\dir\' => Dotenv { a: Some("D:\\dir\\"), path: None }
            APP_A='it''s' => [syntax] a: text follows the closing quote; quote the whole value (from APP_A in .env:1:11)
        "#]],
        in_file::<Dotenv>(".env"),
    );
}

#[test]
fn a_bad_dotenv_line_matters_if_it_is_read_or_hides_others() {
    each(
        &[
            "OTHER='a' b\nAPP_A=1",
            "list[0]=a\nAPP_A=1",
            "APP_A=1\nOTHER='a",
            "APP_A='hush' b",
            "OTHER='a\nAPP_A=1",
            "set APP_A=1",
            "APP_A=-----BEGIN\nab+c=\n-----END KEY",
            "APP_A\u{a0}=1",
            "```sh\nAPP_A=1",
            "APP_A=\"a”",
            "APP_A=“a b”",
        ],
        expect![[r#"
            OTHER='a' b⏎APP_A=1 => Dotenv { a: Some("1"), path: None }
            list[0]=a⏎APP_A=1 => Dotenv { a: Some("1"), path: None }
            APP_A=1⏎OTHER='a => Dotenv { a: Some("1"), path: None }
            APP_A='hush' b => [syntax] a: text follows the closing quote; quote the whole value (from APP_A in .env:1:13)
            OTHER='a⏎APP_A=1 => [syntax] a quote opens here and is not closed (from OTHER in .env:1:7)
            set APP_A=1 => [syntax] the line is neither NAME=value nor a comment (from .env:1:5)
            APP_A=-----BEGIN⏎ab+c=⏎-----END KEY => [syntax] the line is neither NAME=value nor a comment (from .env:3:10)
            APP_A =1 => [syntax] the line has a no-break space (U+00A0); replace it with an ordinary blank (from .env:1:6)
            ```sh⏎APP_A=1 => [syntax] the line has a Markdown fence (```); delete that line (from .env:1:1)
            APP_A="a” => [syntax] a: the line has a curly quote; replace it with a straight one (from APP_A in .env:1:7)
            APP_A=“a b” => Dotenv { a: Some("“a b”"), path: None }
        "#]],
        in_file::<Dotenv>(".env"),
    );
}

#[test]
fn what_other_dotenv_loaders_read_differently_draws_a_warning() {
    each(
        &[
            "APP_A=pa$$word",
            "APP_A='pa$$word'",
            r"APP_A=a\$b",
            r#"APP_A="a\$b""#,
            "APP_A=-Xmx1g \\\n  -server",
            r#"APP_PATH="\\srv\share""#,
            r#"APP_PATH=".\tools\new""#,
            r#"APP_PATH="\\\\srv\\new""#,
            r#"APP_A="a\nb""#,
            "OTHER=pa$$word",
        ],
        expect![[r#"
            APP_A=pa$$word => warning: a: $$ is kept as two dollar signs; single-quote the value, with as many as it should have (from APP_A in .env:1)
            Dotenv { a: Some("pa$$word"), path: None }
            APP_A='pa$$word' => Dotenv { a: Some("pa$$word"), path: None }
            APP_A=a\$b => warning: a: outside double quotes, \$ keeps its backslash; single-quote the value, and write it as it should be (from APP_A in .env:1)
            Dotenv { a: Some("a\\$b"), path: None }
            APP_A="a\$b" => Dotenv { a: Some("a$b"), path: None }
            APP_A=-Xmx1g \⏎  -server => warning: a: a backslash does not continue a line, so the value ends here; put all of it in quotes (from APP_A in .env:1)
            Dotenv { a: Some("-Xmx1g \\"), path: None }
            APP_PATH="\\srv\share" => warning: path: in double quotes, \\, \n, \r and \t are escapes, which changes this path; single-quote it (from APP_PATH in .env:1)
            Dotenv { a: None, path: Some("\\srv\\share") }
            APP_PATH=".\tools\new" => warning: path: in double quotes, \\, \n, \r and \t are escapes, which changes this path; single-quote it (from APP_PATH in .env:1)
            Dotenv { a: None, path: Some(".\tools\new") }
            APP_PATH="\\\\srv\\new" => Dotenv { a: None, path: Some("\\\\srv\\new") }
            APP_A="a\nb" => Dotenv { a: Some("a\nb"), path: None }
            OTHER=pa$$word => Dotenv { a: None, path: None }
        "#]],
        in_file::<Dotenv>(".env"),
    );
}

#[derive(Schema, Debug)]
struct Metrics {
    #[schema(default = 9090)]
    port: u16,
}

#[test]
fn nulls_and_empty_tables_that_change_nothing_draw_a_warning() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(default = 50051)]
        grpc: Option<u16>,
        name: Option<String>,
        #[schema(default = [("team", "a")])]
        labels: BTreeMap<String, String>,
        metrics: Option<Metrics>,
        admin: Metrics,
        token: Option<Secret<String>>,
    }
    each(
        &[
            "grpc: null",
            "name: null\nadmin:\nmetrics: ~",
            "labels: {team: null, other: null}",
            "metrics: {}",
            "admin: {port: null}",
            "token: ${TOKEN}",
        ],
        expect![[r#"
            grpc: null => warning: grpc: null sets nothing, so the value of a lower source or the default stays in force (from a.yaml:1:7) (give it a value, or remove the line)
            Config { grpc: Some(50051), name: None, labels: {"team": "a"}, metrics: None, admin: Metrics { port: 9090 }, token: None }
            name: null⏎admin:⏎metrics: ~ => Config { grpc: Some(50051), name: None, labels: {"team": "a"}, metrics: None, admin: Metrics { port: 9090 }, token: None }
            labels: {team: null, other: null} => warning: labels.team: null does not remove the key, so the value of a lower source or the default stays in force (from a.yaml:1:16) (give it a value, or remove the line)
            Config { grpc: Some(50051), name: None, labels: {"team": "a"}, metrics: None, admin: Metrics { port: 9090 }, token: None }
            metrics: {} => warning: metrics: an empty table sets nothing, so this section stays off (from a.yaml:1:10) (give one of its keys to switch it on, or remove the table)
            Config { grpc: Some(50051), name: None, labels: {"team": "a"}, metrics: None, admin: Metrics { port: 9090 }, token: None }
            admin: {port: null} => warning: admin.port: null sets nothing, so the value of a lower source or the default stays in force (from a.yaml:1:15) (give it a value, or remove the line)
            Config { grpc: Some(50051), name: None, labels: {"team": "a"}, metrics: None, admin: Metrics { port: 9090 }, token: None }
            token: ${TOKEN} => warning: token: the secret is the text ${…} itself, since config files expand no variables (from a.yaml:1:8) (remove the key, and give the secret in its variable or its file)
            Config { grpc: Some(50051), name: None, labels: {"team": "a"}, metrics: None, admin: Metrics { port: 9090 }, token: Some(<redacted>) }
        "#]],
        in_file::<Config>("a.yaml"),
    );
    let files = folder(&[
        ("low.toml", "name = 'a'\n[metrics]\nport = 1"),
        ("high.json", r#"{"name": null, "metrics": null, "grpc": null}"#),
    ]);
    let loader =
        Config::loader().dir(files.path()).file("low.toml").file("high.json").args(["--grpc", "1"]);
    expect![[r#"
        warning: name: null sets nothing, so the value of a lower source or the default stays in force (from high.json:1:10) (give it a value, or remove the line)
        warning: metrics: null sets nothing, so the value of a lower source or the default stays in force (from high.json:1:27) (give it a value, or remove the line)
        Config { grpc: Some(1), name: Some("a"), labels: {"team": "a"}, metrics: Some(Metrics { port: 1 }), admin: Metrics { port: 9090 }, token: None }
    "#]].assert_eq(&outcome(loader));
}

#[test]
fn variables_that_other_loaders_would_read_draw_a_warning() {
    #[derive(serde::Deserialize, Debug)]
    struct Library {
        port: u16,
    }
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        name: Option<String>,
        pools: BTreeMap<String, Metrics>,
        labels: BTreeMap<String, String>,
        #[schema(serde)]
        lib: Option<Library>,
    }
    each(
        &[
            "APP_NAME_FILE",
            "APP_POOLS_MAIN_PORT",
            "APP_POOLS",
            "APP_LABELS_TEAM",
            "APP_LIB_PORT",
            "APP_LIBRARY_PATH",
        ],
        expect![[r#"
            APP_NAME_FILE => warning: APP_NAME_FILE is not read; only a secret can come from a file, so set APP_NAME itself
            Config { name: None, pools: {}, labels: {}, lib: None }
            APP_POOLS_MAIN_PORT => warning: APP_POOLS_MAIN_PORT is not read; only a config file can set it
            Config { name: None, pools: {}, labels: {}, lib: None }
            APP_POOLS => warning: APP_POOLS is not read; only a config file can set it
            Config { name: None, pools: {}, labels: {}, lib: None }
            APP_LABELS_TEAM => warning: APP_LABELS_TEAM is not read; give all of APP_LABELS in the one variable, or use a config file
            Config { name: None, pools: {}, labels: {}, lib: None }
            APP_LIB_PORT => warning: APP_LIB_PORT is not read; give all of APP_LIB in the one variable, or use a config file
            Config { name: None, pools: {}, labels: {}, lib: None }
            APP_LIBRARY_PATH => Config { name: None, pools: {}, labels: {}, lib: None }
        "#]],
        |name| outcome(Config::loader().env([(name, "1")])),
    );
}

#[test]
fn a_failure_shows_the_warnings_that_may_explain_it() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Config {
        db_key: String,
    }
    expect![[r#"
        error: 1 problem in the configuration

          APP_DB_KEY: missing

        warning: unknown variable APP_DB__KEY; did you mean APP_DB_KEY?"#]]
    .assert_eq(&Config::loader().env([("APP_DB__KEY", "x")]).load().unwrap_err().to_string());
}

#[test]
fn problems_past_a_thousand_are_only_counted() {
    #[derive(Schema, Debug)]
    struct Config {
        #[schema(env = "V")]
        v: Vec<u8>,
    }
    let error = Config::loader().env([("V", "x,".repeat(1500))]).load().unwrap_err();
    assert_eq!(
        (error.issues().len(), error.omitted(), error.issues()[999].code()),
        (1000, 500, Code::InvalidValue)
    );
    let text = error.to_string();
    assert!(text.starts_with("error: 1500 problems") && text.ends_with("and 1400 more"), "{text}");
}
