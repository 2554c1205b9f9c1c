//! `@path` on the command line.

use confshape::{Code, Encoding, Schema, Secret};
use confshape_tests::{folder, loader, outcome};
use expect_test::expect;
use std::path::Path;

#[derive(Schema, Debug)]
#[schema(name = "app", response_files)]
struct Cli {
    port: u16,
    name: Option<String>,
    #[schema(positional)]
    sizes: Vec<u8>,
    #[schema(trailing)]
    rest: Vec<String>,
}

#[test]
fn each_line_is_a_word_with_an_origin() {
    let files = folder(&[
        ("good", &b"--port\r\n1\r\n--name\r\n two 'words' \r\n"[..]),
        ("outer", b"\xef\xbb\xbf@good\n7"),
        ("ends", b"--\n@good\n"),
        ("bad", b"--port\nx\n--prot=1\n300\n"),
        ("loop", b"--port=1\n@loop\n"),
        ("lost", b"@missing\n"),
        ("latin", b"--port=1\n--name=caf\xe9\n"),
    ]);
    let lines = [
        "@good --port 2",
        "--port 2 @outer 8",
        "--port 1 --name=@good @ends @good",
        "--port 1 --name @",
        "@bad 400",
        "@loop",
        "@lost",
        "@missing --help",
        "@latin",
    ];
    let outcomes =
        lines.map(|line| format!("$ {line}\n{}", outcome(loader::<Cli>(line).dir(files.path()))));
    expect![[r#"
        $ @good --port 2
        Cli { port: 2, name: Some(" two 'words' "), sizes: [], rest: [] }
        $ --port 2 @outer 8
        Cli { port: 1, name: Some(" two 'words' "), sizes: [7, 8], rest: [] }
        $ --port 1 --name=@good @ends @good
        Cli { port: 1, name: Some("@good"), sizes: [], rest: ["@good", "@good"] }
        $ --port 1 --name @
        Cli { port: 1, name: Some("@"), sizes: [], rest: [] }
        $ @bad 400
        [invalid_value] port: "x" is not a whole number (from --port in bad:2)
        [out_of_range] sizes[0]: 300 is not between 0 and 255 (from <SIZES> in bad:4)
        [out_of_range] sizes[1]: 400 is not between 0 and 255 (from <SIZES>)
        [unknown_option] unknown option --prot; did you mean --port? (from --prot in bad:3)
        $ @loop
        [limit] @loop includes itself; remove this line (from loop:2)
        $ @lost
        [unreadable] @missing: cannot read the file: No such file or directory (os error 2) (from lost:1) (a word that starts with @ names a response file; to mean the text, write --option=@text, or put it after --)
        $ @missing --help
        Help
        $ @latin
        [encoding] the value is not UTF-8; save the file as UTF-8, or set the loader's `encoding` to Latin-1 or Windows-1252 (from latin:2)
    "#]].assert_eq(&outcomes.concat());

    let latin = loader::<Cli>("@latin").dir(files.path()).encoding(Encoding::Latin1);
    let (cli, report) = latin.load_with_report().unwrap();
    let origin = report.origin("name").unwrap();
    assert_eq!(cli.name.unwrap(), "café");
    assert_eq!(
        (origin.name(), origin.file(), origin.line()),
        (Some("--name"), Some(Path::new("latin")), Some(2))
    );
}

#[test]
fn files_that_multiply_stop_at_a_limit() {
    let mut files = Vec::from_iter(
        (0..8).map(|level| (level.to_string(), format!("@{}\n", level + 1).repeat(20))),
    );
    files.push(("8".to_owned(), String::new()));
    files.push(("blank".to_owned(), "\n".repeat(1_000_001)));
    files.push(("big".to_owned(), format!("--name={}\n", "x".repeat(9 << 20))));
    let files = folder(&Vec::from_iter(files.iter().map(|(name, text)| (name.as_str(), text))));
    for line in ["@0", "@big @big", "@blank"] {
        let error = loader::<Cli>(line).dir(files.path()).load().unwrap_err();
        assert_eq!(Vec::from_iter(error.issues().iter().map(|issue| issue.code())), [Code::Limit]);
    }
}

#[test]
fn a_word_that_may_be_a_secret_is_not_repeated() {
    #[derive(Schema, Debug)]
    #[schema(response_files)]
    struct Login {
        #[schema(long)]
        password: Secret<String>,
    }
    let files = folder::<&str>(&[]);
    let error = loader::<Login>("--password @hunter2").dir(files.path()).load().unwrap_err();
    assert!(error.issues().iter().any(|issue| issue.code() == Code::Unreadable));
    assert!(!format!("{error} {:?}", error.issues()).contains("hunter2"));
}

#[test]
fn other_programs_take_the_word_as_it_is() {
    #[derive(Schema, Debug)]
    struct Plain {
        name: String,
    }
    assert_eq!(loader::<Plain>("--name @x").load().unwrap().name, "@x");
}

#[test]
fn a_line_with_two_words_is_pointed_out() {
    #[derive(Schema, Debug)]
    #[schema(response_files)]
    struct Cli {
        #[schema(short)]
        out: Option<String>,
        #[schema(short)]
        jobs: Option<u8>,
        #[schema(short)]
        verbose: bool,
    }

    let lines =
        ["--out x", "-vv -j1", "--help me", "--wat x", "-vx y", "-o x", "-o= x", "-o ", "-j 2"];
    let outcomes = lines.map(|line| {
        let files = folder(&[("args", line)]);
        format!("{line:?}\n{}", outcome(loader::<Cli>("@args").dir(files.path())))
    });
    expect![[r#"
        "--out x"
        [unknown_option] unknown option --out …; it is one word with a blank in it, so make two words of it, or two lines in a file (from --out … in args:1)
        "-vv -j1"
        [unknown_option] unknown option -vv …; it is one word with a blank in it, so make two words of it, or two lines in a file (from -vv … in args:1)
        "--help me"
        [unknown_option] unknown option --help …; it is one word with a blank in it, so make two words of it, or two lines in a file (from --help … in args:1)
        "--wat x"
        [unknown_option] unknown option --wat … (from --wat … in args:1)
        "-vx y"
        [unknown_option] unknown option -x (from -x in args:1)
        "-o x"
        warning: out: -o has a value that starts with a blank (from -o in args:1) (each line is one word, so give the value a line of its own, with the blank if you mean it)
        Cli { out: Some(" x"), jobs: None, verbose: false }
        "-o= x"
        Cli { out: Some(" x"), jobs: None, verbose: false }
        "-o "
        Cli { out: Some(" "), jobs: None, verbose: false }
        "-j 2"
        Cli { out: None, jobs: Some(2), verbose: false }
    "#]].assert_eq(&outcomes.concat());

    // On argv the quotes show that the blank is meant.
    expect![[r#"
        Cli { out: Some(" x"), jobs: None, verbose: false }
    "#]]
    .assert_eq(&outcome(loader::<Cli>("-o' x'")));
}
