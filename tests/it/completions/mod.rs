//! What a program answers when a shell asks for completions. The real shells are in tests/external.

mod tool;

use confshape::{ErrorKind, Schema, Secret};
use confshape_tests::{Loadable, folder, words};
use expect_test::{Expect, expect};
use tool::Tool;

fn answer<T: Loadable>(words: &[String]) -> String {
    let error = T::loader().args(["--__complete"]).args(words).load().unwrap_err();
    assert_eq!((error.kind(), error.exit_code()), (ErrorKind::Output, 0));
    error.to_string()
}

/// Each line ends with the word to complete. The outcome is what the shell adds, the start that stays, and the candidates.
fn check<T: Loadable>(lines: &[&str], expected: Expect) {
    let outcome = |line: &&str| {
        let answer = answer::<T>(&words(line));
        let (head, rest) = answer.split_once('\n').unwrap_or((&answer, ""));
        let candidates = Vec::from_iter(rest.lines().filter_map(|line| line.split('\t').next()));
        format!("{line:28} {} {candidates:?}\n", head.trim_end().replace('\t', " "))
    };
    expected.assert_eq(&lines.iter().map(outcome).collect::<String>());
}

#[test]
fn an_answer_has_a_head_and_a_line_for_each_candidate() {
    assert_eq!(
        answer::<Tool>(&words("--speed=")),
        "none\t--speed=\nfast\tAs fast as it goes.\nslow"
    );
    assert_eq!(
        answer::<Tool>(&words("--verb")),
        "none\t\n--verbose\tSay more: $(touch hacked) `touch hacked` it's."
    );
}

#[test]
fn options() {
    check::<Tool>(
        &[
            "-",
            "--s",
            "--no",
            "--not",
            "--mem",
            "--int",
            "--tok",
            "-vv",
            "-vm",
            "-vz",
            "push --f",
            "--f",
            "purge --a",
        ],
        expect![[r#"
            -                            none ["-v", "--verbose", "-m", "--message", "-i", "--image", "-o", "--out", "--dir", "--server", "--new", "--speed", "--speeds", "--pair", "--exec", "--limit", "--token-file", "--print-config", "--check-config", "--generate", "-h", "--help"]
            --s                          none ["--server", "--speed", "--speeds"]
            --no                         none ["--no-verbose", "--note", "--no-message", "--no-image", "--no-out", "--no-dir", "--no-server", "--no-new", "--no-speed", "--no-speeds", "--no-pair", "--no-exec", "--no-limit", "--no-token"]
            --not                        none ["--note"]
            --mem                        none []
            --int                        none []
            --tok                        none ["--token-file"]
            -vv                          none ["-vv"]
            -vm                          none ["-vm"]
            -vz                          none []
            push --f                     none ["--force"]
            --f                          none []
            purge --a                    none ["--all"]
        "#]],
    );
}

#[test]
fn values() {
    check::<Tool>(
        &[
            "--image app:pu",
            "--image ''",
            "-viapp",
            "--image=key=",
            "-m pu",
            "-vm push pu",
            "--speed ''",
            "--speeds fast,",
            "--pair ''",
            "--pair fast ''",
            "--pair=fast ''",
            "--pair fast x ''",
            "--limit a=s",
            "--internal f",
            "--verbose=",
            "-o=",
            "--dir ''",
            "--server ''",
            "--new ''",
            "--token-file ''",
            "--exec ''",
            "--exec rm --s",
            "--exec rm ; --se",
            "--generate e",
            "--print-config=j",
            "@a",
        ],
        expect![[r#"
            --image app:pu               none ["app:public"]
            --image ''                   none ["app:public", "key=value", "two words", "it's \"so\"", "x$(touch hacked)`touch hacked`;*!\\", "é漢字"]
            -viapp                       none -vi ["app:public"]
            --image=key=                 none --image= ["key=value"]
            -m pu                        none []
            -vm push pu                  none ["push"]
            --speed ''                   none ["push", "run", "help"]
            --speeds fast,               none fast, ["fast", "slow"]
            --pair ''                    none ["fast", "slow"]
            --pair fast ''               file []
            --pair=fast ''               file []
            --pair fast x ''             none ["push", "run", "help"]
            --limit a=s                  none a= ["slow"]
            --internal f                 none ["fast"]
            --verbose=                   none --verbose= []
            -o=                          file -o= []
            --dir ''                     dir []
            --server ''                  host []
            --new ''                     none []
            --token-file ''              file []
            --exec ''                    command []
            --exec rm --s                file []
            --exec rm ; --se             none ["--server"]
            --generate e                 none ["elvish", "env"]
            --print-config=j             none --print-config= ["json"]
            @a                           file @ []
        "#]],
    );
}

#[test]
fn commands_and_operands() {
    check::<Tool>(
        &[
            "",
            "u",
            "sh",
            "shove ''",
            "push origin ''",
            "push -- ''",
            "push -- origin -",
            "-- ''",
            "run ''",
            "run ls --",
            "help ''",
            "help push ''",
            "@file --what=1 r",
            "typo -",
        ],
        expect![[r#"
                                         none ["push", "run", "help"]
            u                            none ["upload"]
            sh                           none []
            shove ''                     none ["origin", "backup"]
            push origin ''               file []
            push -- ''                   none ["origin", "backup"]
            push -- origin -             file []
            -- ''                        none []
            run ''                       command []
            run ls --                    file []
            help ''                      none ["push", "run"]
            help push ''                 none []
            @file --what=1 r             none ["run"]
            typo -                       none []
        "#]],
    );
}

#[test]
fn a_default_command_and_the_words_after_it() {
    #[derive(Schema, Debug)]
    struct Cli {
        force: bool,
        #[schema(subcommand, default = "run")]
        command: Command,
    }
    #[derive(Schema, Debug)]
    enum Command {
        Run {
            force: bool,
            fresh: bool,
            #[schema(positional, one_of = ["lint", "test"])]
            task: Option<String>,
            #[schema(trailing, complete = "command")]
            rest: Vec<String>,
        },
        List,
    }
    check::<Cli>(
        &["--f", "l", "--fresh l", "--fresh=", "-- ''", "-- ls ''"],
        expect![[r#"
        --f                          none ["--force", "--fresh"]
        l                            none ["list", "lint"]
        --fresh l                    none ["lint"]
        --fresh=                     none --fresh= ["true", "false"]
        -- ''                        command []
        -- ls ''                     file []
    "#]],
    );
}

#[test]
fn no_other_source_is_read_and_no_hook_is_run() {
    fn never() -> u8 {
        panic!("a completion has called a default_fn")
    }
    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_", response_files)]
    struct Cli {
        #[schema(default_fn = never)]
        level: u8,
    }
    let files = folder(&[("words", "--\n")]);
    let error = Cli::loader()
        .args(["--__complete", "@words", "--l"])
        .dir(files.path())
        .dotenv_parser(|_| -> Result<Vec<(String, String)>, String> { panic!("a file was parsed") })
        .dotenv("words")
        .env([("APP_LEVEL", "high"), ("APP_TYPO", "1")])
        .load()
        .unwrap_err();
    assert_eq!(error.to_string(), "none\t\n--level");
    assert!(error.issues().is_empty() && error.warnings().is_empty());
}

#[test]
fn a_boolean_offers_the_words_that_the_loader_takes() {
    #[derive(Schema, Debug)]
    struct Cli {
        fast: bool,
    }
    let loader = Cli::loader().args(["--__complete", "--fast="]).bool_words(["ja"], ["nein"]);
    assert_eq!(loader.load().unwrap_err().to_string(), "none\t--fast=\nja\t\nnein");
}

#[test]
fn the_word_is_reserved_only_in_first_place() {
    assert_eq!(
        Tool::loader().args(["-v", "--__complete"]).load().unwrap_err().kind(),
        ErrorKind::Invalid
    );
}

#[test]
fn a_secret_is_neither_offered_nor_repeated() {
    #[derive(Schema, Debug)]
    struct Cli {
        #[schema(long, delimiter = ',')]
        keys: Vec<Secret<String>>,
        #[schema(long, one_of = ["hunter2"])]
        key: Option<Secret<String>>,
    }
    for line in ["--keys=hunter2,", "--keys hunter2,x", "--key h", "--key=hunter2", "--kye=hunter2"]
    {
        assert!(!answer::<Cli>(&words(line)).contains("hunter2"), "{line}");
    }
}

#[test]
fn every_offered_flag_is_one_that_a_load_knows() {
    fn offered<T: Loadable>(before: &[&str]) {
        let line = |last: &str| {
            Vec::from_iter(before.iter().chain([&last]).map(|word| (*word).to_owned()))
        };
        let answers = ["-", "--no-"].map(|start| answer::<T>(&line(start)));
        let flags = Vec::from_iter(answers.iter().flat_map(|answer| answer.lines().skip(1)));
        assert!(flags.len() > 10);
        for flag in flags.iter().filter_map(|line| line.split('\t').next()) {
            let issues =
                T::loader().args(line(flag)).load().err().map(|error| error.issues().to_vec());
            assert!(
                issues.iter().flatten().all(|issue| issue.code() != confshape::Code::UnknownOption),
                "{flag}"
            );
        }
    }
    offered::<Tool>(&["push"]);
    offered::<confshape_tests::awkward::Odd>(&["run"]);
}
