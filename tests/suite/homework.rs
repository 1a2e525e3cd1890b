//! `grade`, and the homework of the manual's class plan.

use std::fs;

use crate::{answer, assert_refused, data, json, program};

const HOMEWORK: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/guide/homework.ron");

#[test]
fn a_stored_hand_in_is_marked_and_a_broken_one_stops_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let link = fs::read_to_string(data("format-3/links/hand-in.txt")).unwrap();
    let file = folder.path().join("links.csv");
    let utf_16 = format!("\u{feff}Name,Link\r\nB,{}\r\nA,{link}", &link[..300]);
    fs::write(&file, utf_16.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>()).unwrap();

    let output = program().arg("grade").arg(&file).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("proves no identity"));
    let table = answer(output);
    let rows: Vec<&str> = table.lines().skip(1).collect();
    assert!(rows[0].starts_with("B,2,,") && rows[0].contains("cut off"), "{table}");
    assert!(rows[1].starts_with("Student A,3,89,180,0.09,") && rows[1].ends_with("yes,4,1,no,"), "{table}");

    let marks =
        json(program().args(["grade", "--json", "--exercise", "burnishing"]).arg(&file).output().unwrap());
    assert_eq!(marks["rows"][1]["flags"][0]["code"], "other_exercise");

    fs::write(&file, "Name,Link\n").unwrap();
    assert_refused(&program().arg("grade").arg(&file).output().unwrap(), &["links.csv", "holds no link"]);
}

#[test]
fn the_class_plans_homework_starts_unmet_and_can_be_solved() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("solved.ron");
    let solution = r#"solution: {"head.pads.1.angle_deg": 89, "head.pads.2.angle_deg": 180, "process.feed_mm_per_rev": 0.09}"#;
    let source = fs::read_to_string(HOMEWORK).unwrap();
    assert!(source.contains("hints: [") && !source.contains("solution:"));
    fs::write(&file, source.replace("hints: [", &format!("{solution}, hints: ["))).unwrap();
    assert_eq!(
        json(program().args(["lesson", "--json"]).arg(&file).output().unwrap())["doubts"],
        serde_json::json!([])
    );
}
