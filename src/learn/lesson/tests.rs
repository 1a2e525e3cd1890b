use super::{Lesson, Step, Task};
use crate::analysis::{Analysis, evaluate};
use crate::design::{Design, Units};
use crate::learn::Readout;
use crate::model::Missing;

const OWN: &str = include_str!("../../../tests/data/format-1/library/lessons/own.ron");

fn built_in() -> Vec<Lesson> {
    Lesson::all(None, &mut Vec::new()).into_iter().map(|entry| entry.item).collect()
}

fn read(design: &Design, path: &str) -> Result<f64, Missing> {
    Readout::at(path, design).unwrap().value(&Analysis::new(design.clone()))
}

#[test]
fn each_lesson_asks_for_a_prediction_and_ends_in_a_challenge_that_the_start_fails_and_the_solution_passes() {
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
        assert!(!passes(&last.design) && passes(solution) && !hints.is_empty(), "{}", lesson.title);
        assert_eq!(lesson.doubts(Units::Metric), [""; 0], "{}", lesson.title);
    }
}

#[test]
fn the_model_bears_out_each_right_answer() {
    let lessons = built_in();
    let ratio = |lesson: usize, path: &str, value: f64| {
        let step: &Step =
            lessons[lesson].steps.iter().find(|step| matches!(step.task, Task::Predict { .. })).unwrap();
        let mut tried = step.design.clone();
        step.against.parameter.set(&mut tried, value);
        read(&tried, path).unwrap() / read(&step.design, path).unwrap()
    };
    assert!(ratio(0, "resultant_n", 0.0) > 2.0);
    assert!(ratio(1, "support_margin_deg", 115.0) < 0.0);
    assert!((ratio(2, "hole.plastic_um", 450.0) - 4.0).abs() < 0.2);
    assert!(ratio(3, "hole.oversize_um", 0.12) > 3.0);
    assert!(ratio(4, "bending_hz.1", 360.0) > 1.0 && ratio(4, "bending_hz.1", 1000.0) < 1.0);
    assert!(ratio(5, "crossings", 700.0) == 1.0 && ratio(5, "first_crossing_mm", 700.0) > 1.0);
    assert!(ratio(6, "growing_patterns", 210.0) < 0.5);
}

#[test]
fn a_format_1_lesson_opens_whole_and_quotes_the_model() {
    let lesson = Lesson::from_ron(OWN).unwrap();
    let mut design = Design::default_preset();
    design.process.depth_mm = 500.0;
    let oversize =
        |design: &Design| format!("{:.1}\u{a0}µm", evaluate(design).unwrap().hole.unwrap().oversize_um);
    let before = oversize(&design);
    design.process.feed_mm_per_rev = 0.1;
    let (text, missing) = lesson.steps[0].text.fill(&Analysis::new(Design::default_preset()));
    assert_eq!(text, format!("It is {before}, or {}.\n\nBraces: {{}}.", oversize(&design)));
    assert!(missing.is_empty() && lesson.doubts(Units::Metric).is_empty());
    assert_eq!(lesson.steps.iter().map(|step| step.texts().len()).collect::<Vec<_>>(), [1, 5, 3]);

    let inline = format!("Inline({})", include_str!("../../../tests/data/format-1/long-bar.ron"));
    let lesson = Lesson::from_ron(&OWN.replace(r#"Preset("bta-17.75")"#, &inline)).unwrap();
    assert_eq!(lesson.steps[0].design.tube.length_mm, 3340.0);
}

#[test]
fn a_faulty_lesson_is_refused_with_its_place() {
    for (good, bad, words) in [
        ("format: 1", "format: 2", "format 2 is newer"),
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
        assert!(OWN.contains(good), "{good}");
        let message = Lesson::from_ron(&OWN.replace(good, bad)).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
}

#[test]
fn a_challenge_that_is_already_met_or_not_solved_is_doubted() {
    let doubts = |limit: &str| {
        Lesson::from_ron(&OWN.replace("um\", 15)", limit)).unwrap().doubts(Units::Metric).concat()
    };
    assert_eq!(doubts("um\", 99)"), "steps.3.task.goals: the starting design meets them all");
    assert!(doubts("um\", 1)").starts_with("steps.3.task.solution: hole.oversize_um is "));
}
