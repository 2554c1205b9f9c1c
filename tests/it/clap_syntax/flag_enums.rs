//! Enums whose variants are flags.

use confshape::{Artifact, Format, Schema, Secret};
use confshape_tests::{check, loader, outcome};
use expect_test::expect;

#[derive(Schema, Debug, PartialEq)]
#[schema(flags)]
enum Version {
    /// The newest release.
    #[schema(short, alias = "newest")]
    Latest,
    /// The release with this tag.
    #[schema(short)]
    Tag(String),
    BuildNumber(#[schema(range = 1.., value_name = "N")] u32),
    #[schema(hidden)]
    Nightly,
}

#[derive(Schema, Debug, PartialEq)]
#[schema(name = "get", env_prefix = "APP_")]
struct Get {
    /// What to fetch.
    version: Version,
    #[schema(short)]
    quiet: bool,
}

fn file<T: confshape_tests::Loadable>(toml: &str, line: &str) -> String {
    let loader = loader::<T>(line).text("app.toml", toml.to_owned(), Format::Toml);
    format!("{toml} $ {line}\n{}", outcome(loader))
}

#[test]
fn exactly_one_flag_is_given() {
    check::<Get>(
        &[
            "--latest",
            "--newest",
            "-ql",
            "-qtv1",
            "--tag v1 --tag v2",
            "--build-number 7",
            "--nightly",
            "",
            "--latest --tag v1",
            "--latest=no",
            "--no-latest",
            "--tag",
            "--build-number 0",
            "--latets",
            "--version latest",
        ],
        expect![[r#"
            $ --latest
            Get { version: Latest, quiet: false }
            $ --newest
            Get { version: Latest, quiet: false }
            $ -ql
            Get { version: Latest, quiet: true }
            $ -qtv1
            Get { version: Tag("v1"), quiet: true }
            $ --tag v1 --tag v2
            Get { version: Tag("v2"), quiet: false }
            $ --build-number 7
            Get { version: BuildNumber(7), quiet: false }
            $ --nightly
            Get { version: Nightly, quiet: false }
            $ 
            [missing] version: one of --latest, --tag, --build-number or APP_VERSION is required
            $ --latest --tag v1
            [conflict] version: --latest and --tag cannot be used together (from --latest)
            $ --latest=no
            [invalid_value] --latest takes no value
            $ --no-latest
            [missing] version: one of --latest, --tag, --build-number or APP_VERSION is required
            [unknown_option] unknown option --no-latest
            $ --tag
            [missing_value] version.tag: --tag needs a value (from --tag)
            $ --build-number 0
            [out_of_range] version.build-number: 0 must be at least 1 (from --build-number)
            $ --latets
            [missing] version: one of --latest, --tag, --build-number or APP_VERSION is required
            [unknown_option] unknown option --latets; did you mean --latest?
            $ --version latest
            [missing] version: one of --latest, --tag, --build-number or APP_VERSION is required
            [unknown_option] unknown option --version
        "#]],
    );
}

#[test]
fn a_variable_names_the_variant() {
    check::<Get>(
        &[
            "APP_VERSION=latest",
            "APP_VERSION=newest",
            "APP_VERSION=tag=v=1",
            "APP_VERSION=build-number=7",
            r#"APP_VERSION={"tag":"v1"}"#,
            "APP_VERSION_TAG=v1",
            "APP_VERSION=tag=v1 --latest",
            "APP_VERSION=latest --tag v2",
            "APP_VERSION=latest APP_VERSION_TAG=v1",
            "APP_VERSION=tag",
            "APP_VERSION=latest=1",
            "APP_VERSION=tga=v1",
            "APP_VERSION=build-number=x",
            "APP_VERSION=nonsense --latest",
        ],
        expect![[r#"
            $ APP_VERSION=latest
            Get { version: Latest, quiet: false }
            $ APP_VERSION=newest
            Get { version: Latest, quiet: false }
            $ APP_VERSION=tag=v=1
            Get { version: Tag("v=1"), quiet: false }
            $ APP_VERSION=build-number=7
            Get { version: BuildNumber(7), quiet: false }
            $ APP_VERSION={"tag":"v1"}
            Get { version: Tag("v1"), quiet: false }
            $ APP_VERSION_TAG=v1
            Get { version: Tag("v1"), quiet: false }
            $ APP_VERSION=tag=v1 --latest
            Get { version: Latest, quiet: false }
            $ APP_VERSION=latest --tag v2
            Get { version: Tag("v2"), quiet: false }
            $ APP_VERSION=latest APP_VERSION_TAG=v1
            [conflict] version: APP_VERSION and APP_VERSION_TAG cannot be used together (from APP_VERSION)
            $ APP_VERSION=tag
            [missing] version.tag: missing (set --tag or APP_VERSION_TAG)
            $ APP_VERSION=latest=1
            [not_allowed] version: "latest=1" is not one of latest, tag or build-number; did you mean latest? (from APP_VERSION)
            $ APP_VERSION=tga=v1
            [not_allowed] version: "tga" is not one of latest, tag or build-number; did you mean tag? (from APP_VERSION)
            $ APP_VERSION=build-number=x
            [invalid_value] version.build-number: "x" is not a whole number (from APP_VERSION)
            $ APP_VERSION=nonsense --latest
            Get { version: Latest, quiet: false }
        "#]],
    );
}

#[test]
fn a_file_names_the_variant() {
    let cases = [
        ("version = 'latest'", ""),
        ("version = { tag = 'v1' }", ""),
        ("version = 'tag=v1'", ""),
        ("version = { build_number = 7 }", ""),
        ("version = { tag = 'v1' }", "--latest"),
        ("version = { tag = 'v1' }", "APP_VERSION=build-number=7"),
        ("version = { tag = 'v1', build-number = 7 }", ""),
        ("version = { tag = 'v1', build-number = 7 }", "--latest"),
        ("version = { latest = false }", ""),
        ("version = { tga = 'v1' }", ""),
        ("version = ['latest']", ""),
    ];
    expect![[r#"
        version = 'latest' $ 
        Get { version: Latest, quiet: false }
        version = { tag = 'v1' } $ 
        Get { version: Tag("v1"), quiet: false }
        version = 'tag=v1' $ 
        Get { version: Tag("v1"), quiet: false }
        version = { build_number = 7 } $ 
        Get { version: BuildNumber(7), quiet: false }
        version = { tag = 'v1' } $ --latest
        Get { version: Latest, quiet: false }
        version = { tag = 'v1' } $ APP_VERSION=build-number=7
        Get { version: BuildNumber(7), quiet: false }
        version = { tag = 'v1', build-number = 7 } $ 
        [conflict] version: version.tag and version.build-number cannot be used together (from app.toml:1:19)
        version = { tag = 'v1', build-number = 7 } $ --latest
        Get { version: Latest, quiet: false }
        version = { latest = false } $ 
        [missing] version: one of --latest, --tag, --build-number or APP_VERSION is required
        [unknown_key] version.latest: unknown key (from app.toml:1:13)
        version = { tga = 'v1' } $ 
        [missing] version: one of --latest, --tag, --build-number or APP_VERSION is required
        [unknown_key] version.tga: unknown key; did you mean tag? (from app.toml:1:13)
        version = ['latest'] $ 
        [invalid_value] version: expected a table, found a list (from app.toml:1:11)
    "#]].assert_eq(&cases.map(|(toml, line)| file::<Get>(toml, line)).concat());
}

#[test]
fn an_option_or_a_default_makes_it_optional() {
    #[derive(Schema, Debug)]
    #[schema(flags)]
    enum Output {
        Json,
        Yaml,
    }

    #[derive(Schema, Debug)]
    #[schema(flags)]
    enum Speed {
        Fast,
        Slow,
    }

    #[derive(Schema, Debug)]
    #[schema(name = "app", env_prefix = "APP_")]
    struct Config {
        version: Option<Version>,
        #[schema(default = "yaml")]
        output: Output,
        #[schema(default = Speed::Slow)]
        speed: Speed,
    }

    check::<Config>(
        &["", "--json --fast -l", "APP_VERSION=latest --no-version", "--json --yaml"],
        expect![[r#"
            $ 
            Config { version: None, output: Yaml, speed: Slow }
            $ --json --fast -l
            Config { version: Some(Latest), output: Json, speed: Fast }
            $ APP_VERSION=latest --no-version
            Config { version: None, output: Yaml, speed: Slow }
            $ --json --yaml
            [conflict] output: --json and --yaml cannot be used together (from --json)
        "#]],
    );
    expect![[r#"
        Usage: app [OPTIONS]

        Options:
              APP_VERSION         [possible values: latest, tag, build-number]
          -l, --latest            The newest release. [alias: --newest]
          -t, --tag <TAG>         The release with this tag. [env: APP_VERSION_TAG]
              --build-number <N>  [env: APP_VERSION_BUILD_NUMBER] [range: at least 1]
              APP_OUTPUT          [default: yaml] [possible values: json, yaml]
              --json
              --yaml
              APP_SPEED           [default: slow] [possible values: fast, slow]
              --fast
              --slow
          -h, --help              Print help (--help says more)"#]]
    .assert_eq(&loader::<Config>("-h").load().unwrap_err().to_string());
}

#[test]
fn help_and_completions_list_the_flags() {
    #[derive(Schema, Debug)]
    #[schema(name = "get")]
    struct Tool {
        /// What to fetch.
        version: Version,
    }

    let pages = [
        loader::<Get>("-h").load().unwrap_err(),
        loader::<Tool>("-h").load().unwrap_err(),
        loader::<Tool>("").load().unwrap_err(),
        loader::<Tool>("--tag v1 -l").load().unwrap_err(),
        loader::<Tool>("--__complete --").load().unwrap_err(),
    ];
    expect![[r#"
        Usage: get [OPTIONS]

        Options:
              APP_VERSION         What to fetch. [required] [possible values: latest, tag, build-number]
          -l, --latest            The newest release. [alias: --newest]
          -t, --tag <TAG>         The release with this tag. [env: APP_VERSION_TAG]
              --build-number <N>  [env: APP_VERSION_BUILD_NUMBER] [range: at least 1]
          -q, --quiet             [env: APP_QUIET]
          -h, --help              Print help (--help says more)
        ---
        Usage: get [OPTIONS] <--latest|--tag <TAG>|--build-number <N>>

        Options:
              --latest|--tag|--build-number  What to fetch. [required]
          -l, --latest                       The newest release. [alias: --newest]
          -t, --tag <TAG>                    The release with this tag.
              --build-number <N>             [range: at least 1]
          -h, --help                         Print help
        ---
        error: one of --latest, --tag or --build-number is required

        Run `get --help` for more.
        ---
        error: -l and --tag cannot be used together

        Run `get --help` for more.
        ---
        none	
        --latest	The newest release.
        --tag	The release with this tag.
        --build-number	
        --help	Print help"#]].assert_eq(&pages.map(|page| page.to_string()).join("\n---\n"));
}

#[test]
fn what_is_written_back_loads() {
    let mut all = String::new();
    for line in ["--latest", "--tag v1"] {
        let (value, report) = loader::<Get>(line).load_with_report().unwrap();
        let back = Get::loader().text("back.toml", report.to_toml(), Format::Toml);
        assert_eq!(back.load().unwrap(), value);
        let home = confshape_tests::folder(&[(".env", report.to_env())]);
        assert_eq!(Get::loader().dotenv(home.path().join(".env")).load().unwrap(), value);
        all += &format!("{report}\n{}{}", report.to_toml(), report.to_env());
    }
    all += &[Artifact::Toml, Artifact::Env].map(|it| Get::shape().generate(it)).concat();
    expect![[r#"
        SETTING  VALUE   ORIGIN
        version  latest  --latest
        quiet    false   default
        version = "latest"
        quiet = false
        APP_VERSION=latest
        APP_QUIET=false
        SETTING      VALUE  ORIGIN
        version      tag    --tag
        version.tag  v1     --tag
        quiet        false  default
        quiet = false

        [version]
        tag = "v1"
        APP_VERSION_TAG=v1
        APP_QUIET=false
        # quiet = false

        ## What to fetch.
        # [version]

        ## The release with this tag.
        ## (for kind tag)
        # tag = ""

        ## (for kind build-number; range: at least 1)
        # build-number = 0
        ## (required; one of: latest, tag, build-number)
        # APP_VERSION=

        ## The release with this tag.
        ## (for kind tag)
        # APP_VERSION_TAG=

        ## (for kind build-number; range: at least 1)
        # APP_VERSION_BUILD_NUMBER=

        # APP_QUIET=
    "#]]
    .assert_eq(&all);
}

#[test]
fn in_commands_and_sections_and_with_a_secret() {
    #[derive(Schema, Debug)]
    #[schema(flags)]
    enum Login {
        Anonymous,
        Token(Secret<String>),
    }

    #[derive(Schema, Debug)]
    struct Remote {
        login: Option<Login>,
    }

    #[derive(Schema, Debug)]
    #[schema(env_prefix = "APP_")]
    enum Tool {
        Get { version: Version, remote: Remote },
    }

    check::<Tool>(
        &[
            "get -l --remote-anonymous",
            "APP_GET_VERSION=tag=v1 APP_GET_REMOTE_LOGIN=token=hush get",
            "APP_GET_REMOTE_LOGIN=tokn=hush get -l",
            "APP_GET_REMOTE_LOGIN=hush get -l",
            "APP_GET_REMOTE_LOGIN=anonymous=hush get -l",
            "get -l --remote-token hush",
            "--latest get",
        ],
        expect![[r#"
            $ get -l --remote-anonymous
            Get { version: Latest, remote: Remote { login: Some(Anonymous) } }
            $ APP_GET_VERSION=tag=v1 APP_GET_REMOTE_LOGIN=token=hush get
            Get { version: Tag("v1"), remote: Remote { login: Some(Token(<redacted>)) } }
            $ APP_GET_REMOTE_LOGIN=tokn=hush get -l
            [not_allowed] get.remote.login: "tokn" is not one of anonymous or token; did you mean token? (from APP_GET_REMOTE_LOGIN)
            $ APP_GET_REMOTE_LOGIN=hush get -l
            [not_allowed] get.remote.login: the value is not one of anonymous or token (from APP_GET_REMOTE_LOGIN)
            $ APP_GET_REMOTE_LOGIN=anonymous=hush get -l
            [not_allowed] get.remote.login: the value is not one of anonymous or token (from APP_GET_REMOTE_LOGIN)
            $ get -l --remote-token hush
            [unknown_option] unknown option --remote-token for `confshape-tests get`; other users can see argv, so this secret takes --remote-token-file
            $ --latest get
            [missing] get.version: one of --latest, --tag, --build-number or APP_GET_VERSION is required
            [unknown_option] unknown option --latest for `confshape-tests`; it belongs after `get`
        "#]],
    );
    let loader = loader::<Tool>("APP_GET_REMOTE_LOGIN=token=hush get -l");
    let report = loader.load_with_report().unwrap().1;
    assert!(!format!("{report}{}{}", report.to_json(), report.to_env()).contains("hush"));
}
