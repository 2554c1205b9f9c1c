//! Completions in the real shells, and the man page in mandoc.

use confshape::{Artifact, Schema};
use confshape_tests::{awkward::Odd, folder, root};
use std::process::Command;

#[test]
fn each_shell_completes() {
    let lines = [
        ("odd --lev", "<--level>"),
        ("odd --mode pl", "<--mode><plain>"),
        ("odd --mode=pl", "<--mode=plain>"),
        ("odd -m p\\$", "<-m><p$(touch hacked):'x>"),
        ("odd --out-file uni", "<--out-file><unique.txt>"),
        ("odd --text run rem", "<--text><run><remote>"),
        ("odd remote a", "<remote><add>"),
        ("odd r --fo", "<r><--force>"),
        ("odd run --no-inner-o", "<run><--no-inner-on>"),
        ("odd --generate mark", "<--generate><markdown>"),
    ];
    for (shell, artifact) in
        [("bash", Artifact::Bash), ("zsh", Artifact::Zsh), ("fish", Artifact::Fish)]
    {
        for (line, wanted) in lines {
            let files = folder(&[
                ("script", Odd::shape().generate(artifact)),
                ("unique.txt", String::new()),
            ]);
            let mut command = Command::new("python3");
            command
                .arg(root().join("tests/external/complete.py"))
                .args([shell, "./script", line])
                .current_dir(files.path());
            assert_eq!(crate::stdout(&mut command, "").trim_end(), wanted, "{shell}: {line}");
            assert!(!files.path().join("hacked").exists(), "{shell}: {line}");
        }
    }
}

#[test]
fn mandoc_finds_nothing_and_shows_text_as_text() {
    let page = Odd::shape().generate(Artifact::Man);
    assert_eq!(
        crate::stdout(Command::new("mandoc").args(["-T", "lint", "-W", "style"]), &page),
        ""
    );
    let shown =
        crate::stdout(Command::new("mandoc").args(["-T", "utf8", "-O", "width=200"]), &page);
    for text in [
        r#".so "quoted" $(touch hacked) `touch hacked` [x]: \fB <b>"#,
        r"[a:b] \n 漢字",
        ".br\n",
        "Variable: ODD_INNER_WAIT",
        "File key: inner.wait",
    ] {
        assert!(shown.contains(text), "{text}\n{shown}");
    }
}
