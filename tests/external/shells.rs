//! Completions in the real shells, and the man page in mandoc.

use confshape::{Artifact, Schema};
use confshape_tests::{awkward::Odd, folder, root};
use std::{env, fs, path::Path, process::Command};

/// A line that is typed before Tab, and the words that the program then gets.
type Case = (&'static str, &'static str);

const RISKY: &str = "<--image><x$(touch hacked)`touch hacked`;*!\\>";

const EVERY_SHELL: &[Case] = &[
    ("tool --verb", "<--verbose>"),
    ("tool --image app:pu", "<--image><app:public>"),
    ("tool --image=app:pu", "<--image=app:public>"),
    ("tool --image key=v", "<--image><key=value>"),
    ("tool --image tw", "<--image><two words>"),
    ("tool --image=tw", "<--image=two words>"),
    ("tool --image it", "<--image><it's \"so\">"),
    ("tool --image x", RISKY),
    ("tool --image é", "<--image><é漢字>"),
    ("tool -vm push pu", "<-vm><push><push>"),
    ("tool -m 'a push' ru", "<-m><a push><run>"),
    ("tool -m '' push ori", "<-m><><push><origin>"),
    ("tool -vikey", "<-vikey=value>"),
    ("tool --speeds=fast,sl", "<--speeds=fast,slow>"),
    ("tool --speeds fast,sl", "<--speeds><fast,slow>"),
    ("tool --pair fast uni", "<--pair><fast><unique.txt>"),
    ("tool --out=uni", "<--out=unique.txt>"),
    ("tool --out=wit", "<--out=with blank.txt>"),
    ("tool -ouni", "<-ounique.txt>"),
    ("tool --dir=fo", "<--dir=folder>"),
    ("tool --message uni", "<--message><uni>"),
    ("tool run only-on-the-p", "<run><only-on-the-path>"),
    ("tool push -- origin uni", "<push><--><origin><unique.txt>"),
    ("tool --internal sl", "<--internal><slow>"),
    ("tool --inter", "<--inter>"),
    // The script leaves other programs alone.
    ("only-on-the-path uni", "<unique.txt>"),
];

/// For the shells that complete inside a quote that is still open.
const OPEN_QUOTES: &[Case] = &[
    ("tool --image 'two w", "<--image><two words>"),
    ("tool --image \"two w", "<--image><two words>"),
    ("tool --image 'it", "<--image><it's \"so\">"),
    ("tool --image \"it", "<--image><it's \"so\">"),
    ("tool --image \"x", RISKY),
];

const LIKE_SH: &[Case] = &[
    ("tool --image two\\ w", "<--image><two words>"),
    ("tool --image=\"two w", "<--image=two words>"),
    ("tool 2>errors pu", "<push>"),
    ("tool -m '>' pu", "<-m><>><push>"),
    ("tool -m <unique.txt x pu", "<-m><x><push>"),
    // The program is run only if the shell finds the file.
    ("tool push < uni", "<push>"),
    ("tool --out ~/insi", "<--out><HOME/inside.txt>"),
    ("tool @uni", "<@unique.txt>"),
    ("tool --server qui", "<--server><quince.example>"),
];

/// The program must get the home folder, whether the shell or the script expands the tilde.
const TILDE: &[Case] = &[
    ("tool --out ~/insi", "<--out><HOME/inside.txt>"),
    ("tool --out=~/insi", "<--out=HOME/inside.txt>"),
    ("tool --dir ~/pro", "<--dir><HOME/projects>"),
    ("tool --dir ~/my", "<--dir><HOME/my music>"),
];

#[test]
fn bash_completes() {
    check("bash", &[EVERY_SHELL, OPEN_QUOTES, LIKE_SH]);
}

#[test]
fn zsh_completes() {
    check("zsh", &[EVERY_SHELL, OPEN_QUOTES, LIKE_SH]);
}

#[test]
fn zsh_completes_from_fpath() {
    check("zsh-fpath", &[&EVERY_SHELL[..4]]);
}

#[test]
fn fish_completes() {
    check("fish", &[EVERY_SHELL, OPEN_QUOTES, LIKE_SH]);
}

#[test]
fn elvish_completes() {
    check("elvish", &[EVERY_SHELL, OPEN_QUOTES]);
}

#[test]
fn nushell_completes() {
    check("nushell", &[EVERY_SHELL, OPEN_QUOTES, TILDE]);
}

/// From 0.116 on, Nushell fills a completer's parameters by their names. Any version can be made to call it so.
#[test]
fn nushell_completes_with_named_inputs_and_hands_them_on() {
    let tool = env!("CARGO_BIN_EXE_tool");
    let script = crate::stdout(Command::new(tool).args(["--generate", "nushell"]), "");
    let answer = |earlier: &str, arguments: &str| {
        let completer = "$env.config.completions.external.completer";
        let code = format!(
            "{completer} = {earlier}\n{script}\ndo {completer} {arguments} | get value.0 | print"
        );
        crate::stdout(Command::new("nu").args(["--no-config-file", "--commands", &code]), "")
    };
    let own = format!("{{command: ['{tool}' --verb]}} {{text: --verb}} 'tool --verb'");
    assert_eq!(answer("null", &own), "--verbose\n");

    let other = "{command: [git ch]} {text: ch} 'git ch'";
    let by_spans = "{|spans: list<string>| [{value: $spans.1}] }";
    assert_eq!(answer(by_spans, other), "ch\n");
    assert_eq!(answer(by_spans, "[git ch]"), "ch\n");
    let by_names = "{|buffer, token?: record| [{value: ($buffer + / + $token.text)}] }";
    assert_eq!(answer(by_names, other), "git ch/ch\n");
}

#[test]
fn powershell_completes() {
    check("powershell", &[EVERY_SHELL, OPEN_QUOTES, TILDE]);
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

/// `setup` is a shell's name, and after a dash another way to install its script.
fn check(setup: &str, cases: &[&[Case]]) {
    let shell = setup.split('-').next().unwrap();
    let tool = Path::new(env!("CARGO_BIN_EXE_tool"));
    let script = crate::stdout(Command::new(tool).args(["--generate", shell]), "");
    let names = ["unique.txt", "with blank.txt", "folder/a", "foe.txt", "home/inside.txt"];
    let at_home = [
        ("home/projects/a", ""),
        ("home/my music/a", ""),
        ("home/hosts", "192.0.2.1 quince.example\n"),
        ("home/.ssh/known_hosts", "quince.example ssh-rsa A\n"),
    ];
    // PowerShell reads a script only under this extension.
    let files =
        folder(&[&names.map(|name| (name, ""))[..], &[("script.ps1", &script)], &at_home].concat());
    let programs = files.path().join("programs");
    fs::create_dir(&programs).unwrap();
    for name in ["tool", "only-on-the-path"] {
        std::os::unix::fs::symlink(tool, programs.join(name)).unwrap();
    }

    let cases = cases.concat();
    let mut command = Command::new("python3");
    command
        .arg(root().join("tests/external/complete.py"))
        .args([setup, "./script.ps1"])
        .args(cases.iter().map(|(line, _)| line))
        .env("PATH", format!("{}:{}", programs.display(), env::var("PATH").unwrap()))
        .current_dir(files.path());
    let got = crate::stdout(&mut command, "")
        .replace(files.path().join("home").to_str().unwrap(), "HOME");
    // zsh takes back the slash after a folder, and PowerShell starts a file with `./`.
    let got = got.replace("/>", ">").replace("<./", "<");
    assert_eq!(got.lines().count(), cases.len());
    let wrong =
        Vec::from_iter(cases.iter().zip(got.lines()).filter(|((_, wanted), got)| wanted != got));
    assert!(wrong.is_empty(), "{setup}: {wrong:#?}");
    assert!(!files.path().join("hacked").exists());
}
