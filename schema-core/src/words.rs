//! Word lists that replace the built-in ones for true and false.

use crate::{failure::Failure, issue::Code, text::compose::listed};

/// Reads a truth value. It is a closure, so that only a program with lists of its own links this file.
pub type Words = dyn Fn(&str) -> Result<bool, Box<Failure>> + Send;

#[inline]
pub fn of(truthy: Vec<String>, falsy: Vec<String>) -> Box<Words> {
    Box::new(move |text| {
        let among = |words: &[String]| {
            words.iter().any(|word| word.eq_ignore_ascii_case(text.trim_ascii()))
        };
        if among(&truthy) != among(&falsy) {
            return Ok(among(&truthy));
        }
        let (truthy, falsy) = (listed(&truthy, "or"), listed(&falsy, "or"));
        Err(Failure::new(
            Code::InvalidValue,
            format_args!("is neither true ({truthy}) nor false ({falsy})"),
        ))
    })
}
