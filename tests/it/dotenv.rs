//! The .env dialect, profiles and encodings.

use confshape::{Encoding, Schema, dotenv::parse};
use confshape_tests::{folder, issues, loader, outcome};
use expect_test::expect;

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", dotenv, profile_env = "APP_ENV")]
struct Config {
    a: Option<String>,
    b: Option<String>,
    c: Option<u8>,
}

fn load<B: AsRef<[u8]>>(files: &[(&str, B)], line: &str) -> String {
    outcome(loader::<Config>(line).dir(folder(files).path()))
}

#[test]
fn the_dialect() {
    let rows = [
        ("A=Tea  Room ", "Tea  Room"),
        (r#"A={"k": "v"}"#, r#"{"k": "v"}"#),
        (r"A=D:\data\new", r"D:\data\new"),
        ("A=Cat's", "Cat's"),
        ("A=red#fox", "red#fox"),
        ("A=#00ff88", "#00ff88"),
        ("A=81 # web", "81"),
        ("A=  # none", ""),
        ("A='x\\n${B}\ny' # note", "x\\n${B}\ny"),
        ("A=`it's \"${B}\"`", "it's \"${B}\""),
        (r#"A="\n\r\t\"\\\$\q""#, "\n\r\t\"\\$\\q"),
        ("A=\"x\ny\"", "x\ny"),
        (r#"A="D:\new\run.exe""#, r"D:\new\run.exe"),
        (r#"A="D:\new\""#, r"D:\new\"),
        (r#"A="D:\\new""#, r"D:\new"),
        ("B=1\nA=${B}${B}", "11"),
        ("B=\nA=${B:-x}|${B-y}|${C-z}|${C}", "x||z|"),
        ("B=1\nA=\"${C:-${B:-no}}|${B:?why}|${B:+on}${C:+off}\"", "1|1|on"),
        ("A=tea$pot", "tea$pot"),
        ("A=$argon2id$v=19", "$argon2id$v=19"),
        ("export A=1", "1"),
        ("A = 1", "1"),
        ("A: 1", "1"),
        ("other-tool.key=2\nLogging:Level=3\nA=1", "1"),
        ("A=1\nA", "1"),
        ("A=1\nA=2", "2"),
    ];
    for (text, value) in rows {
        let pairs = parse(text).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(
            pairs.iter().find(|(name, _)| name == "A").map(|(_, value)| value.as_str()),
            Some(value),
            "{text:?}"
        );
    }
}

#[test]
fn mistakes_have_a_line_and_no_value() {
    let text =
        "A=\"open\nB=\"x\"\njust words\nC='a'b\nD=${B\nE=${UNSET:?say why}\n=1\nF='never closed";
    expect![[r#"
        [syntax] a quote opens here and is not closed (from A in .env:1:3)
        [syntax] the line is neither NAME=value nor a comment (from .env:3:6)
        [syntax] text follows the closing quote; quote the whole value (from C in .env:4:6)
        [syntax] the line is neither NAME=value nor a comment (from .env:7:1)
        [syntax] a quote opens here and is not closed (from F in .env:8:3)
        [expansion] the value has a ${ that is not ${NAME} or ${NAME:-text}; single-quote the value to keep it as written (from D in .env:5)
        [expansion] the value needs a variable that is not set: UNSET: say why (from E in .env:6)
    "#]].assert_eq(&issues(&parse(text).unwrap_err()));
}

#[test]
fn only_used_values_warn_or_fail() {
    let text = b"# caf\xe9\nX=${NOPE}\nY=${Z:?}\nW=\xe9\nAPP_A=${NOPE}x\nAPP_B=$X\nAPP_C=${NOPE}";
    expect![[r#"
        warning: a: the value expands an unset variable to nothing: NOPE (from APP_A in .env:5)
        warning: b: a $ without braces is kept as written; write ${X} to expand X, or single-quote the value (from APP_B in .env:6)
        warning: c: the value expands an unset variable to nothing: NOPE (from APP_C in .env:7)
        Config { a: Some("x"), b: Some("$X"), c: None }
    "#]].assert_eq(&load(&[(".env", text)], ""));
    expect![[r#"
        [out_of_range] c: 300 is not between 0 and 255 (from APP_C in .env:2)
        [syntax] a quote opens here and is not closed (from APP_A in .env:1:7)
    "#]]
    .assert_eq(&load(&[(".env", "APP_A=\"open\nAPP_C=300\nAPP_BB=1")], ""));
}

#[test]
fn expansion_follows_precedence() {
    let files = [
        (".env", "APP_ENV=dev\nHOST=file\nAPP_A=${HOST}"),
        (".env.dev.defaults", "HOST=low\nAPP_A=low\nAPP_B=${HOST}"),
    ];
    expect![[r#"
        Config { a: Some("file"), b: Some("file"), c: None }
        Config { a: Some("process"), b: Some("process"), c: None }
        Config { a: Some("file"), b: Some("file"), c: None }
        Config { a: Some("file"), b: None, c: None }
        [invalid_value] the profile "../dev" in APP_ENV is a path, not a name
    "#]]
    .assert_eq(
        &["", "HOST=process", "HOST=", "APP_ENV=prod", "APP_ENV=../dev"]
            .map(|line| load(&files, line))
            .concat(),
    );
}

#[test]
fn encodings_and_line_ends_read_alike() {
    let clean = "APP_A=é€\nAPP_B=\"x\ny\"\n";
    let utf16 = |order: fn(u16) -> [u8; 2]| {
        format!("\u{feff}{clean}").encode_utf16().flat_map(order).collect::<Vec<_>>()
    };
    let forms = [
        format!("\u{feff}{clean}"),
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r"),
        clean.trim_end().to_owned(),
    ];
    for bytes in forms
        .map(String::into_bytes)
        .into_iter()
        .chain([utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)])
    {
        assert_eq!(load(&[(".env", bytes)], ""), load(&[(".env", clean)], ""));
    }
    let legacy = folder(&[(".env", &b"\nAPP_A=\xe9\x80"[..]), ("bare16", b"A\0=\0x\0")]);
    let read = |encoding| outcome(Config::loader().dir(legacy.path()).encoding(encoding));
    let bare = outcome(Config::loader().dir(legacy.path()).dotenv("bare16"));
    expect![[r#"
        [encoding] a: the value is not UTF-8; save the file as UTF-8, or set the loader's `encoding` to Latin-1 or Windows-1252 (from APP_A in .env:2)
        Config { a: Some("é\u{80}"), b: None, c: None }
        Config { a: Some("é€"), b: None, c: None }
        [encoding] the file has NUL bytes, as UTF-16 without a byte-order mark does; save it as UTF-8 (from bare16)
    "#]].assert_eq(
        &([Encoding::Utf8, Encoding::Latin1, Encoding::Windows1252].map(read).concat() + &bare),
    );
}

#[test]
fn which_files_are_read() {
    let files = folder(&[
        (".env/pyvenv.cfg", ""),
        ("one", "APP_A=1\nAPP_B=1"),
        ("two", "APP_B=${APP_A}2"),
        ("ci", "APP_C=3"),
        ("odd", "APP_A<-9"),
    ]);
    let base = || Config::loader().dir(files.path());
    let arrows = |text: &str| {
        text.split_once("<-")
            .map(|(name, value)| vec![(name.to_owned(), value.to_owned())])
            .ok_or("no arrow")
    };
    let loaders = [
        base(),
        base().dotenv("one").dotenv("two").profile("ci").profile_dotenv("ci", "ci"),
        base().dotenv("odd").dotenv_parser(arrows),
        base().dotenv("one").dotenv_parser(arrows),
    ];
    expect![[r#"
        Config { a: None, b: None, c: None }
        Config { a: Some("1"), b: Some("12"), c: Some(3) }
        Config { a: Some("9"), b: None, c: None }
        [syntax] no arrow (from one)
    "#]]
    .assert_eq(&loaders.map(outcome).concat());
    assert_eq!(
        base().dotenv("absent").load().unwrap_err().issues()[0].code(),
        confshape::Code::Unreadable
    );
}

#[test]
fn the_report_hands_on_the_pairs() {
    let files =
        folder(&[(".env", "APP_ENV=dev\nOTHER=hush"), (".env.dev.defaults", "OTHER=low\nLOW=1")]);
    let (_, report) = Config::loader().dir(files.path()).load_with_report().unwrap();
    assert_eq!(
        report.dotenv().collect::<Vec<_>>(),
        [("OTHER", "hush"), ("LOW", "1"), ("APP_ENV", "dev")]
    );
    assert!(!format!("{report:?}{report}").contains("hush"));
}

#[cfg(unix)]
#[test]
fn a_pipe_is_read() {
    use std::{io::Write, os::fd::AsRawFd};
    let (reader, mut writer) = std::io::pipe().unwrap();
    writer.write_all(b"APP_C=7").unwrap();
    drop(writer);
    assert_eq!(
        Config::loader().dotenv(format!("/dev/fd/{}", reader.as_raw_fd())).load().unwrap().c,
        Some(7)
    );
}
