//! The values of literals, from their text as the compiler has accepted it.

use super::Look;

/// A literal with a suffix has a type of its own, and so is checked like any other constant.
pub fn look(written: &str, negative: bool) -> Look {
    let value = match written.as_bytes() {
        [b'-', ..] => return look(&written[1..], !negative),
        [b'0'..=b'9', ..] => number(written, negative),
        _ if negative => None,
        [b'"', .., b'"'] => unescape(&written[1..written.len() - 1]).map(Look::Text),
        [b'\'', .., b'\''] => unescape(&written[1..written.len() - 1])
            .and_then(|text| text.chars().next())
            .map(Look::Char),
        [b'r', b'#' | b'"', ..] => raw(&written[1..]),
        _ => None,
    };
    value.unwrap_or(Look::Other)
}

fn number(written: &str, negative: bool) -> Option<Look> {
    let mut digits = String::new();
    for letter in written.chars() {
        if letter != '_' {
            digits.push(letter);
        }
    }
    let (radix, whole) = match digits.as_bytes() {
        [b'0', b'x', ..] => (16, &digits[2..]),
        [b'0', b'o', ..] => (8, &digits[2..]),
        [b'0', b'b', ..] => (2, &digits[2..]),
        _ => (10, &digits[..]),
    };
    match u128::from_str_radix(whole, radix) {
        Ok(magnitude) => Some(Look::Integer { negative, magnitude }),
        Err(_) if radix == 10 && !digits.as_bytes().iter().all(u8::is_ascii_digit) => {
            digits.parse::<f64>().ok().map(|_| Look::Float)
        }
        Err(_) => None,
    }
}

fn raw(mut fenced: &str) -> Option<Look> {
    while let [b'#', .., b'#'] = fenced.as_bytes() {
        fenced = &fenced[1..fenced.len() - 1];
    }
    matches!(fenced.as_bytes(), [b'"', .., b'"'])
        .then(|| Look::Text(fenced[1..fenced.len() - 1].to_owned()))
}

fn unescape(text: &str) -> Option<String> {
    let (mut out, mut letters) = (String::new(), text.chars());
    while let Some(letter) = letters.next() {
        if letter != '\\' {
            out.push(letter);
            continue;
        }
        let (escape, rest) = (letters.next()?, letters.as_str());
        let (code, length) = match escape {
            'x' => (rest.get(..2)?, 2),
            'u' => {
                let end = rest.as_bytes().iter().position(|byte| *byte == b'}')?;
                (&rest[1..end], end + 1)
            }
            '\n' => ("", rest.len() - rest.trim_ascii_start().len()),
            _ => ("", 0),
        };
        letters = rest[length..].chars();
        out.push(match escape {
            '\n' => continue,
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            '0' => '\0',
            'x' | 'u' => char::from_u32(hexadecimal(code))?,
            itself => itself,
        });
    }
    Some(out)
}

fn hexadecimal(digits: &str) -> u32 {
    let mut code = 0;
    for letter in digits.chars() {
        code = letter.to_digit(16).map_or(code, |digit| code << 4 | digit);
    }
    code
}
