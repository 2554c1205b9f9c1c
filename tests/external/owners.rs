//! Files of another user. Only root can give a file away, so `.ci/run` skips this for others.

use confshape::Schema;
use confshape_tests::{folder, outcome};
use expect_test::expect;

#[derive(Schema, Debug)]
#[expect(dead_code, reason = "it is read through `Debug`")]
struct Config {
    a: String,
}

#[test]
fn a_project_file_of_another_user_is_passed_over() {
    let home = folder(&[("p.toml", "a = 'mine'"), ("x/p.toml", "a = 'planted'")]);
    let root = home.path().canonicalize().unwrap();
    std::os::unix::fs::chown(root.join("x/p.toml"), Some(54321), None).expect("this needs root");
    let outcome = outcome(Config::loader().dir(root.join("x")).discover_project("p"));
    expect![[r#"
        warning: the file is passed over, since another user owns it (from ROOT/x/p.toml) (if you trust it, take it over with chown)
        Config { a: "mine" }
    "#]].assert_eq(&outcome.replace(root.to_str().unwrap(), "ROOT"));
}
