//! 24 settings from seven flags and six variables.

use crate::{
    ceiling,
    measure::{self, Run, assert_agree, assert_show},
    program::Program,
};

pub const CONFSHAPE: Program = Program("confshape", "confshape,scan");
pub const WITHOUT_SCAN: Program = Program("confshape", "confshape");
pub const CLAP: Program = Program("clap", "wrap");
pub const CLAP_FIGMENT: Program = Program("clap_figment", "stack");
pub const USAGE: Program = Program("usage", "usage-rs,scan");

/// A value from a flag, one from a variable, and a default.
pub const VALUES: &[&str] = &[" port: 9000", "db_port: 5433", "smtp_timeout: 30"];

pub fn load(label: &str, program: Program) -> Run<'_> {
    Run {
        label,
        program,
        args: "--host example.org --port 9000 --verbose --db-host db.internal --db-timeout 5 \
            --log-dir /srv/log --dry-run",
        env: "APP_REGION=eu-west-1 APP_DB_PORT=5433 APP_DB_USER=app APP_CACHE_TTL=600 \
            APP_SMTP_HOST=mail.internal APP_PORT=1",
    }
}

pub fn print() {
    let help = |label, program| Run { args: "--help", ..load(label, program) };
    let [ours, bare, usage, bare_usage, clap, stack, our_help, usage_help, clap_help] =
        &measure::table(
            "small",
            [
                load("confshape", CONFSHAPE),
                load("confshape without the scan", WITHOUT_SCAN),
                load("usage-rs with its scan", USAGE),
                load("usage-rs", Program("usage", "usage-rs")),
                load("clap", CLAP),
                load("clap and figment", CLAP_FIGMENT),
                help("`--help`: confshape", CONFSHAPE),
                help("`--help`: usage-rs", USAGE),
                help("`--help`: clap", CLAP),
            ],
        );
    assert_agree(&[ours, bare, usage, bare_usage, clap, stack], VALUES);
    assert_show(&[our_help, usage_help, clap_help], &["--spool-dir", "APP_SPOOL_DIR"]);
    ceiling::print(&[
        (
            "instructions / usage-rs, both with the scan",
            ours.instructions / usage.instructions,
            1.0,
        ),
        ("instructions without the scan / clap", bare.instructions / clap.instructions, 0.25),
        ("instructions for `--help` / clap", our_help.instructions / clap_help.instructions, 0.25),
        ("size / clap", ours.kib / clap.kib, 1.0),
    ]);
    println!(
        "\nWith the scan, confshape takes {:.2} of clap's instructions, and has {:.2} of its size.",
        ours.instructions / clap.instructions,
        ours.kib / clap.kib
    );
}
