//! Flat variables, as envy reads them.

use super::{Service, differ, quietly, service};
use confshape::Schema;
use confshape_tests::child;

service!(Bare, env_prefix = "");
service!(Prefixed, env_prefix = "APP_");

fn owned(pairs: &[(&str, &str)]) -> Vec<(String, String)> {
    pairs.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect()
}

#[test]
fn variables() {
    let pairs = [
        ("NAME", "007"),
        ("PORT", "1"),
        ("DEBUG", "true"),
        ("HOSTS", "a,b"),
        ("APP_LIMIT", "2"),
        ("APP_PORT", "3"),
    ];
    let bare: Service = envy::from_iter(owned(&pairs)).unwrap();
    assert_eq!(bare, quietly(Bare::loader().env(pairs)).all);
    let prefixed: Service = envy::prefixed("APP_").from_iter(owned(&pairs)).unwrap();
    assert_eq!(prefixed, quietly(Prefixed::loader().env(pairs)).all);
}

#[test]
fn the_variables_of_the_process() {
    child::serve(|_| {
        let theirs: Service = envy::from_env().unwrap();
        assert_eq!(theirs, quietly(Bare::loader().process_env()).all);
        println!("{}", theirs.port);
    });
    let test = concat!(module_path!(), "::the_variables_of_the_process");
    assert_eq!(child::run(test, "", &[("PORT", "7")]), "7\n");
}

#[test]
fn differences() {
    let both = |pair: (&str, &str), part: fn(Service) -> String| {
        differ(
            envy::from_iter(owned(&[pair])),
            Bare::loader().env([pair]).load().map(|it| it.all),
            part,
        )
    };
    assert_eq!(both(("LIMIT", ""), |it| it.limit.is_some().to_string()), ["refused", "\"false\""]);
    assert_eq!(both(("port", "1"), |it| it.port.to_string()), ["\"1\"", "\"0\""]);
    assert_eq!(both(("HOSTS", "a, b"), |it| it.hosts.concat()), ["\"a b\"", "\"ab\""]);
}
