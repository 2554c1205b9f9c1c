//! Any text is refused or read, and what is read survives being written out and read again.
#![no_main]

use confshape::dotenv::parse;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let pairs = match parse(text) {
        Ok(pairs) => pairs,
        Err(error) => return assert!(!error.to_string().contains('\x1b')),
    };
    let literal: Vec<_> =
        pairs.into_iter().filter(|(_, value)| !value.contains(['\'', '\r'])).collect();
    let written: String =
        literal.iter().map(|(name, value)| format!("{name}='{value}'\n")).collect();
    assert_eq!(parse(&written).unwrap(), literal);
});
