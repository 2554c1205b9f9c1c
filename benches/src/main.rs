//! Builds each program, checks that rivals print the same values, and prints what each costs.
//! It needs valgrind. With `--build-time` it times debug builds instead.

mod measure;

use measure::{Cost, Program, folder};
use std::fs;

const SERVICE_ARGS: &str = "--host example.org --port 9000 --verbose --db-host db.internal --db-timeout 5 --log-dir /srv/log --dry-run";
const SERVICE_ENV: &str = "APP_REGION=eu-west-1 APP_DB_PORT=5433 APP_DB_USER=app APP_CACHE_TTL=600 APP_SMTP_HOST=mail.internal APP_PORT=1";

fn main() {
    if std::env::args().any(|word| word == "--build-time") {
        return build_times();
    }
    write_inputs();
    let empty = Program("empty", "").cost(SERVICE_ARGS, SERVICE_ENV);
    let row = |label: &str, cost: &Cost| {
        let (instructions, kib) =
            (cost.instructions - empty.instructions, (cost.bytes - empty.bytes) / 1024);
        println!("| {label} | {instructions} | {kib} | {} |", cost.peak_heap / 1024);
    };
    let rivals = |programs: &[Program], args, env| {
        let costs: Vec<_> = programs.iter().map(|program| program.cost(args, env)).collect();
        assert!(
            costs.iter().all(|cost| !cost.shown.is_empty() && cost.shown == costs[0].shown),
            "the programs disagree"
        );
        programs.iter().zip(&costs).for_each(|(program, cost)| row(program.0, cost));
    };

    println!("| Program | Instructions | Binary, KiB | Peak heap, KiB |\n|---|--:|--:|--:|");
    let ours = |name| Program(name, "confshape");
    let service = [
        ours("confshape"),
        Program("usage", "usage-rs"),
        Program("clap", "clap"),
        ours("confshape_scan"),
        Program("usage_scan", "usage-rs"),
    ];
    rivals(&service, SERVICE_ARGS, SERVICE_ENV);
    for name in ["settings_240", "settings_2016"] {
        row(name, &ours(name).cost(SERVICE_ARGS, SERVICE_ENV));
    }
    rivals(&[ours("commands_5"), ours("commands_200")], "run --force --target x", SERVICE_ENV);
    rivals(
        &[Program("layers", "toml"), Program("layers_stack", "stack")],
        "--n0 7 --t0 flag",
        "APP_N1=8 APP_T1=variable",
    );
    for (extension, lines) in ["env", "toml", "json", "yaml"]
        .into_iter()
        .flat_map(|extension| [(extension, 1000), (extension, 10_000)])
    {
        let cost = Program("lines", "formats").cost("", &format!("FILE={lines}.{extension}"));
        assert_eq!(cost.shown, format!("{lines}\n"));
        row(&format!("lines, {lines}.{extension}"), &cost);
    }
}

/// The best of three rounds, taken in turn so that a slow minute hits every program.
fn build_times() {
    let programs =
        [Program("confshape", "confshape"), Program("clap", "clap"), Program("usage", "usage-rs")];
    let rounds = [(); 3].map(|()| programs.each_ref().map(Program::build_times));
    println!(
        "| Program | Clean, s | After an edit, s | Clean, not incremental, s |\n|---|--:|--:|--:|"
    );
    for (at, program) in programs.iter().enumerate() {
        let best =
            |part: usize| rounds.iter().map(|round| round[at][part]).fold(f64::MAX, f64::min);
        println!("| {} | {:.1} | {:.2} | {:.1} |", program.0, best(0), best(1), best(2));
    }
}

fn write_inputs() {
    let write = |name: &str, text: String| fs::write(folder().join(name), text).unwrap();
    let lines = |count: usize, line: &dyn Fn(usize) -> String| {
        (0..count).map(|at| line(at) + "\n").collect::<String>()
    };
    write("app.toml", lines(50, &|at| format!("n{at} = {at}\nt{at} = \"file {at}\"")));
    write(
        ".env",
        lines(25, &|at| {
            format!(
                "APP_N{at}={}\nAPP_T{at}=\"dotenv {at}\"\nOTHER_{at}=x\nURL_{at}=pg://db/{at}",
                at * 2
            )
        }),
    );
    for count in [1000, 10_000] {
        write(&format!("{count}.env"), lines(count, &|at| format!("APP_ITEMS_{at}_N={at}")));
        write(
            &format!("{count}.toml"),
            format!("items = [\n{}]", lines(count, &|at| format!("{{ n = {at} }},"))),
        );
        write(
            &format!("{count}.json"),
            format!("{{\"items\": [\n{}]}}", lines(count, &|at| format!("{{\"n\": {at}}},"))),
        );
        write(
            &format!("{count}.yaml"),
            format!("items:\n{}", lines(count, &|at| format!("- n: {at}"))),
        );
    }
}
