//! No text makes a value parser panic; addresses agree with std; a value's written form reads back.
#![no_main]

use confshape::{ByteSize, Schema};
use std::{net::SocketAddr, time::Duration};

macro_rules! read {
    ($ty:ty, $text:expr) => {{
        #[derive(Schema)]
        struct One {
            x: $ty,
        }
        let load = |text: &str| One::loader().args([format!("--x={text}")]).load_with_report().ok();
        load($text).map(|(one, report)| {
            let written = report.entries()[0].value().unwrap();
            assert_eq!(load(&written).unwrap().0.x, one.x, "{written}");
            one.x
        })
    }};
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    assert_eq!(read!(SocketAddr, text), text.parse().ok());
    assert_eq!(read!(std::net::IpAddr, text), text.parse().ok());
    let integer = read!(i128, text);
    assert!(text.parse::<i128>().is_err() || integer == text.parse().ok());
    _ = (
        read!(Duration, text),
        read!(ByteSize, text),
        read!(f64, text),
        read!(char, text),
        read!(bool, text),
    );
});
