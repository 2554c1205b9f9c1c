//! The elements of a list of sections among variables: the `2` of `APP_SERVERS_2_HOST`.

/// The index that the rest of a name starts with.
pub fn leading(rest: &str, separator: &str) -> Option<usize> {
    rest.split(separator).next().filter(|segment| is_number(segment))?.parse().ok()
}

/// Whether a name has an index that no `usize` holds.
pub fn overflows(name: &str) -> bool {
    name.rsplit('_').skip(1).any(|segment| is_number(segment) && segment.parse::<usize>().is_err())
}

/// A name with 0 for each index, as the first element has it.
pub fn as_first(name: &str) -> String {
    let is_index = |segment: &str| segment.strip_suffix('_').is_some_and(is_number);
    name.split_inclusive('_')
        .map(|segment| if is_index(segment) { "0_" } else { segment })
        .collect()
}

pub fn is_number(segment: &str) -> bool {
    !segment.is_empty() && segment.bytes().all(|byte| byte.is_ascii_digit())
}
