//! Design files as people save them, and as they break.

use std::fs;

use bta_studio::{Design, Discretisation, MeasuredHole};

use crate::{assert_refused, data, json, program};

/// A valid design file, with some non-ASCII text so that its encoding matters.
fn clean_text() -> String {
    fs::read_to_string(data("format-1/bta-17.75.ron"))
        .unwrap()
        .replace("\r\n", "\n")
        .replace("SA-508", "Stahl für 20 € SA-508")
}

#[test]
fn a_file_as_editors_save_it_reads_like_a_clean_one() {
    let text = clean_text();
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let variants: [(&str, Vec<u8>); 9] = [
        ("byte-order mark", format!("\u{feff}{text}").into()),
        ("UTF-16LE", utf16(&format!("\u{feff}{text}"), u16::to_le_bytes)),
        ("UTF-16BE", utf16(&format!("\u{feff}{text}"), u16::to_be_bytes)),
        ("UTF-16 with no mark", utf16(&text, u16::to_le_bytes)),
        ("Windows-1252", text.chars().map(|c| if c == '€' { 0x80 } else { c as u8 }).collect()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        (
            "comments",
            format!("// a \"note (\n{}// end", text.replace("head:", "/* the ( head */ head:")).into(),
        ),
        ("whole numbers", text.replace(".0,", ",").replace(".0)", ")").into()),
        ("trailing commas", text.replace("9.0)", "9.0,)").into()),
    ];
    let clean = Design::from_ron(&text).unwrap();
    let folder = tempfile::tempdir().unwrap();
    for (name, bytes) in variants {
        assert_ne!(bytes, text.as_bytes(), "{name}");
        fs::write(folder.path().join(name), bytes).unwrap();
        assert_eq!(Design::load(folder.path().join(name)).unwrap(), clean, "{name}");
    }
}

#[test]
fn format_1_opens_whole() {
    let design = Design::load(data("format-1/every-key.ron")).unwrap();
    assert_eq!(design.tolerances["head.pads.1.angle_deg"], 0.5);
    assert_eq!(design.head.pads[1].support_offset_deg, 1.0);
    assert_eq!(design.model.discretisation, Discretisation::Chain(40));
    assert_eq!(design.spiralling.multiples, [3, 5]);
    assert_eq!(design.measured_holes[1], MeasuredHole::new(800.0, 0.06, 17.764));
    let listing = json(
        program()
            .env("BTA_STUDIO_HOME", data("format-1/library"))
            .args(["presets", "--json"])
            .output()
            .unwrap(),
    );
    assert_eq!(listing["materials"].as_array().unwrap().last().unwrap()["key"], "own-steel");
}

#[test]
fn a_broken_file_is_refused_by_name() {
    let text = clean_text();
    let unknown_tolerances: String = (0..50_000).map(|number| format!("\"stray.{number}\": 1,")).collect();
    let cases: [(String, &[&str]); 13] = [
        (
            text.replace("format: 1,", &format!("format: 1, tolerances: {{{unknown_tolerances}}},")),
            &["stray.0", "and 49988 more"],
        ),
        (String::new(), &["empty"]),
        (text[..600].to_owned(), &["cut off", "line"]),
        (text.clone() + &" ".repeat(1 << 20), &["too large", "1 MB"]),
        ("(".repeat(100_000), &["nested too deeply"]),
        (
            text.replace("pad_setback_mm", "pad_setbak_mm"),
            &["line 13", "pad_setbak_mm", "did you mean `pad_setback_mm`"],
        ),
        (text.replace("format: 1,", "format: 4, coolant: 3,"), &["format 4 is newer", "update"]),
        (text.replace("87.0", "NaN"), &["head.pads.1.angle_deg", "not a finite number"]),
        (text.replace("17.75,", "17,75,"), &["line 5", "point"]),
        (text.replace("183.0", "100.0"), &["head.pads.2.angle_deg", "overlap"]),
        (text.replace("outer_diameter_mm: 16.0", "outer_diameter_mm: 18.0"), &["tube.outer_diameter_mm"]),
        (
            text.replace("hole_length_mm: 1000.0", "hole_length_mm: 1300.0"),
            &["process.hole_length_mm", "too deep"],
        ),
        (
            text.replace(
                "dampers: []",
                "dampers: [(position_mm: 500, length_mm: 0, stiffness_n_per_m: 1, end_ratio: 1)]",
            ),
            &["machine.dampers.1.position_mm", "runs into the seal"],
        ),
    ];
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("broken.ron");
    for (content, words) in cases {
        fs::write(&path, content).unwrap();
        assert_refused(
            &program().arg("eval").arg(&path).output().unwrap(),
            &[words, &["broken.ron"]].concat(),
        );
    }
}

#[test]
fn a_failed_save_leaves_the_old_file_and_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("kept.ron");
    let good = Design::preset("gun-drill").unwrap();
    good.save(&path).unwrap();

    let mut impossible = good.clone();
    impossible.tube.inner_diameter_mm = 30.0;
    assert!(impossible.save(&path).unwrap_err().to_string().contains("tube.inner_diameter_mm"));
    let mut permissions = fs::metadata(&path).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&path, permissions).unwrap();
    assert!(Design::preset("long-bar").unwrap().save(&path).unwrap_err().to_string().contains("read-only"));

    assert_eq!(Design::load(&path).unwrap(), good);
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}
