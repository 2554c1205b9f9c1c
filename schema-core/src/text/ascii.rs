//! String comparisons that run in a `const fn`.

pub const fn equal(a: &str, b: &str) -> bool {
    let (mut a, mut b) = (a.as_bytes(), b.as_bytes());
    while let ([x, a_rest @ ..], [y, b_rest @ ..]) = (a, b)
        && *x == *y
    {
        (a, b) = (a_rest, b_rest);
    }
    a.is_empty() && b.is_empty()
}

/// Equality in any case, with `_` and `-` alike.
pub const fn equal_folded(a: &str, b: &str) -> bool {
    if a.len() != b.len() {
        return false;
    }
    let (mut a, mut b) = (a.as_bytes(), b.as_bytes());
    while let ([x, a_rest @ ..], [y, b_rest @ ..]) = (a, b)
        && fold(*x) == fold(*y)
    {
        (a, b) = (a_rest, b_rest);
    }
    a.is_empty()
}

/// Whether a text is a name in any case, with any of the dashes inside the name left out.
pub const fn equal_without_dashes(name: &str, text: &str) -> bool {
    let (mut name, mut text, mut is_inside) = (name.as_bytes(), text.as_bytes(), false);
    loop {
        (name, text, is_inside) = match (name, text) {
            ([], []) => return true,
            ([x, name @ ..], [y, text @ ..]) if fold(*x) == fold(*y) => (name, text, true),
            ([b'-' | b'_', name @ ..], [_, ..]) if is_inside => (name, text, true),
            _ => return false,
        };
    }
}

pub const fn fold(byte: u8) -> u8 {
    match byte {
        b'-' => b'_',
        b'A'..=b'Z' => byte + 32,
        _ => byte,
    }
}

pub const fn char_count(text: &str) -> usize {
    let (mut bytes, mut count) = (text.as_bytes(), 0);
    while let [byte, rest @ ..] = bytes {
        count += (*byte & 0xc0 != 0x80) as usize;
        bytes = rest;
    }
    count
}
