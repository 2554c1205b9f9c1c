//! The name of a plain field in a form that is quick to copy and to compare.

/// A snake-case name as a variable spells it, padded with zeros.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Capitals(pub [u8; LONGEST]);

/// A longer name is not plain.
const LONGEST: usize = 32;

/// What each byte of a flag stands for. A byte that no plain field's flag has stands for one that no name has.
const OF_FLAG: [u8; 256] = {
    let (mut table, mut byte) = ([u8::MAX; 256], 0u8);
    while byte < 128 {
        table[byte as usize] = match byte {
            b'a'..=b'z' | b'0'..=b'9' => byte.to_ascii_uppercase(),
            b'-' => b'_',
            _ => u8::MAX,
        };
        byte += 1;
    }
    table
};

impl Capitals {
    pub const NONE: Capitals = Capitals([0; LONGEST]);

    /// `None` unless the name is in snake case, and not too long.
    #[inline]
    pub const fn of_name(name: &str) -> Option<Capitals> {
        let (mut capitals, mut len, mut rest) = ([0; LONGEST], 0, name.as_bytes());
        while let ([byte @ (b'a'..=b'z' | b'0'..=b'9' | b'_'), after @ ..], ..LONGEST) = (rest, len)
        {
            capitals[len] = if *byte == b'_' { b'_' } else { OF_FLAG[*byte as usize] };
            (len, rest) = (len + 1, after);
        }
        if rest.is_empty() && len > 0 { Some(Capitals(capitals)) } else { None }
    }

    /// Equal to those of the name that a flag, less its dashes, spells.
    #[inline]
    pub fn of_flag(flag: &[u8]) -> Capitals {
        let mut capitals = Capitals::NONE;
        for (capital, byte) in
            capitals.0.iter_mut().zip(if flag.len() <= LONGEST { flag } else { &[] })
        {
            *capital = OF_FLAG[usize::from(*byte)];
        }
        capitals
    }
}
