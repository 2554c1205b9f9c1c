//! The variables that Kubernetes adds to a pod for each service. A service named `app` gives
//! `APP_SERVICE_HOST`, `APP_PORT=tcp://…` and `APP_PORT_80_TCP_ADDR`.

use crate::Variables;
use confshape_core::shape::{Field, Kind};

pub fn is_link(name: &str, variables: &Variables) -> bool {
    let segments: Vec<_> = name.split('_').collect();
    match segments[..] {
        _ if segments.windows(2).any(|pair| pair == ["SERVICE", "PORT"]) => true,
        [.., "SERVICE", "HOST"] => true,
        [.., "PORT", port, "TCP" | "UDP" | "SCTP"]
        | [.., "PORT", port, "TCP" | "UDP" | "SCTP", "PROTO" | "PORT" | "ADDR"] => {
            port.parse::<u16>().is_ok()
        }
        [.., "PORT"] => variables.text(name).is_some_and(|text| is_address(&text)),
        _ => false,
    }
}

/// Whether a numeric field's variable is in fact a service's.
pub fn shadows(name: &str, value: &str, field: &Field<'_>, variables: &Variables) -> bool {
    let has_host = |service| variables.get(&format!("{service}_SERVICE_HOST")).is_some();
    is_address(value)
        && field.plain_type().kind().is_some_and(Kind::is_numeric)
        && name.strip_suffix("_PORT").is_some_and(has_host)
}

fn is_address(text: &str) -> bool {
    ["tcp://", "udp://", "sctp://"].iter().any(|scheme| text.starts_with(scheme))
}
