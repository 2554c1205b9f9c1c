//! Input that is built to exhaust time or memory.

use confshape::{Code, Schema};
use confshape_tests::folder;

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_")]
struct Config {
    #[schema(json)]
    list: Vec<u8>,
    key: Option<confshape::Secret<String>>,
}

#[track_caller]
fn assert_limit(loader: confshape::Loader<Config>, words: &str) {
    let error = loader.load().unwrap_err();
    let [issue] = error.issues() else { panic!("{error}") };
    assert!(issue.code() == Code::Limit && issue.message().contains(words), "{error}");
}

#[cfg(unix)]
#[test]
fn a_device_that_never_ends() {
    assert_limit(Config::loader().dotenv("/dev/zero"), "16 MiB");
    assert_limit(Config::loader().file("/dev/zero"), "16 MiB");
    assert_limit(Config::loader().args(["--key-file", "/dev/zero"]), "16 MiB");
}

#[test]
fn deep_nesting() {
    let open = "[".repeat(100_000);
    let closed = format!("{}{}", "[".repeat(70), "]".repeat(70));
    let files = [
        ("a.json", open.clone()),
        ("a.json", closed.clone()),
        ("a.yaml", open.clone()),
        ("a.yaml", "- ".repeat(100_000)),
        ("a.toml", format!("a = {open}")),
        ("a.toml", format!("a = {closed}")),
        ("a.toml", format!("{}b = 1", "a.".repeat(100_000))),
    ];
    for (name, text) in files {
        assert_limit(Config::loader().dir(folder(&[(name, text)]).path()).file(name), "64 levels");
    }
    assert_limit(Config::loader().env([("APP_LIST", open)]), "64 levels");
    assert_limit(
        Config::loader().data("data", &mut serde_json::Deserializer::from_str(&closed)),
        "64 levels",
    );
    assert_limit(
        Config::loader()
            .dir(folder(&[("e", format!("A={}", "${B:-".repeat(100_000)))]).path())
            .dotenv("e"),
        "64 levels",
    );
}

#[test]
fn doubling_expansions_and_aliases() {
    let chain: String = (0..60).map(|at| format!("A{}=${{A{at}}}${{A{at}}}\n", at + 1)).collect();
    let bomb: String = (0..30)
        .map(|at| format!("x-{}: &a{} [*a{at}, *a{at}, *a{at}]\n", at + 1, at + 1))
        .collect();
    let files =
        folder(&[("e", format!("A0=x\n{chain}")), ("a.yaml", format!("x-0: &a0 x\n{bomb}"))]);
    assert_limit(Config::loader().dir(files.path()).dotenv("e"), "16 MiB");
    assert_limit(Config::loader().dir(files.path()).file("a.yaml"), "16 MiB");
}

#[test]
fn a_flood_of_problems_is_counted_and_long_values_are_cut() {
    let error = Config::loader()
        .args((0..250).map(|at| format!("--list={at}{}", "x".repeat(500))))
        .load()
        .unwrap_err();
    let report = error.to_string();
    assert_eq!((error.issues().len(), report.matches("--list: ").count()), (250, 100));
    assert!(
        report.contains("and 150 more") && report.lines().all(|line| line.len() < 200),
        "{report}"
    );
}

#[test]
fn a_file_of_wrong_elements_keeps_the_first_thousand_problems() {
    let files = [
        ("a.toml", format!("list = [{}]", "300,".repeat(1500))),
        ("a.toml", "list = []\n".repeat(1501)),
        ("a.json", format!("{{{}}}", "\"list\": [],".repeat(1501))),
        ("a.yaml", (0..1500).map(|at| format!("k{at}: 1\n")).collect()),
    ];
    for (name, text) in files {
        let error =
            Config::loader().dir(folder(&[(name, text)]).path()).file(name).load().unwrap_err();
        assert_eq!(error.issues().len(), 1000);
        assert!(error.to_string().starts_with("error: 1500 problems"), "{error}");
    }
}
