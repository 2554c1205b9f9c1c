//! More settings, and more commands.

use super::small::{self, load};
use crate::{
    ceiling,
    measure::{self, Cost, Run, assert_agree, assert_show},
    program::Program,
};

pub fn print() {
    let command = |label, name| Run {
        args: "run --force --target x",
        ..load(label, Program(name, "confshape"))
    };
    let [few, many, bare_few, bare_many, sections, most, five, two_hundred] = &measure::table(
        "growth",
        [
            load("24 settings", small::CONFSHAPE),
            load("240 settings", Program("flat_240", "confshape,scan")),
            load("24 settings without the scan", small::WITHOUT_SCAN),
            load("240 settings without the scan", Program("flat_240", "confshape")),
            load("240 settings in sections", Program("settings_240", "confshape")),
            load("2,016 settings in sections", Program("settings_2016", "confshape")),
            command("5 commands", "commands_5"),
            command("200 commands", "commands_200"),
        ],
    );
    assert_show(&[few, many, bare_few, bare_many, sections, most], small::VALUES);
    assert_agree(&[five, two_hundred], &["force: true"]);
    let ratio = |more: &Cost, fewer: &Cost| more.instructions / fewer.instructions;
    let each = |more: &Cost, fewer: &Cost| (more.kib - fewer.kib) / (240.0 - 24.0);
    ceiling::print(&[
        ("instructions at 240 settings / at 24", ratio(many, few), 10.0),
        ("the same without the scan", ratio(bare_many, bare_few), 10.0),
        ("KiB for each further setting", each(many, few), 0.6),
        ("the same without the scan", each(bare_many, bare_few), 0.6),
        ("instructions at 200 commands / at 5", ratio(two_hundred, five), 1.2),
    ]);
}
