use super::Root;
use confshape::Schema;
use expect_test::expect;

#[derive(Schema, Debug)]
enum Stage {
    Dev,
    Prod,
}

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", dotenv = [".env", ".env.{profile}", ".env.local"], profile_file = "{profile}")]
struct Closed {
    #[schema(profile, default = "dev")]
    stage: Stage,
    a: String,
    b: Option<String>,
}

#[derive(Schema, Debug)]
#[schema(env_prefix = "APP_", profile_tables, discover_project = "app")]
struct Stacked {
    #[schema(profile)]
    profile: Vec<String>,
    #[schema(append)]
    seen: Vec<String>,
}

#[test]
fn a_fields_flag_variable_line_or_default_picks_the_profile() {
    let files = [("dev.toml", "a = 'dev'"), ("prod.toml", "a = 'prod'")];
    let plain =
        Root::with(&files).load::<Closed>(&["", "--stage prod", "APP_STAGE=PROD", "--stage prd"]);
    let by_line = Root::with(&[files[0], files[1], (".env.local", "APP_STAGE=prod")]);
    expect![[r#"
        $ 
        Closed { stage: Dev, a: "dev", b: None }
        $ --stage prod
        Closed { stage: Prod, a: "prod", b: None }
        $ APP_STAGE=PROD
        Closed { stage: Prod, a: "prod", b: None }
        $ --stage prd
        [not_allowed] stage: "prd" is not one of dev or prod; did you mean prod? (from --stage)
        $ 
        Closed { stage: Prod, a: "prod", b: None }
        $ --stage dev
        Closed { stage: Dev, a: "dev", b: None }
    "#]]
    .assert_eq(&(plain + &by_line.load::<Closed>(&["", "--stage dev"])));
}

#[test]
fn of_several_dotenv_files_the_later_wins() {
    let root = Root::with(&[
        (".env", "APP_A=base\nAPP_B=base\nHOST=base\nAPP_STAG=x"),
        (".env.dev", "APP_A=dev\nHOST=dev\nAPP_STAGE=dev"),
        (".env.prod", "APP_STAGE=dev"),
        (".env.local", "APP_B=local-${HOST}"),
    ]);
    expect![[r#"
        $ 
        warning: unknown variable APP_STAG; did you mean APP_STAGE? (from APP_STAG in .env:4)
        Closed { stage: Dev, a: "dev", b: Some("local-dev") }
        $ --stage prod
        warning: stage: a file that the profile picks cannot pick another, so this is passed over (from APP_STAGE in .env.prod:1)
        warning: unknown variable APP_STAG; did you mean APP_STAGE? (from APP_STAG in .env:4)
        Closed { stage: Prod, a: "base", b: Some("local-base") }
    "#]].assert_eq(&root.load::<Closed>(&["", "--stage prod"]));
    let (_, report) = root.loader::<Closed>("").load_with_report().unwrap();
    let read =
        Vec::from_iter(report.lookups().iter().map(|lookup| lookup.path().to_str().unwrap()));
    assert_eq!(read, [".env.local", ".env.dev", ".env", ".env.dev.defaults", "dev.*"]);
    assert_eq!(report.profile(), Some("dev"));
}

#[test]
fn a_list_stacks_several() {
    let file = "default.seen = ['default']\neu.seen = ['eu']\ndebug.seen = ['debug']\nglobal.seen = ['global']";
    let lines = [
        "",
        "--profile eu --profile debug",
        "APP_PROFILE=debug,eu,debug",
        "--profile debg --profile eu",
    ];
    expect![[r#"
        $ 
        Stacked { profile: [], seen: ["default", "global"] }
        $ --profile eu --profile debug
        Stacked { profile: ["eu", "debug"], seen: ["default", "eu", "debug", "global"] }
        $ APP_PROFILE=debug,eu,debug
        Stacked { profile: ["debug", "eu", "debug"], seen: ["default", "eu", "debug", "global"] }
        $ --profile debg --profile eu
        warning: the profile "debg" in --profile has no file or table of its own; did you mean debug? (if the profile needs no settings, give it an empty one)
        Stacked { profile: ["debg", "eu"], seen: ["default", "eu", "global"] }
    "#]].assert_eq(&Root::with(&[("app.toml", file)]).load::<Stacked>(&lines));
}

#[test]
fn a_file_cannot_pick_its_own_profile() {
    expect![[r#"
        $ 
        [unknown_key] profile: this cannot be set here; use --profile or APP_PROFILE (from ROOT/app.toml:1:9)
    "#]]
        .assert_eq(&Root::with(&[("app.toml", "default.profile = ['eu']")]).load::<Stacked>(&[""]));
}
