//! Templates of .env files and config files.

mod dotenv;
#[cfg(any(feature = "toml", feature = "yaml"))]
mod files;

pub use dotenv::dotenv;
#[cfg(feature = "toml")]
pub use files::toml;
#[cfg(feature = "yaml")]
pub use files::yaml;
