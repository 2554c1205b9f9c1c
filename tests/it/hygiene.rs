//! Generated code in unfriendly surroundings.

use confshape::Schema as _;

#[allow(non_camel_case_types, unused_macros)]
mod shadowed {
    #![no_implicit_prelude]

    struct Option;
    struct Some;
    struct None;
    struct Ok;
    struct Err;
    struct Vec;
    struct Default;
    struct usize;
    struct str;
    mod core {}
    mod std {}
    macro_rules! env {
        () => {};
    }

    #[derive(::confshape::Schema)]
    #[schema(version, at_most_one(a, b))]
    pub struct Config {
        #[schema(default = [1, 1 + 1], len = 1..=3, short)]
        pub a: ::std::vec::Vec<u8>,
        #[schema(optional, transform = |b| b + 1)]
        pub b: u8,
        #[schema(subcommand)]
        pub command: ::std::option::Option<Command>,
    }

    #[derive(::confshape::Schema)]
    pub enum Command {
        Some,
        None { value: u8 },
    }
}

#[deny(
    warnings,
    unused,
    unreachable_pub,
    unused_qualifications,
    unused_results,
    trivial_casts,
    trivial_numeric_casts
)]
#[deny(
    missing_debug_implementations,
    unnameable_types,
    clippy::pedantic,
    clippy::nursery,
    clippy::unwrap_used
)]
mod strict {
    use ::confshape as renamed;

    #[derive(renamed::Schema, Debug, PartialEq, Eq)]
    #[schema(crate = renamed)]
    enum Level {
        Low,
    }

    #[derive(renamed::Schema, Debug, PartialEq, Eq)]
    #[schema(crate = renamed)]
    struct Config {
        #[schema(default = Level::Low, validate = |_| Ok::<(), &str>(()))]
        level: Level,
        #[cfg(any())]
        #[schema(default = "not a number")]
        absent: u8,
        #[cfg_attr(test, schema(default = 2))]
        present: u8,
    }

    #[test]
    fn a_renamed_crate_cfg_fields_and_strict_lints() {
        assert_eq!(
            <Config as renamed::Schema>::loader().load().ok(),
            Some(Config { level: Level::Low, present: 2 })
        );
    }
}

#[test]
fn a_shadowed_prelude() {
    let config =
        shadowed::Config::loader().args(["--b", "1", "none", "--value", "3"]).load().unwrap();
    assert_eq!((config.a, config.b), (vec![1, 2], 2));
    assert!(matches!(config.command, Some(shadowed::Command::None { value: 3 })));
}

#[test]
fn inside_macro_rules() {
    macro_rules! settings {
        ($($(#[$meta:meta])* $name:ident: $ty:ty = $default:expr, $range:expr;)*) => {
            #[derive(confshape::Schema)]
            struct Config {
                $($(#[$meta])* #[schema(default = $default, range = $range)] $name: $ty,)*
            }
        };
    }
    settings! {
        /// The port.
        #[schema(short)]
        port: Option<u16> = 80, 1..=99;
        wait: std::time::Duration = "1s", "1s"..;
    }
    assert_eq!(Config::loader().args(["-p9"]).load().unwrap().port, Some(9));
    assert_eq!(Config::shape().settings()[0].doc(), "The port.");
}
