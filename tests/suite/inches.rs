//! `--units inch` on the commands that print a table.

use crate::{answer, assert_near, program};

/// What the program prints when it runs in a folder that holds `holes.csv`.
fn printed(arguments: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("holes.csv"), "depth,diameter\n50,17.762\n500,17.77\n").unwrap();
    answer(program().current_dir(&folder).args(arguments.split(' ')).output().unwrap())
}

const COMMANDS: [&str; 7] = [
    "eval long-bar",
    "lobes gun-drill",
    "spiralling long-bar",
    "optimize bta-17.75 --out best.ron",
    "fit-holes bta-17.75 holes.csv --out fitted.ron",
    "sweep long-bar --vary process.depth_mm=0:254:2",
    "lesson where-pads-sit",
];

#[test]
fn no_metric_unit_is_left_in_a_table_and_json_stays_metric() {
    let has_metric_unit = |text: &str| {
        text.split(|letter: char| !letter.is_alphanumeric())
            .any(|word| ["mm", "µm", "um", "MPa", "N"].contains(&word))
    };
    for command in COMMANDS {
        let inch = printed(&format!("{command} --units inch"));
        // The design's name in the title, and the path in an alert's first line, may contain metric units.
        let title_lines = if command.starts_with("sweep") { 0 } else { 1 };
        let table: Vec<&str> = inch.lines().skip(title_lines).filter(|line| !line.contains("] ")).collect();
        assert!(has_metric_unit(&printed(command)), "{command}");
        assert!(!has_metric_unit(&table.join("\n")), "{command}:\n{inch}");
        assert_eq!(printed(&format!("{command} --units inch --json")), printed(&format!("{command} --json")));
    }
}

#[test]
fn the_numbers_are_converted() {
    let last_row = |units: &str| -> Vec<f64> {
        let table = printed(&format!("sweep long-bar --vary process.depth_mm=0:254:2 --units {units}"));
        table.lines().last().unwrap().split(',').filter_map(|cell| cell.parse().ok()).collect()
    };
    let [metric, inch] = ["metric", "inch"].map(last_row);
    assert_near(inch[0], 10.0, 1e-12);
    assert_near(25.4 * inch[1], metric[1], 1e-12);
    assert!(printed("eval bta-17.75 --units inch").contains("Hole diameter    0.69939 in (+0.57 thou)"));
    assert!(printed("parameters bta-17.75 --units inch").contains("0.69882 in"));
}
