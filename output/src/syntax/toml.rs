//! Values in TOML.

use super::key;
use crate::json::Json;
use confshape_core::value::Datum;

/// On one line.
pub fn value(datum: &Datum) -> String {
    match datum {
        Datum::List(items) => {
            format!("[{}]", items.iter().map(value).collect::<Vec<_>>().join(", "))
        }
        Datum::Map(pairs) if !pairs.is_empty() => {
            let pairs: Vec<_> = pairs
                .iter()
                .map(|(name, item)| format!("{} = {}", key(name), value(item)))
                .collect();
            format!("{{ {} }}", pairs.join(", "))
        }
        _ => datum.to_json(),
    }
}
