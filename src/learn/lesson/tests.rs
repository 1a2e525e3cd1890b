use super::{Lesson, Step, Task};
use crate::analysis::{Analysis, evaluate};
use crate::design::number::evenly_spaced;
use crate::design::{Design, Units};
use crate::learn::Readout;
use crate::model::tube::crossings;
use crate::model::{Missing, Solver};

const USER_LESSON: &str = include_str!("../../../tests/data/format-1/library/lessons/own.ron");

fn built_in() -> Vec<Lesson> {
    Lesson::all(None, &mut Vec::new()).into_iter().map(|entry| entry.item).collect()
}

fn read(design: &Design, path: &str) -> Result<f64, Missing> {
    Readout::at(path, design).unwrap().value(&Analysis::new(design.clone()))
}

#[test]
fn each_lesson_has_a_prediction_and_ends_in_a_challenge_that_starts_unmet_and_can_be_solved() {
    let lessons = built_in();
    assert!(lessons.len() >= 7);
    for lesson in lessons {
        assert!(
            lesson.steps.iter().any(|step| matches!(step.task, Task::Predict { .. })),
            "{}",
            lesson.title
        );
        let last = lesson.steps.last().unwrap();
        let Task::Challenge { goals, solution, hints, .. } = &last.task else { panic!("{}", lesson.title) };
        let passes =
            |design: &Design| goals.iter().all(|goal| goal.is_met_by(read(design, &goal.readout.path())));
        assert!(
            !passes(&last.design) && passes(solution.as_ref().unwrap()) && !hints.is_empty(),
            "{}",
            lesson.title
        );
        assert_eq!(lesson.warnings(Units::Metric), [""; 0], "{}", lesson.title);
    }
}

/// Runs the trial of a built-in prediction. Returns the text of each choice, and whether the model bears it out.
///
/// Every prediction needs an arm here.
fn judge_choices(lesson: &Lesson, step: &Step) -> Vec<(&'static str, bool)> {
    let start = &step.design;
    let changed = |path: &str, value: f64| {
        let mut design = start.clone();
        start.parameter(path).unwrap().set(&mut design, value);
        design
    };
    let ratio = |trial: &Design, path: &str| read(trial, path).unwrap() / read(start, path).unwrap();
    let is_about = |value: f64, expected: f64| (value / expected - 1.0).abs() < 0.05;

    match (lesson.title.as_str(), step.title.as_str()) {
        ("Why a one-sided drill needs pads", "All teeth on one side") => {
            let force_ratio = ratio(&changed("head.teeth.2.angle_deg", 0.0), "resultant_n");
            vec![
                ("It falls: the head is simpler", force_ratio < 0.95),
                ("It stays: the chips are the same", is_about(force_ratio, 1.0)),
                ("It more than doubles", force_ratio > 2.0),
            ]
        }
        ("Where the pads may sit", "Too far") => {
            let trial = changed("head.pads.1.angle_deg", 115.0);
            let margin_deg = |design: &Design| read(design, "support_margin_deg").unwrap();
            // A head that tips has no pad loads.
            let pad_2_share = |design: &Design| {
                let load_1_n = read(design, "pads.1.load_n").ok()?;
                let load_2_n = read(design, "pads.2.load_n").ok()?;
                Some(load_2_n / (load_1_n + load_2_n))
            };
            let imbalance_before = (pad_2_share(start).unwrap() - 0.5).abs();
            let share = pad_2_share(&trial);
            vec![
                ("The head tips off its pads", margin_deg(start) > 0.0 && margin_deg(&trial) < 0.0),
                (
                    "The pads share the load more evenly",
                    share.is_some_and(|share| (share - 0.5).abs() < imbalance_before),
                ),
                ("Pad 2 takes most of the load", share.is_some_and(|share| share > 0.5)),
            ]
        }
        ("Why holes run off", "The tube sags") => {
            let up_um = read(&changed("process.tool_speed_share", 1.0), "drift.up_um").unwrap();
            vec![
                ("It sinks", up_um < -1.0),
                ("It stays straight", up_um.abs() <= 1.0),
                ("It climbs", up_um > 1.0),
            ]
        }
        ("Why holes run off", "A support off the axis") => {
            let up_um = read(&changed("machine.seal.offset_up_um", 50.0), "drift.up_um").unwrap();
            vec![
                ("Up, by about 50 µm", (0.0..100.0).contains(&up_um)),
                ("Up, by much more", up_um >= 100.0),
                ("Down, by much more", up_um <= -100.0),
            ]
        }
        ("How the pads widen the hole", "A softer steel") => {
            let trial = changed("material.yield_mpa", 0.5 * start.material.yield_mpa);
            let depth_ratio = ratio(&trial, "hole.plastic_um");
            vec![
                ("A little deeper", (1.0..1.5).contains(&depth_ratio)),
                ("Twice as deep", is_about(depth_ratio, 2.0)),
                ("Four times as deep", is_about(depth_ratio, 4.0)),
            ]
        }
        ("Why depth and feed tilt the head", "Twice the feed") => {
            let trial = changed("process.feed_mm_per_rev", 2.0 * start.process.feed_mm_per_rev);
            let oversize_ratio = ratio(&trial, "hole.oversize_um");
            vec![
                ("Less than double it", oversize_ratio < 1.9),
                ("Double it", is_about(oversize_ratio, 2.0)),
                ("More than treble it", oversize_ratio > 3.0),
            ]
        }
        ("Why frequencies move with depth", "Down the hole") => {
            let mut frequencies_hz = Vec::new();
            for depth_mm in evenly_spaced([0.0, start.process.hole_length_mm], 21) {
                frequencies_hz.push(read(&changed("process.depth_mm", depth_mm), "bending_hz.1").unwrap());
            }
            let is_constant = frequencies_hz.iter().all(|hz| is_about(*hz, frequencies_hz[0]));
            // This leaves one entry for each stretch over which the frequency rises or falls.
            let mut rises: Vec<bool> = frequencies_hz.windows(2).map(|pair| pair[1] > pair[0]).collect();
            rises.dedup();
            vec![
                ("It stays: the tube is no longer", is_constant),
                ("It rises, and then falls", rises == [true, false]),
                ("It falls all the way", rises == [false]),
            ]
        }
        ("Spiralling and the speed plan", "A little faster") => {
            let crossing_depths_mm = |design: &Design| -> Vec<f64> {
                let modes = Solver::default().modes(design).unwrap();
                crossings(design, &modes).iter().map(|crossing| crossing.depth_mm).collect()
            };
            let before_mm = crossing_depths_mm(start);
            let after_mm = crossing_depths_mm(&changed("process.speed_rpm", 700.0));
            let all_remain = !before_mm.is_empty() && after_mm.len() == before_mm.len();
            let shifts_mm: Vec<f64> =
                after_mm.iter().zip(&before_mm).map(|(after, before)| after - before).collect();
            vec![
                ("They go away", after_mm.is_empty()),
                ("They move deeper", all_remain && shifts_mm.iter().all(|shift_mm| *shift_mm > 1.0)),
                (
                    "They stay where they are",
                    all_remain && shifts_mm.iter().all(|shift_mm| shift_mm.abs() <= 1.0),
                ),
            ]
        }
        ("Lobes and the third pad", "Add a third pad") => {
            let count_ratio = ratio(&changed("head.pads.3.angle_deg", 210.0), "growing_patterns");
            vec![
                ("Yes: most patterns stop growing", count_ratio < 0.5),
                ("It makes no difference", count_ratio == 1.0),
                ("No: evenly spread pads hold best", count_ratio > 1.0),
            ]
        }
        ("Where a pad wears", "Deeper in the hole") => {
            let pressure_ratio = ratio(&changed("process.depth_mm", 1000.0), "contact.1.mean_mpa");
            vec![
                ("It stays: the load is the same", is_about(pressure_ratio, 1.0)),
                ("It falls: the pad beds in", pressure_ratio < 0.95),
                ("It more than doubles", pressure_ratio > 2.0),
            ]
        }
        ("Oil and chips", "Twice the flow") => {
            let trial = changed("oil.flow_l_per_min", 2.0 * read(start, "oil.flow_l_per_min").unwrap());
            let pressure_ratio = ratio(&trial, "oil.least_pressure_mpa");
            vec![
                ("It stays: the passages are the same", is_about(pressure_ratio, 1.0)),
                ("It doubles", is_about(pressure_ratio, 2.0)),
                ("It more than trebles", pressure_ratio > 3.0),
            ]
        }
        ("Why pad 2 is opposite the tooth", "Ten degrees further") => {
            let trial = changed("head.pads.2.angle_deg", 190.0);
            let added_gain =
                read(&trial, "lobe_gain_log10").unwrap() - read(start, "lobe_gain_log10").unwrap();
            vec![
                ("Nothing: the pads still hold the head", added_gain < 1.0),
                ("Lobes grow", added_gain >= 1.0),
                ("The head tips off its pads", read(&trial, "support_margin_deg").unwrap() < 0.0),
            ]
        }
        ("Chatter and the damper", "Slow down") => {
            let trial = changed("process.speed_rpm", start.process.speed_rpm / 2.0);
            let [tone_ratio, swing_ratio] =
                ["torsion_hz.1", "chatter_swing_nm"].map(|path| ratio(&trial, path));
            vec![
                ("The tone is half as high", is_about(tone_ratio, 0.5)),
                ("The swing of torque is half as large", is_about(swing_ratio, 0.5)),
                ("Nothing", is_about(tone_ratio, 1.0) && is_about(swing_ratio, 1.0)),
            ]
        }
        (lesson, step) => {
            panic!("“{lesson}”, “{step}”: say in `judge_choices` how the model decides this prediction")
        }
    }
}

#[test]
fn each_answer_key_marks_the_only_choice_that_the_model_bears_out() {
    for lesson in built_in() {
        for step in &lesson.steps {
            let Task::Predict { choices, answer, .. } = &step.task else { continue };
            let analysis = Analysis::new(step.design.clone());
            let texts: Vec<String> = choices.iter().map(|choice| choice.fill(&analysis).0).collect();
            let key: Vec<(&str, bool)> =
                texts.iter().enumerate().map(|(index, text)| (text.as_str(), index == *answer)).collect();
            assert_eq!(
                key,
                judge_choices(&lesson, step),
                "the key and the model differ in “{}”",
                lesson.title
            );
        }
    }
}

#[test]
fn no_lesson_names_a_colour_since_the_themes_differ() {
    for lesson in built_in() {
        let source = lesson.source.to_lowercase();
        let words: Vec<&str> = source.split(|letter: char| !letter.is_alphabetic()).collect();
        for colour in ["black", "white", "grey", "red", "green", "blue", "orange", "yellow", "purple"] {
            assert!(!words.contains(&colour), "{}: {colour}", lesson.title);
        }
    }
}

#[test]
fn a_format_1_lesson_opens_whole_and_quotes_the_model() {
    let lesson = Lesson::from_ron(USER_LESSON).unwrap();
    let mut design = Design::default_preset();
    design.process.depth_mm = 500.0;
    let oversize =
        |design: &Design| format!("{:.1}\u{a0}µm", evaluate(design).unwrap().hole.unwrap().oversize_um);
    let before = oversize(&design);
    design.process.feed_mm_per_rev = 0.1;
    let (text, missing) = lesson.steps[0].text.fill(&Analysis::new(Design::default_preset()));
    assert_eq!(text, format!("It is {before}, or {}.\n\nBraces: {{}}.", oversize(&design)));
    assert!(missing.is_empty() && lesson.warnings(Units::Metric).is_empty());
    assert_eq!(lesson.steps.iter().map(|step| step.texts().len()).collect::<Vec<_>>(), [1, 5, 3]);

    let inline = format!("Inline({})", include_str!("../../../tests/data/format-1/long-bar.ron"));
    let lesson = Lesson::from_ron(&USER_LESSON.replace(r#"Preset("bta-17.75")"#, &inline)).unwrap();
    assert_eq!(lesson.steps[0].design.tube.length_mm, 3340.0);
}

#[test]
fn a_lesson_keeps_the_preset_of_its_own_format() {
    let design_of = |format: &str, preset: &str| {
        let text = USER_LESSON.replace("format: 1", format).replace("bta-17.75", preset);
        Lesson::from_ron(&text).unwrap().steps[0].design.clone()
    };
    assert!(design_of("format: 2", "bta-17.75").wall.bearing.is_none());
    assert!(design_of("format: 3", "bta-17.75").wall.bearing.is_some());
    assert_eq!(design_of("format: 2", "alloy-steel-38").head.pads.len(), 3);
    assert_eq!(design_of("format: 3", "alloy-steel-38").head.pads.len(), 2);
}

#[test]
fn an_invalid_lesson_is_refused_with_its_place() {
    for (good, bad, words) in [
        ("format: 1", "format: 4", "format 4 is newer"),
        ("readouts:", "readout:", "line 17: unknown key `readout`; did you mean `readouts`?"),
        ("[Head, ", "[Haed, ", "line 15: unknown choice `Haed`; did you mean `Head`?"),
        ("bta-17.75", "bta", "design: there is no preset “bta”"),
        (": 500", ": 5000", "set: process.depth_mm"),
        (": 500", ": [500]", "line 6: "),
        ("(0.02, 0.2)", "(0.2, 0.02)", "ranges.process.feed_mm_per_rev: give the lower end first"),
        (
            "{hole.oversize_um}",
            "{hole.oversize}",
            "steps.1.text: {hole.oversize}: this design has no parameter or result",
        ),
        ("{{}}", "{", "steps.1.text: the brace"),
        ("\"model.tilt\"]", "\"model.tlit\"]", "steps.1.controls.2: model.tlit: there is no such parameter"),
        ("PadContact(2)", "PadContact(0)", "steps.2.views.1: there is no pad 0"),
        ("[PadContact(2)]", "[]", "steps.2.views: there are 0; there must be from 1 to 2"),
        ("answer: 2", "answer: 3", "steps.2.task.answer: there is no choice 3"),
        (
            "AtMost(\"hole.oversize_um\", 15)",
            "AtMost(\"hole.oversize_um\", NaN)",
            "steps.3.task.goals.1: the limit",
        ),
        (
            "solution: {\"process.feed_mm_per_rev\"",
            "solution: {\"process.speed_rpm\"",
            "steps.3.task.solution: the student cannot",
        ),
    ] {
        assert!(USER_LESSON.contains(good), "{good}");
        let message = Lesson::from_ron(&USER_LESSON.replace(good, bad)).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_broken_lesson_is_told_by_its_steps_and_a_design_that_quotes_some_is_not() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("file.ron");
    for (text, is_lesson) in [
        (USER_LESSON, true),
        ("(format: 3, steps: [(title: \"Never closed", true),
        ("(format: 3, notes: \"steps: [\", /* steps: [ */)", false),
    ] {
        std::fs::write(&path, text).unwrap();
        assert_eq!(Lesson::is_meant_by(&path), is_lesson, "{text}");
    }
}

#[test]
fn a_challenge_that_is_already_met_or_not_solved_gets_a_warning() {
    let warnings = |limit: &str| {
        Lesson::from_ron(&USER_LESSON.replace("um\", 15)", limit)).unwrap().warnings(Units::Metric).concat()
    };
    assert_eq!(warnings("um\", 99)"), "steps.3.task.goals: the starting design meets them all");
    assert!(warnings("um\", 1)").starts_with("steps.3.task.solution: hole.oversize_um is "));
}
