//! The ways in which Rust lets a type be written.

use confshape::Schema;
use confshape_tests::check;
use expect_test::expect;
use std::collections::BTreeMap;

#[test]
fn visibilities_and_types_with_commas_and_arrows() {
    #[derive(Schema, Debug)]
    pub(crate) struct Pair(pub (u8, u8));

    #[derive(Schema, Debug)]
    struct Scoped(pub(in crate::syntax) u8);

    #[derive(Schema, Debug)]
    #[rustfmt::skip]
    struct Config where u8: Copy {
        pub(crate) pair: Pair,
        pub(super) scoped: Scoped,
        pub map: BTreeMap<String, Vec<Vec<u8>>>,
        #[schema(skip)]
        call: Option<fn(u8, u8) -> Vec<u8>>,
        #[cfg(any())]
        absent: Missing,
        #[cfg_attr(all(), schema(default = [1, 2]))]
        r#type: [u8; 1 << 1],
        projected: <Vec<u8> as IntoIterator>::Item
    }

    check::<Config>(
        &["--pair 1 --pair 2 --scoped 3 --projected 4"],
        expect![[r#"
        $ --pair 1 --pair 2 --scoped 3 --projected 4
        Config { pair: Pair((1, 2)), scoped: Scoped(3), map: {}, call: None, type: [1, 2], projected: 4 }
    "#]],
    );
}

#[test]
fn discriminants() {
    const fn pick<A, B>() -> isize {
        (size_of::<A>() + size_of::<B>()) as isize * 4
    }

    #[derive(Schema, Debug)]
    #[rustfmt::skip]
    enum Level { Low = 1 << 0, Middle = (1 < 2) as isize + 1, High = pick::<u8, u8>(), Top = 64 >> 2, Last }

    #[derive(Schema, Debug)]
    struct Config {
        level: Level,
    }

    check::<Config>(
        &["--level high", "--level other"],
        expect![[r#"
        $ --level high
        Config { level: High }
        $ --level other
        [not_allowed] level: "other" is not one of low, middle, high, top or last (from --level)
    "#]],
    );
}

#[test]
fn commas_inside_generic_arguments_and_closures() {
    trait Sum<A, B> {
        const N: u8 = 1;
    }
    impl<A, B> Sum<A, B> for u8 {}
    type First<A, B> = <Result<A, B> as IntoIterator>::Item;
    const TWO: u8 = 2;

    #[derive(Schema, Debug)]
    #[repr(u8)]
    #[rustfmt::skip]
    enum Level {
        /// With an attribute.
        A = <u8 as Sum<u8, u8>>::N,
        B = TWO as First<u8, u8>,
        C = 2 + <u8 as Sum<u8, fn(u8) -> u8>>::N,
        D = 2 << <u8 as Sum<u8, u8>>::N,
        E = if TWO as u16 + 1 < 2 || TWO | 1 > 9 { 9 } else { 5 },
        F,
    }

    #[derive(Schema, Debug)]
    #[rustfmt::skip]
    struct Config {
        #[schema(default = 1 + <u8 as Sum<u8, u8>>::N, range = 1..=TWO as First<u8, u8>, short)]
        one: u8,
        #[schema(default = TWO < 3, validate_with = |_, _| -> Result<(), String> { Ok(()) }, short)]
        two: bool,
        level: Level,
    }

    check::<Config>(
        &["-o 3 -t --level g"],
        expect![[r#"
        $ -o 3 -t --level g
        [out_of_range] one: 3 is not between 1 and 2 (from -o)
        [not_allowed] level: "g" is not one of a, b, c, d, e or f (from --level)
    "#]],
    );
}

#[test]
fn blanks_in_doc_comments() {
    #[derive(Schema)]
    #[doc = " One"]
    #[doc = "\u{3000}"]
    #[doc = " Two\u{a0}"]
    #[doc = "\tcode"]
    struct Config {}

    assert_eq!(Config::shape().doc(), "One\n\nTwo\n    code");
}

#[test]
fn types_written_by_macros() {
    macro_rules! settings {
        ($(#[$outer:meta])* $visibility:vis struct $name:ident { $($(#[$inner:meta])* $own:vis $field:ident: $ty:ty = $default:literal,)* }) => {
            $(#[$outer])*
            $visibility struct $name {
                $($(#[$inner])* #[schema(default = $default)] $own $field: $ty,)*
            }
        };
    }
    macro_rules! whole {
        ($item:item) => {
            #[derive(Schema, Debug)]
            $item
        };
    }
    macro_rules! newtype {
        ($visibility:vis $name:ident, $ty:ty) => {
            whole!(struct $name($visibility $ty););
        };
    }
    newtype!(Offset, i8);
    settings! {
        #[derive(Schema, Debug)]
        #[schema(env_prefix = "APP")]
        struct Config {
            /// How far.
            pub(crate) offset: Offset = -5,
            #[schema(short)]
            name: Option<String> = "x",
        }
    }

    check::<Config>(
        &["", "APP_OFFSET=1 -n y"],
        expect![[r#"
        $ 
        Config { offset: Offset(-5), name: Some("x") }
        $ APP_OFFSET=1 -n y
        Config { offset: Offset(1), name: Some("y") }
    "#]],
    );
    assert_eq!(Config::shape().settings()[0].doc(), "How far.");
}

/// The derive reads a literal for itself where it is a name, a doc, a note or a number.
#[test]
fn literals_read_as_the_compiler_reads_them() {
    macro_rules! notes {
        ($($key:ident = $text:literal,)*) => {
            #[derive(Schema)]
            struct Notes {
                #[schema(meta($($key = $text),*))]
                field: bool,
            }
            $(assert_eq!(Notes::shape().settings()[0].meta(stringify!($key)), Some($text));)*
        };
    }
    notes! {
        escapes = "\n\r\t\0\\\'\"\x41\u{e9}\u{1_F600}é",
        continued = "one \
                     two",
        raw = r"\n",
        fenced = r##"a "# b"##,
        empty = "",
    }

    #[derive(Schema, Debug)]
    #[rustfmt::skip]
    struct Numbers {
        #[schema(default = [0xfe, 0x1f32, 0o17, 0b1_01, 1_000, 340282366920938463463374607431768211455])]
        whole: Vec<u128>,
        #[schema(default = [1.5, -2e3, 1_0.0E-1, 3.])]
        fractions: Vec<f64>,
        #[schema(default = 7u8)]
        suffixed: u8,
        #[schema(default = 1f32)]
        single: f32,
        #[schema(default = ['\'', '\u{e9}', '\x41', 'é'])]
        letters: Vec<char>,
    }
    let numbers = Numbers::loader().load().unwrap();
    assert_eq!(numbers.whole, [0xfe, 0x1f32, 0o17, 0b101, 1000, u128::MAX]);
    assert_eq!(numbers.fractions, [1.5, -2e3, 1.0, 3.0]);
    assert_eq!((numbers.suffixed, numbers.single), (7, 1.0));
    assert_eq!(numbers.letters, ['\'', 'é', 'A', 'é']);
}

#[test]
fn a_comparison_after_a_cast_is_no_generic_argument() {
    #[derive(Schema, Debug)]
    #[rustfmt::skip]
    enum Level { Low = if 1u8 as u64 <= 64 { 1 } else { 2 }, High }

    #[derive(Schema, Debug)]
    #[rustfmt::skip]
    struct Config {
        #[schema(validate = |s: &String| if s.len() as u64 <= 2 { Ok(()) } else { Err("too long") }, short)]
        name: String,
        level: Level,
    }

    check::<Config>(
        &["-n ab --level high", "-n abc --level low"],
        expect![[r#"
            $ -n ab --level high
            Config { name: "ab", level: High }
            $ -n abc --level low
            [rejected] name: "abc" is not valid: too long (from -n)
        "#]],
    );
}

#[test]
fn self_is_the_type_except_in_an_item_with_its_own() {
    trait Kind {
        type Port;
    }
    impl Kind for Config {
        type Port = u16;
    }
    impl Config {
        const LEAST: u16 = 2;
    }

    #[derive(Schema, Debug)]
    #[schema(validate = |config| {
        struct Limit(u16);
        impl Limit {
            fn new() -> Self { Self(9) }
        }
        fn port(config: &Self) -> u16 { config.port.unwrap_or(Self::LEAST) }
        if port(config) > Limit::new().0 { Err("too high") } else { Ok(()) }
    })]
    struct Config {
        #[schema(range = Self::LEAST..)]
        port: Option<<Self as Kind>::Port>,
    }

    check::<Config>(
        &["--port 1", "--port 2", "--port 10"],
        expect![[r#"
        $ --port 1
        [out_of_range] port: 1 must be at least 2 (from --port)
        $ --port 2
        Config { port: Some(2) }
        $ --port 10
        [rejected] too high
    "#]],
    );
}

#[test]
fn attributes_written_by_macros() {
    macro_rules! settings {
        ($library:literal, $other:expr, $wrapped:expr, [$($first:meta),*], [$($second:meta),*]) => {
            #[derive(Schema, Debug)]
            #[schema(crate = $library, at_most_one(r#type, $other,),)]
            struct Config {
                #[schema($($first),*, $($second),*, default = $wrapped)]
                r#type: Option<i8>,
                #[schema(conflicts_with = type)]
                other: bool,
            }
        };
    }
    settings!("::confshape", other, Some((-1)), [], [short, range = -1..=1, alias = "kind"]);

    check::<Config>(
        &["", "-t 2", "--kind 1"],
        expect![[r#"
        $ 
        Config { type: Some(-1), other: false }
        $ -t 2
        [out_of_range] type: 2 is not between -1 and 1 (from -t)
        $ --kind 1
        Config { type: Some(1), other: false }
    "#]],
    );
}

#[test]
fn constants_and_macros_stand_for_literals() {
    const PREFIX: &str = "APP";
    const NAME: &str = "écart";
    const LETTER: char = 'w';
    const PAIR: usize = 2;
    impl Config {
        const UNIT: &str = "s";
    }

    #[derive(Schema, Debug)]
    #[schema(name = env!("CARGO_PKG_NAME"), env_prefix = PREFIX)]
    #[schema(dotenv = concat!(".env", ".test"), profile_env = concat!("APP", "_PROFILE"))]
    struct Config {
        #[schema(rename = NAME, short, alias = concat!("g", "ap"), deprecated_alias = stringify!(old))]
        #[schema(range = ..9, message = concat!("must be ", "small"), meta(note = NAME))]
        gap: Option<u8>,
        #[schema(long = stringify!(pause), short = LETTER, env = PREFIX, env_alias = concat!("WA", "IT"))]
        #[schema(unit = Self::UNIT, implicit = stringify!(5), value_name = PREFIX, default_unchecked = stringify!(1))]
        wait: std::time::Duration,
        #[schema(delimiter = LETTER, arity = PAIR)]
        sizes: Vec<u8>,
        #[schema(subcommand)]
        command: Option<Command>,
    }

    #[derive(Schema, Debug)]
    enum Command {
        #[schema(rename = NAME, alias = concat!("g", "o"))]
        Run,
    }

    assert_eq!(Config::shape().name(), "confshape-tests");
    assert_eq!(Config::shape().settings()[0].meta("note"), Some(NAME));
    check::<Config>(
        &[
            "-é 1 -w --sizes 1 2 écart",
            "APP_GAP=2 APP=3 APP_SIZES=1w2 go",
            "WAIT=4 --old 1",
            "--gap 9 --pause=2",
        ],
        expect![[r#"
            $ -é 1 -w --sizes 1 2 écart
            Config { gap: Some(1), wait: 5s, sizes: [1, 2], command: Some(Run) }
            $ APP_GAP=2 APP=3 APP_SIZES=1w2 go
            Config { gap: Some(2), wait: 3s, sizes: [1, 2], command: Some(Run) }
            $ WAIT=4 --old 1
            warning: écart: --old is deprecated; use --écart (from --old)
            Config { gap: Some(1), wait: 4s, sizes: [], command: None }
            $ --gap 9 --pause=2
            [out_of_range] écart: must be small (from --gap)
        "#]],
    );
}

#[test]
fn validators_may_borrow_in_any_way() {
    fn text(_: &str) -> Result<(), String> {
        Ok(())
    }
    fn generic(_: impl AsRef<str>) -> Result<(), String> {
        Ok(())
    }
    fn borrowed<T: ?Sized>(_: &T, _: &confshape::Context<'_>) -> Result<(), String> {
        Ok(())
    }
    fn shown(value: &dyn std::fmt::Display) -> Result<(), String> {
        Err(format!("saw {value}"))
    }

    #[derive(Schema, Debug)]
    struct Config {
        #[schema(validate = text, validate = generic, validate_with = borrowed, validate = shown)]
        name: String,
    }

    check::<Config>(
        &["--name a"],
        expect![[r#"
        $ --name a
        [rejected] name: "a" is not valid: saw a (from --name)
    "#]],
    );
}
