//! The variables that Kubernetes adds to a pod for each service. A service named `app` gives
//! `APP_SERVICE_HOST`, `APP_PORT=tcp://…` and `APP_PORT_80_TCP_ADDR`.

use crate::{Variable, Variables};
use confshape_core::{layer::Raw, shape::Field};

pub fn is_link(variable: &Variable) -> bool {
    let segments: Vec<_> = variable.name.split('_').collect();
    let is_port = |segment: &str| segment.parse::<u16>().is_ok();
    segments.windows(2).any(|pair| pair == ["SERVICE", "PORT"])
        || match segments[..] {
            [.., "SERVICE", "HOST"] => true,
            [.., "PORT", port, "TCP" | "UDP" | "SCTP"] => is_port(port),
            [.., "PORT", port, "TCP" | "UDP" | "SCTP", "PROTO" | "PORT" | "ADDR"] => is_port(port),
            [.., "PORT"] => matches!(&variable.raw, Raw::Text(text) if is_address(text)),
            _ => false,
        }
}

/// Whether a numeric field's variable is in fact a service's.
#[inline]
pub fn shadows(name: &str, text: &str, field: &Field<'_>, variables: &Variables) -> bool {
    is_address(text)
        && field.plain_type().kind().is_some_and(|kind| kind.is_numeric())
        && name
            .strip_suffix("_PORT")
            .is_some_and(|service| variables.get(&format!("{service}_SERVICE_HOST")).is_some())
}

fn is_address(text: &str) -> bool {
    ["tcp://", "udp://", "sctp://"].iter().any(|scheme| text.starts_with(scheme))
}
