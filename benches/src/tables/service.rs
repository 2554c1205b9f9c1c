//! A service with 100 nested settings, from two YAML files and twelve variables.

use crate::{
    ceiling,
    measure::{self, Run, assert_agree},
    program::{Program, write_input},
};

const VARIABLES: &str = "APP_NODE__ZONE=eu-west-1b APP_HTTP__PORT=8443 \
    APP_HTTP__LIMITS__BODY_BYTES=4194304 APP_DATABASES__ORDERS__PASSWORD=from-the-vault \
    APP_DATABASES__ORDERS__POOL__MAX=64 APP_DATABASES__REPORTS__HOST=replica-2.internal \
    APP_STORE__BUCKET=shop-live APP_AUTH__PROVIDER__CLIENT_SECRET=also-from-the-vault \
    APP_TELEMETRY__LOG__LEVEL=warn APP_TELEMETRY__TRACES__RATIO=0.25 \
    APP_FEATURES__GIFT_CARDS=true APP_MAIL__TRANSPORT__PORT=465";

pub fn print() {
    write_input("base.yaml", include_str!("../../inputs/base.yaml"));
    write_input("production.yaml", include_str!("../../inputs/production.yaml"));
    let load = |label, program| Run { label, program, args: "", env: VARIABLES };
    let [ours, bare, config, figment] = &measure::table(
        "service",
        [
            load("confshape", Program("service", "yaml,scan")),
            load("confshape without the scan", Program("service", "yaml")),
            load("config-rs", Program("service_config", "config")),
            load("figment", Program("service_figment", "figment_yaml")),
        ],
    );
    assert_agree(
        &[ours, bare, config, figment],
        &[
            "shop-live",
            "max: 64",
            "\"gift_cards\": true",
            "orders-primary.internal",
            "X-Request-Id",
        ],
    );
    let instructions = config.instructions.min(figment.instructions);
    let heap = config.heap_kib.min(figment.heap_kib);
    ceiling::print(&[
        ("instructions / the faster peer", ours.instructions / instructions, 0.8),
        ("the same without the scan", bare.instructions / instructions, 0.8),
        ("peak heap / the smaller peer", ours.heap_kib / heap, 1.0),
        ("the same without the scan", bare.heap_kib / heap, 1.0),
    ]);
}
