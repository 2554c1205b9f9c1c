//! The variables that Kubernetes adds to a pod for each service. A service named `app` gives
//! `APP_SERVICE_HOST`, `APP_PORT=tcp://…` and `APP_PORT_80_TCP_ADDR`.

use crate::Variables;
use confshape_core::{
    layer::{Label, Place},
    shape::{Field, Kind},
    text::items::Items,
};

pub fn is_link(name: &str, variables: &Variables) -> bool {
    let mut segments = Vec::new();
    for segment in Items::new(name, '_') {
        if segment == "PORT" && segments.last() == Some(&"SERVICE") {
            return true;
        }
        segments.push(segment);
    }
    match segments[..] {
        [.., "SERVICE", "HOST"] => true,
        [.., "PORT", port, "TCP" | "UDP" | "SCTP"]
        | [.., "PORT", port, "TCP" | "UDP" | "SCTP", "PROTO" | "PORT" | "ADDR"] => {
            port.parse::<u16>().is_ok()
        }
        [.., "PORT"] => matches!(variables.text(name), Some(text) if is_address(&text)),
        _ => false,
    }
}

/// Whether a numeric field's variable, which holds an address, is in fact a service's.
pub fn shadows(place: Place, field: &Field<'_>, variables: &Variables, label: &mut Label) -> bool {
    let (Some(service), true) = (
        label.name(place).strip_suffix(b"_PORT"),
        field.plain_type().kind().is_some_and(Kind::is_numeric),
    ) else {
        return false;
    };
    let mut host = service.to_vec();
    host.extend_from_slice(b"_SERVICE_HOST");
    variables.take(&host, label).is_some()
}

#[inline]
pub fn is_address(text: &str) -> bool {
    text.starts_with("tcp://") || text.starts_with("udp://") || text.starts_with("sctp://")
}
