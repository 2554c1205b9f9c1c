//! Random command lines, which must load as clap reads them.

use clap::Parser;
use confshape::Schema;

#[derive(Schema, Debug)]
struct Ours {
    #[schema(short, overrides = verbose, overrides = tags)]
    quiet: bool,
    #[schema(short, count)]
    verbose: u8,
    #[schema(short, arity = 1..)]
    tags: Vec<String>,
    #[schema(short, arity = 2..=3)]
    at: Vec<String>,
    #[schema(short, arity = 0..=1, implicit = "always")]
    color: Option<String>,
    #[schema(short = 'x', arity = 1.., terminator = ";", allow_hyphen_values)]
    exec: Vec<String>,
    #[schema(positional)]
    host: Option<String>,
    #[schema(positional, remainder)]
    command: Vec<String>,
}

#[derive(Parser, Debug)]
#[command(args_override_self = true)]
struct Theirs {
    #[arg(short, long, overrides_with_all = ["verbose", "tags"])]
    quiet: bool,
    #[arg(short, long, action = clap::ArgAction::Count)]
    verbose: u8,
    #[arg(short, long, num_args = 1..)]
    tags: Vec<String>,
    #[arg(short, long, num_args = 2..=3)]
    at: Vec<String>,
    #[arg(short, long, num_args = 0..=1, default_missing_value = "always")]
    color: Option<String>,
    #[arg(short = 'x', long, num_args = 1.., value_terminator = ";", allow_hyphen_values = true)]
    exec: Vec<String>,
    host: Option<String>,
    #[arg(trailing_var_arg = true)]
    command: Vec<String>,
}

#[test]
fn what_clap_accepts_loads_to_the_same_values() {
    let pieces = [
        "-q", "-v", "-vq", "-qv", "-t", "--tags", "-ta", "--tags=a", "--at", "-c", "-vc", "-cv",
        "--color=", "-x", "--exec=a", "--", "-", "", "a", "b", "c", "d", "-z",
    ];
    let (mut random, mut compared) = (fastrand::Rng::with_seed(14), 0);
    for _ in 0..3000 {
        let mut words =
            Vec::from_iter((0..random.usize(..8)).map(|_| pieces[random.usize(..pieces.len())]));
        // After a use that is already full, clap takes the terminator for an operand.
        if let Some(at) = words.iter().position(|word| *word == "-x")
            && !words.contains(&"--exec=a")
        {
            words.insert(random.usize(at + 1..=words.len()), ";");
        }
        let ours = Ours::loader().args(&words).load();
        match Theirs::try_parse_from(["app"].iter().chain(&words)) {
            Ok(theirs) => {
                assert_eq!(
                    format!("{:?}", ours.unwrap()),
                    format!("{theirs:?}").replace("Theirs", "Ours"),
                    "{words:?}"
                );
                compared += 1;
            }
            Err(error) => assert!(ours.is_err(), "{words:?}: {error}"),
        }
    }
    assert!(compared > 1000, "{compared}");
}
