//! 100 settings from flags, variables, a .env file and a TOML file.

use crate::{
    measure::{self, Run, assert_agree},
    program::{Program, write_input},
};

pub fn print() {
    let keys = |at| format!("n{at} = {at}\nt{at} = \"file {at}\"\n");
    let lines = |at| {
        format!("APP_N{at}={at}0\nAPP_T{at}=\"dotenv {at}\"\nOTHER_{at}=x\nURL_{at}=pg://db/{at}\n")
    };
    write_input("app.toml", &(0..50).map(keys).collect::<String>());
    write_input(".env", &(0..25).map(lines).collect::<String>());
    let load = |label, program| Run {
        label,
        program,
        args: "--n0 7 --t0 flag",
        env: "APP_N1=8 APP_T1=variable",
    };
    let [ours, theirs] = &measure::table(
        "layers",
        [
            load("confshape", Program("layers", "toml")),
            load("clap, dotenvy and figment", Program("layers_stack", "layers_stack")),
        ],
    );
    assert_agree(&[ours, theirs], &["flag", "variable", "dotenv 24", "file 49"]);
}
