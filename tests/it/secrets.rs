//! Secrets, and the promise that none is printed.

use crate::types::Tag;
use confshape::{Artifact, Schema, Secret};
use confshape_tests::{folder, loader, outcome};
use expect_test::expect;
use std::{collections::HashMap, time::Duration};

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_")]
struct Config {
    password: Option<Secret<String>>,
    #[schema(long)]
    pin: Option<Secret<u16>>,
}

#[test]
fn files_give_secrets() {
    let files = folder(&[("pw", "hush \n\n"), ("crlf", "\u{feff}12\r\n")]);
    let config =
        loader::<Config>("APP_PASSWORD_FILE=pw --pin-file crlf").dir(files.path()).load().unwrap();
    assert_eq!(
        (config.password.unwrap().expose().as_str(), *config.pin.unwrap().expose()),
        ("hush \n", 12)
    );
    let lines = [
        "APP_PASSWORD=a APP_PASSWORD_FILE=pw",
        "APP_PASSWORD_FILE=absent --password-file pw",
        "--password hush",
        "--pin 1 2",
        "--pin x",
    ];
    expect![[r#"
        [duplicate] password: APP_PASSWORD and APP_PASSWORD_FILE are both set; keep one (from APP_PASSWORD)
        Config { password: Some(<redacted>), pin: None }
        [unknown_option] unknown option --password; other users can see argv, so this secret takes --password-file
        [unexpected_operand] unexpected operand after a secret; if the secret has a blank in it, quote it
        [invalid_value] pin: the value is not a whole number (from --pin)
    "#]]
        .assert_eq(&lines.map(|line| outcome(loader::<Config>(line).dir(files.path()))).concat());
}

#[cfg(unix)]
#[test]
fn a_mount_as_the_kubelet_lays_it_out() {
    use std::os::unix::fs::symlink;
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    struct Mounted {
        port: u16,
        #[schema(no_env)]
        max_size: u8,
        db: Config,
    }
    let names = ["APP_PORT", "maxSize", "db.password", "unrelated.crt"];
    let stamp = "..2030_01_01_00_00_00.1";
    let paths = names.map(|name| format!("m/{stamp}/{name}"));
    let files = folder(
        &paths.iter().map(String::as_str).zip(["80\n", "2", "hush\n", "x"]).collect::<Vec<_>>(),
    );
    let mount = files.path().join("m");
    symlink(stamp, mount.join("..data")).unwrap();
    names.iter().for_each(|name| symlink(format!("..data/{name}"), mount.join(name)).unwrap());
    let (mounted, report) = Mounted::loader().values_dir(&mount).load_with_report().unwrap();
    assert_eq!(
        (mounted.port, mounted.max_size, mounted.db.password.unwrap().into_exposed()),
        (80, 2, "hush".to_owned())
    );
    assert_eq!(report.origin("db.password").unwrap().file(), Some(&*mount.join("db.password")));

    symlink("..data/gone", mount.join("db-pin")).unwrap();
    assert_eq!(
        Mounted::loader().values_dir(&mount).load().unwrap_err().issues()[0].code(),
        confshape::Code::Unreadable
    );
}

const MARKER: &str = "S3CR3T";

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", dotenv, introspect)]
struct Leaky {
    #[schema(long, short, len = 100.., default_unchecked = "S3CR3T")]
    text: Secret<String>,
    number: Option<Secret<u8>>,
    wait: Option<Secret<Duration>>,
    #[schema(parse_with = |text| Err::<Secret<Tag>, _>(text.to_owned()))]
    parsed: Option<Secret<Tag>>,
    #[schema(validate = |secret: &Secret<String>| Err(secret.expose().clone()))]
    judged: Option<Secret<String>>,
    #[schema(json)]
    map: Option<Secret<HashMap<String, u8>>>,
    list: Vec<Secret<u8>>,
    url: Option<String>,
    port: Option<u8>,
    labels: HashMap<String, u8>,
    #[schema(positional)]
    operand: Option<u8>,
}

#[test]
fn a_planted_marker_appears_in_no_output() {
    let words = [
        "--text=S3CR3T",
        "--text S3CR3T",
        "-tS3CR3T",
        "--text -S3CR3T",
        "--text a S3CR3T",
        "--txet S3CR3T",
        "--txet=S3CR3T",
        "-xS3CR3T",
        "--number S3CR3T",
        "--number -S3CR3T",
        "--number-file S3CR3T",
        "--url --text=S3CR3T",
        "--port x",
        "--print-config",
        "--print-config=json",
        "--help",
        "--check-config",
        "--generate json-schema",
        "--generate env",
    ];
    let names =
        ["TEXT", "NUMBER", "WAIT", "PARSED", "JUDGED", "MAP", "LIST", "NUMBER_FILE", "TETX"];
    let values = [
        "S3CR3T",
        "\"S3CR3T\"",
        "\"S3CR3T",
        "'a'S3CR3T",
        "1,S3CR3T",
        "S3CR3T=x",
        "{\"S3CR3T\": \"x\"}",
        "{\"a\": S3CR3T}",
        "${S3CR3T}",
        "a${S3CR3T",
        "${S3CR3T:?S3CR3T}",
    ];
    let expansions = [
        "APP_URL=pg://${APP_TEXT}",
        "APP_PORT=${APP_NUMBER}",
        "X=${APP_JUDGED}\nAPP_LABELS=${X}=z",
        "APP_PORT=${NOPE:?${APP_TEXT}}",
    ];
    let files = [
        ("a.toml", "text = S3CR3T"),
        ("a.toml", "text = \"S3CR3T"),
        ("a.toml", "number = 'S3CR3T'\nmap = { S3CR3T = 'x' }"),
        ("a.toml", "txet = 'S3CR3T'\nlist = 'S3CR3T'"),
        ("a.json", "{\"text\": \"\\uS3CR3T\"}"),
        ("a.json", "{\"map\": {\"S3CR3T\": 1, \"S3CR3T\": 2}}"),
        ("a.json", "{\"text\": S3CR3T}"),
        ("a.yaml", "text: *S3CR3T"),
        ("a.yaml", "text: !S3CR3T x"),
        ("a.yaml", "text: [S3CR3T]\nwait: S3CR3T"),
        ("a.yaml", "text: \"S3CR3T"),
    ];
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..1500 {
        let mut pair =
            || (format!("APP_{}", random.choice(names).unwrap()), random.choice(values).unwrap());
        let (variable, lines) =
            (pair(), [pair(), pair()].map(|(name, value)| format!("{name}={value}\n")));
        let dotenv = lines.concat() + random.choice(expansions).unwrap();
        let file = random.choice(files).unwrap();
        let line = (0..random.usize(..3))
            .map(|_| random.choice(words).unwrap())
            .collect::<Vec<_>>()
            .join(" ");
        let dir = folder(&[(".env", dotenv.as_str()), file]);
        let printed = match loader::<Leaky>(&line)
            .env([variable.clone()])
            .dir(dir.path())
            .file(file.0)
            .load_with_report()
        {
            Ok((_, report)) => format!("{report}{report:?}{}", report.to_json()),
            Err(error) => format!("{error}{error:?}{:?}{:?}", error.issues(), error.warnings()),
        };
        assert!(!printed.contains(MARKER), "{line}\n{variable:?}\n{dotenv}\n{file:?}\n{printed}");
    }
    for artifact in
        [Artifact::Man, Artifact::Markdown, Artifact::Toml, Artifact::Yaml, Artifact::Zsh]
    {
        assert!(!Leaky::shape().generate(artifact).contains(MARKER));
    }
    assert!(!format!("{:?}", Leaky::shape()).contains(MARKER));
}

#[test]
fn secrets_in_unusual_places() {
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", dotenv)]
    struct Unusual {
        #[schema(json)]
        whole: Option<Config>,
        port: Option<u8>,
        db: Config,
        #[schema(positional)]
        token: Secret<String>,
    }
    let files = folder(&[
        (".env", "APP_WHOLE={\"password\":\"hush\"}\nAPP_PORT=${APP_WHOLE}"),
        ("a.yaml", "db: {password:hush}"),
    ]);
    expect![[r#"
        [invalid_value] port: the value is not a whole number (from APP_PORT in .env:2)
        [unexpected_operand] unexpected operand after a secret; if the secret has a blank in it, quote it
        [unknown_option] unknown option --db-password; other users can see argv, so this secret takes --db-password-file
        [unknown_key] db.password:…: unknown key (from a.yaml:1:6)
    "#]].assert_eq(&outcome(
        loader::<Unusual>("a hush --db-password --hush").dir(files.path()).file("a.yaml"),
    ));
}

#[test]
fn a_mistyped_secret_flag_gives_nothing_away() {
    let lines = [
        "-password hush",
        "--password = hush",
        "--pasword --hush",
        "--pasword -- hush",
        "--password:hush",
        "--pin -hush",
    ];
    let outcomes = lines.map(|line| outcome(loader::<Config>(line))).concat();
    assert!(!outcomes.contains("hush"), "{outcomes}");
    expect![[r#"
        [unknown_option] unknown option -p; did you mean --password-file?
        [unknown_option] unknown option --password; other users can see argv, so this secret takes --password-file
        [unknown_option] unknown option --pasword; did you mean --password-file?
        [unknown_option] the next word is an unknown option too; it is withheld, since it may be a secret
        [unknown_option] unknown option --pasword; did you mean --password-file?
        [unknown_option] unknown option --password:…
        [missing_value] pin: --pin needs a value; if the next word is the value, write --pin=VALUE (from --pin)
    "#]].assert_eq(&outcomes);
}

#[test]
fn an_empty_file_is_no_secret() {
    #[derive(Schema, Debug)]
    struct Lenient {
        #[schema(allow_empty, env = "KEY")]
        key: Secret<String>,
    }
    let files = folder(&[("empty", "\n")]);
    let run = |line| outcome(loader::<Config>(line).dir(files.path()));
    expect![[r#"
        [invalid_value] password: the file that it names is empty (from APP_PASSWORD_FILE)
        [invalid_value] password: the file that it names is empty (from --password-file)
    "#]]
    .assert_eq(&["APP_PASSWORD_FILE=empty", "--password-file empty"].map(run).concat());
    assert_eq!(
        loader::<Lenient>("KEY_FILE=empty").dir(files.path()).load().unwrap().key.expose(),
        ""
    );
}
