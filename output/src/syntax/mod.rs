//! Keys and values as each format spells them, for templates and for settings that are written back.

pub mod dotenv;
#[cfg(feature = "toml")]
pub mod toml;

/// A key, quoted unless TOML and YAML both take it bare.
#[cfg(any(feature = "toml", feature = "yaml"))]
pub fn key(name: &str) -> String {
    let is_bare = name.starts_with(|first: char| first.is_ascii_alphabetic())
        && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'))
        && !name.eq_ignore_ascii_case("null");
    if is_bare { name.to_owned() } else { super::json::string(name) }
}
