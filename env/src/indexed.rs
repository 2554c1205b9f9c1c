//! Finding the elements of a list of sections among variables: the `2` of `APP_SERVERS_2_HOST`.

use crate::Variables;
use confshape_core::text::{compose::push, items::split_once};

/// The indexes that follow a prefix in any name.
pub fn add_indexes(variables: &Variables, prefix: &str, found: &mut Vec<usize>) {
    let (entries, sorted) = (variables.entries(), variables.by_name());
    let first = sorted.partition_point(|at| entries[*at].name.as_str() < prefix);
    for at in &sorted[first..] {
        let Some(rest) = entries[*at].name.strip_prefix(prefix) else { break };
        if let Some((segment, _)) = split_once(rest, '_')
            && let (true, Ok(index)) = (is_number(segment), segment.parse())
        {
            found.push(index);
        }
    }
}

/// Whether a name has an index that no `usize` holds.
pub fn overflows(mut name: &str) -> bool {
    while let Some((segment, rest)) = split_once(name, '_') {
        if is_number(segment) && segment.parse::<usize>().is_err() {
            return true;
        }
        name = rest;
    }
    false
}

/// A name with 0 for each index, as the first element has it.
pub fn as_first(mut name: &str) -> String {
    let mut first = String::new();
    while let Some((segment, rest)) = split_once(name, '_') {
        push(&mut first, &[if is_number(segment) { "0" } else { segment }, "_"]);
        name = rest;
    }
    first + name
}

fn is_number(segment: &str) -> bool {
    !segment.is_empty() && segment.as_bytes().iter().all(u8::is_ascii_digit)
}
