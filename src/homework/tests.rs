use super::hand_ins::HandInError;
use super::marks::{Answer, FlagCode};
use super::*;
use crate::analysis::Analysis;
use crate::design::{Design, Parameter, Units};
use crate::figure::FigureKind;
use crate::learn::lesson::{ChallengeGoal, Lesson, Task};
use crate::learn::{Readout, View};
use crate::link::{Link, StepState};

fn exercise() -> Exercise {
    let readout = Readout::at("hole.oversize_um", &Design::default_preset()).unwrap();
    Exercise {
        title: "Week 3: \"size\"".to_owned(),
        text: "Keep {it} small.\nC:\\ is no path.".to_owned(),
        controls: vec![(Parameter::feed(), 0.043217)],
        views: vec![View::of(FigureKind::named("pad-contact"))],
        goals: vec![ChallengeGoal { readout, limit: 12.0, is_upper_limit: true }],
        hints: "Press less hard.\n\n".to_owned(),
        shares_solution: false,
    }
}

fn lesson() -> Lesson {
    exercise().lesson(&Design::default_preset()).unwrap()
}

/// Every hand-in claims to have met the goals.
fn hand_in(lesson: &Lesson, name: &str, changes: &[(&str, f64)]) -> String {
    let mut design = lesson.steps[0].design.clone();
    for (path, value) in changes {
        design.parameter(path).unwrap().set(&mut design, *value);
    }
    let mut link = exercise_link(lesson, 0).handed_in_by(name);
    let design = (!changes.is_empty()).then_some(design);
    link.lesson.as_mut().unwrap().steps =
        vec![StepState { design, hints: 1, is_done: true, ..StepState::default() }];
    format!("https://example.org/studio/{}", link.fragment().unwrap())
}

fn with_feed(name: &str, feed: f64) -> String {
    hand_in(&lesson(), name, &[("process.feed_mm_per_rev", feed)])
}

fn marks_of(text: &str) -> Marks {
    mark(text, None, Units::Metric, &|_| Some(())).unwrap()
}

fn codes(row: &MarkRow) -> Vec<FlagCode> {
    row.flags.iter().map(|flag| flag.code).collect()
}

#[test]
fn an_exercise_keeps_its_text_and_a_withheld_solution_is_not_in_its_link() {
    let received = |exercise: &Exercise| {
        let lesson = exercise.lesson(&Design::default_preset()).unwrap();
        Link::parse_with_lesson(&exercise_link(&lesson, 0).fragment().unwrap()).unwrap().1.unwrap()
    };
    let withheld = received(&exercise());
    let step = &withheld.steps[0];
    assert_eq!((withheld.title.as_str(), &step.design), ("Week 3: \"size\"", &Design::default_preset()));
    assert_eq!(step.text.fill(&Analysis::new(step.design.clone())).0, "Keep {it} small.\n\nC:\\ is no path.");
    assert!(matches!(&step.task, Task::Challenge { solution: None, hints, .. } if hints.len() == 1));
    assert!(!withheld.source.contains("43217"));

    let shared = received(&Exercise { shares_solution: true, ..exercise() });
    let Task::Challenge { solution: Some(solution), .. } = &shared.steps[0].task else { panic!() };
    assert_eq!(solution.process.feed_mm_per_rev, 0.043217);
    assert!(shared.warnings(Units::Metric).is_empty() && shared.source.contains("43217"));

    let error = Exercise { goals: Vec::new(), ..exercise() }.lesson(&Design::default_preset()).unwrap_err();
    assert_eq!(error.to_string(), "it needs a goal");
}

#[test]
fn goals_are_judged_again_and_each_kind_of_cheating_is_flagged() {
    let eased = Lesson::from_ron(&lesson().source.replace("um\", 12)", "um\", 99)")).unwrap();
    let renamed =
        Exercise { title: "Week 2".to_owned(), ..exercise() }.lesson(&Design::default_preset()).unwrap();
    let links = [
        hand_in(&eased, "Eased", &[("process.feed_mm_per_rev", 0.1)]),
        with_feed("Honest", 0.04),
        with_feed("Wrong", 0.09),
        hand_in(
            &lesson(),
            "Harder steel",
            &[("process.feed_mm_per_rev", 0.085), ("material.yield_mpa", 1500.0)],
        ),
        with_feed("Twin 1", 0.03),
        with_feed("Cut off", 0.04)[..900].to_owned(),
        with_feed("Twin 2", 0.03),
        hand_in(&lesson(), "Idle", &[]),
        hand_in(&renamed, "Late", &[("process.feed_mm_per_rev", 0.04)]),
        Link::new(Design::default_preset(), "Design", None).fragment().unwrap(),
        with_feed("wrong", 0.035),
    ];
    let marks = marks_of(&links.join("\n"));
    let found: Vec<_> =
        marks.rows.iter().map(|row| (row.work.as_ref().map(Work::met_count), codes(row))).collect();
    use FlagCode::*;
    assert_eq!(
        found,
        [
            (Some(0), vec![ChangedExercise]),
            (Some(1), vec![]),
            (Some(0), vec![SameName]),
            (Some(0), vec![ControlNotAllowed]),
            (Some(1), vec![Identical]),
            (None, vec![BrokenLink]),
            (Some(1), vec![Identical]),
            (Some(0), vec![Untouched]),
            (None, vec![OtherExercise]),
            (None, vec![NoName, OtherExercise]),
            (Some(1), vec![SameName]),
        ]
    );
    assert_eq!(marks.rows[4].flags_text(), "identical answers on line 7");

    let mut design = Design::default_preset();
    design.process.feed_mm_per_rev = 0.04;
    let work = marks.rows[1].work.as_ref().unwrap();
    assert_eq!(work.goals[0].value, Analysis::new(design).result("hole.oversize_um").ok());
    assert_eq!((&work.answers[..], work.hints), (&[Answer::Number(0.04)][..], 1));

    // Alone, a changed exercise shows only against the one that was set.
    assert_eq!(codes(&marks_of(&links[0]).rows[0]), []);
    let against_original = mark(&links[0], Some(&lesson()), Units::Metric, &|_| Some(())).unwrap();
    assert_eq!(codes(&against_original.rows[0]), [ChangedExercise]);
}

#[test]
fn links_are_found_in_lists_tables_and_mails() {
    let [first, second] = [with_feed("A", 0.04), with_feed("B", 0.05)];
    let wrapped = |link: &str, quote: &str| {
        let lines: Vec<String> = link
            .as_bytes()
            .chunks(72)
            .map(|line| format!("{quote}{}", String::from_utf8_lossy(line)))
            .collect();
        lines.join("\r\n")
    };
    for text in [
        format!("\u{feff}{first}\r\n\r\n{second}"),
        format!("{first} {second}\r"),
        format!("Name;Link;Late\n\"Doe, A\";{first};no\nB;\"{second}\";yes\n"),
        format!(
            "Hello,\n{}\nThanks\nA\n\nFrom: B\nHere it is:\n{}\n",
            wrapped(&first, ""),
            wrapped(&second, "> ")
        ),
        format!(
            "<a href=\"{first}\">{first}</a>\nhttps://filter.example/?url={}&data=1",
            second.replace('#', "%23")
        ),
    ] {
        let marks = marks_of(&text);
        let rows: Vec<_> = marks.rows.iter().map(|row| (row.name.as_str(), row.flags_text())).collect();
        assert_eq!(rows, [("A", String::new()), ("B", String::new())], "{}", &text[..40]);
    }

    let marks = marks_of(&format!("A,{first}\nC,\nD,{}\n", &second[..300]));
    let rows: Vec<_> = marks.rows.iter().map(|row| (row.line, row.name.as_str(), codes(row))).collect();
    assert_eq!(
        rows,
        [(1, "A", vec![]), (2, "C", vec![FlagCode::BrokenLink]), (3, "D", vec![FlagCode::BrokenLink])]
    );

    let names = |text: &str| marks_of(text).rows.into_iter().map(|row| row.name).collect::<Vec<_>>();
    let cut_off = &second[..300];
    for (text, expected) in [
        (format!("Zeit;Student;Abgabe\nA;1;{first}\nC;;\nD;;\n"), &["A", "C", "D"][..]),
        (format!("Curley,,\nA,\"One sentence.\nAnd \"\"another\"\".\",{first}\n"), &["Curley", "A"]),
        (format!("A,\"{}\"\nB,{second}", wrapped(&first, "")), &["A", "B"]),
        (
            format!("{} Thanks, A\n{}", wrapped(&first, ""), wrapped(&second, "").replace('\r', "=\r")),
            &["A", "B"],
        ),
        (
            format!("{first}<https://filter.example/?url={}&d=1> page#video", first.replace('#', "%23")),
            &["A"],
        ),
        (format!("Ann\n{first}\nBob\n{second}"), &["A", "B"]),
        (format!("{first}\n{cut_off}\nBob\n"), &["A", "", "Bob"]),
    ] {
        assert_eq!(names(&text), expected, "{}", &text[..40]);
    }

    let refusal = |text: &str| mark(text, None, Units::Metric, &|_| Some(())).unwrap_err();
    assert!(matches!(refusal("depth,diameter\n1,2"), HandInError::NoLink));
    assert!(matches!(refusal(&"#v1.a\n".repeat(2001)), HandInError::TooMany));
}

#[test]
fn the_first_guess_is_marked_and_a_value_past_its_range_is_flagged() {
    let lesson = &Lesson::built_in()[0].item;
    let mut design = lesson.steps[3].design.clone();
    design.head.teeth[1].outer_radius_ratio = 0.85;
    let mut link = exercise_link(lesson, 0).handed_in_by("A");
    let place = link.lesson.as_mut().unwrap();
    assert_eq!((place.name.as_str(), &place.source), ("why-pads", &None));
    place.steps = vec![StepState::default(); 4];
    place.steps[2] = StepState { guess: Some(2), first_guess: Some(0), ..StepState::default() };
    place.steps[3].design = Some(design);

    let marks = marks_of(&link.fragment().unwrap());
    assert_eq!(marks.rows[0].work.as_ref().unwrap().answers[0], Answer::Text("A, wrong".to_owned()));
    assert_eq!(codes(&marks.rows[0]), [FlagCode::OutOfRange]);
}

#[test]
fn names_stay_text_in_the_csv_file() {
    let names = ["=1+1", "Ωμέγα, \"B\"\nC", "@x"];
    let links: Vec<String> =
        names.iter().zip([0.03, 0.04, 0.05]).map(|(name, feed)| with_feed(name, feed)).collect();
    let file = marks_of(&links.join("\n")).csv_file(false).unwrap();
    let mut reader = csv::Reader::from_reader(file.as_slice());
    let header = reader.headers().unwrap().clone();
    assert_eq!((&header[2], &header[3]), ("Feed [mm/rev]", "Oversize ≤ 12 [µm]"));
    let read: Vec<String> = reader.records().map(|record| record.unwrap()[0].to_owned()).collect();
    assert_eq!(read, ["'=1+1", "Ωμέγα, \"B\" C", "'@x"]);
}

#[test]
fn a_released_link_from_a_built_in_lesson_is_marked_step_by_step() {
    let marks = marks_of(include_str!("../../tests/data/link-1/lesson.txt"));
    let work = marks.rows[0].work.as_ref().unwrap();
    assert_eq!(
        (marks.exercise.as_str(), work.hints, work.met_count()),
        ("How the pads widen the hole", 1, 0)
    );
    assert_eq!(work.answers[0], Answer::Text("B, wrong".to_owned()));
    assert_eq!((marks.questions.len(), codes(&marks.rows[0])), (work.answers.len(), vec![FlagCode::NoName]));
}

#[test]
fn a_lessons_fingerprint_ignores_white_space_and_never_changes() {
    let source = include_str!("../../tests/data/format-1/library/lessons/own.ron");
    let print = |text: &str| Lesson::from_ron(text).unwrap().fingerprint();
    assert_eq!(print(source), 0x0728dff4);
    assert_eq!(print(&source.replace('\n', "\r\n").replace("    ", "\t")), print(source));
    assert_ne!(print(&source.replace("um\", 15)", "um\", 16)")), print(source));
}
