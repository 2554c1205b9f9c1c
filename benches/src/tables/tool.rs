//! A command-line tool with 59 options and long docs.

use crate::{
    ceiling,
    measure::{self, Run, assert_agree, assert_show},
    program::Program,
};

const LINE: &str = "-vv --exclude *.tmp --exclude target -x --types rs,toml,md --max-size 1048576 \
    --compression zstd -l 9 --encrypt --recipient ops --keep-daily 7 --tag nightly --tag src \
    --format json --retries=5 /srv/backup src docs Cargo.toml";

pub fn print() {
    let (ours, prefixed) = (Program("tool", "confshape"), Program("tool", "confshape,scan"));
    let (clap, usage) = (Program("tool_clap", "wrap"), Program("tool_usage", "usage-rs"));
    let run = |label, program, args| Run {
        label,
        program,
        args,
        env: "STOW_JOBS=8 STOW_CACHE_DIR=/var/cache/stow",
    };
    let completing = format!("--__complete {LINE} --keep-");
    let [
        load,
        scan_load,
        usage_load,
        clap_load,
        help,
        scan_help,
        usage_help,
        clap_help,
        completion,
    ] = &measure::table(
        "tool",
        [
            run("confshape", ours, LINE),
            run("confshape with a prefix", prefixed, LINE),
            run("usage-rs", usage, LINE),
            run("clap", clap, LINE),
            run("`--help`: confshape", ours, "--help"),
            run("`--help`: confshape with a prefix", prefixed, "--help"),
            run("`--help`: usage-rs", usage, "--help"),
            run("`--help`: clap", clap, "--help"),
            run("a completion: confshape", ours, &completing),
        ],
    );
    assert_agree(
        &[load, scan_load, usage_load, clap_load],
        &["verbose: 2", r#"["rs", "toml", "md"]"#, "jobs: Some(8)", "Zstd", "Cargo.toml"],
    );
    assert_show(
        &[help, scan_help, usage_help, clap_help],
        &["Retention:", "--keep-yearly", "STOW_JOBS", "xz", "journald"],
    );

    assert_show(&[completion], &["--keep-weekly"]);
    ceiling::print(&[
        ("instructions for a load / clap", load.instructions / clap_load.instructions, 0.25),
        ("the same with a prefix", scan_load.instructions / clap_load.instructions, 0.25),
        ("instructions for `--help` / clap", help.instructions / clap_help.instructions, 0.7),
        ("the same with a prefix", scan_help.instructions / clap_help.instructions, 0.7),
        (
            "instructions for a completion / `--help`",
            completion.instructions / help.instructions,
            1.0,
        ),
        ("size / clap", load.kib / clap_load.kib, 1.0),
        ("the same with a prefix", scan_load.kib / clap_load.kib, 1.0),
    ]);
}
