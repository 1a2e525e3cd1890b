//! The examples that `--help` ends with.

/// A command's help shows the examples of that command. The program's help shows the first `MAIN_HELP_COUNT`.
const EXAMPLES: &[&str] = &[
    "long-bar",
    "new --diameter-mm 38 --length-mm 1200 --material 42CrMo4 --out mine.ron",
    "eval bta-17.75 --set head.pads.2.angle_deg=200",
    "sweep bta-17.75 --vary process.depth_mm=0:1000:11",
    "spiralling long-bar",
    "optimize bta-17.75 --out tuned.ron",
    "plot tuned.ron map --out map.png",
    "report tuned.ron --out tuned.pdf",
    "new --diameter-in 1.5 --length-in 48 --material 4140 --tolerance +0.003/0 --turning tool --units inch --out mine.ron",
    "new --diameter-mm 25.4 --length-mm 1500 --material 17-4PH --machine lathe-3 --out job.ron",
    "new --diameter-mm 50 --length-mm 900 --material EN19 --like mine.ron --tube 43/31 --tube-length-mm 2000 --out fifty.ron",
    "new --diameter-mm 80 --length-mm 1200 --material S355 --prebore-mm 60 --out counterbore.ron",
    "family alloy-steel-38 --diameters-mm 30:50:2 --out heads",
    "eval alloy-steel-38 --set machine.limits.max_power_kw=15 --set machine.limits.max_pressure_mpa=60bar",
    "optimize alloy-steel-38 --objective pad-load --out balanced.ron",
    "eval tuned.ron --json",
    "eval bta-17.75 --units inch",
    "sweep bta-17.75 --vary head.pads.1.angle_deg=70:110:41 --vary head.pads.2.angle_deg=160:220:61",
    "lobes gun-drill --set process.depth_mm=100",
    "spiralling long-bar --set spiralling.multiples=3,5,7 --set spiralling.clearance_percent=5",
    "spiralling bta-17.75 --set oil.density_kg_m3=870 --set model.thrust_softens=true",
    "straightness bta-17.75 --set process.turning=tool --set machine.seal.offset_side_um=100",
    "chatter long-bar",
    "contact bta-17.75 --set process.depth_mm=500",
    "optimize bta-17.75 --objective even-loads --vary head.pads.2.angle_deg=160:220 --out even.ron",
    "plot bta-17.75 hole-diameter --against process.feed_mm_per_rev --units inch --out hole.svg",
    "report bta-17.75 --units inch --out sheet.pdf",
    "export bta-17.75 --out head.dxf",
    "export mine.ron --out head.stl",
    "link mine.ron",
    "link bta-17.75 --set head.pads.1.angle_deg=103",
    "diagnose alloy-steel-38 --lobes 5 --depth-mm 600",
    "diagnose long-bar --tone-hz 1180",
    "diagnose bta-17.75 --set process.turning=tool --drift-mm-per-m 1.5",
    "diagnose bta-17.75 --worn-pad 2 --worn-at trailing",
    "roundness bore.xyz",
    "fit-roundness mine.ron near.csv far.csv --depths-mm 200,900 --out fitted.ron",
    "monitor long-bar memo.m4a",
    "monitor long-bar - --rate-hz 20000",
    "inspect entrance.csv",
    "inspect logger.txt --header-row 12 --separator tab --decimal-mark comma --time-column 2",
    "fit-entrance bta-17.75 entrance.csv --thrust Fz --torque Mz --out fitted.ron",
    "fit-vibration long-bar tube.wav --sensor-mm 470 --out fitted.ron",
    "fit-holes bta-17.75 holes.csv --out fitted.ron",
    "fit-holes bta-17.75 inspection.xlsx --sheet Bores --out fitted.ron",
    "fit-load long-bar --torque-nm 210 --out calibrated.ron",
    "fit-load mine.ron --power-kw 7.5 --out calibrated.ron",
    "validate",
    "lesson burnishing",
    "lesson burnishing --source > mine.ron",
    "grade links.txt > marks.csv",
    "grade links.csv --exercise homework.ron --decimal-comma",
    "presets",
    "presets --out tools.csv",
    "parameters long-bar",
    "completions bash > ~/.local/share/bash-completion/completions/bta-studio",
    "completions zsh > ~/.zfunc/_bta-studio",
    "completions fish > ~/.config/fish/completions/bta-studio.fish",
    // The script opens with `using`, which PowerShell allows only at the top of a file, so it cannot be appended.
    "completions powershell | Out-String | Invoke-Expression",
    "install-desktop",
];
const MAIN_HELP_COUNT: usize = 8;

fn examples_text<'a>(examples: impl IntoIterator<Item = &'a str>) -> String {
    let mut text = "Examples:".to_owned();
    for example in examples {
        text += "\n  bta-studio ";
        text += example;
    }
    text
}

/// Adds the examples to the help of the program and of each of its commands.
pub fn add_to_help(program: clap::Command) -> clap::Command {
    let main_examples = examples_text(EXAMPLES.iter().copied().take(MAIN_HELP_COUNT));
    program.after_help(main_examples).mut_subcommands(|command| {
        let is_for_command = |example: &&str| example.split(' ').next() == Some(command.get_name());
        let command_examples = examples_text(EXAMPLES.iter().copied().filter(is_for_command));
        command.after_help(command_examples)
    })
}

#[cfg(test)]
mod tests {
    use super::EXAMPLES;
    use crate::cli::command_line;

    #[test]
    fn every_command_has_an_example_and_every_example_parses() {
        let command_of = |example: &str| {
            let words = example.split(' ').take_while(|word| !word.starts_with(['>', '|']));
            let matches = command_line().try_get_matches_from(["bta-studio"].into_iter().chain(words));
            matches.unwrap_or_else(|error| panic!("{example}: {error}")).subcommand_name().map(str::to_owned)
        };
        let shown: Vec<String> = EXAMPLES.iter().copied().filter_map(command_of).collect();
        for command in command_line().get_subcommands().map(clap::Command::get_name) {
            assert!(shown.iter().any(|name| name == command), "{command}");
        }
    }
}
