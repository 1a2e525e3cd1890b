//! `family`.

use std::fs;

use bta_studio::{Analysis, Design, Target};

use crate::{assert_near, assert_refused, json, run_in_shop};

#[test]
fn a_family_is_a_preset_a_dxf_and_a_sheet_for_each_size_and_their_tool_list() {
    let folder = tempfile::tempdir().unwrap();
    let report = json(run_in_shop(
        folder.path(),
        "family alloy-steel-38 --set name==A1 --diameters-mm 36:37:0.4 --out new/heads --json",
    ));
    let members = report["members"].as_array().unwrap();
    assert_eq!(
        members.iter().map(|member| member["diameter_mm"].as_f64().unwrap()).collect::<Vec<_>>(),
        [36.0, 36.4, 36.8]
    );
    assert_eq!(fs::read_dir(folder.path().join("new/heads")).unwrap().count(), 10);

    let list = fs::read_to_string(folder.path().join("new/heads/family.csv")).unwrap();
    let mut reader = csv::Reader::from_reader(list.as_bytes());
    let column =
        reader.headers().unwrap().iter().position(|heading| heading == "Tooth 2 outer radius (mm)").unwrap();
    let rows: Vec<csv::StringRecord> = reader.records().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 3);
    for (member, row) in members.iter().zip(rows) {
        let file = folder.path().join(member["file"].as_str().unwrap());
        let head = Design::load(&file).unwrap().head;
        assert_near(
            row[column].parse().unwrap(),
            head.teeth[1].outer_radius_ratio * head.diameter_mm / 2.0,
            1e-5,
        );
        assert!(fs::read(file.with_extension("pdf")).unwrap().starts_with(b"%PDF"));
        assert!(
            fs::read_to_string(file.with_extension("dxf"))
                .unwrap()
                .contains(&format!("%%c{}", head.diameter_mm))
        );
    }
}

#[test]
fn neighbours_look_like_neighbours() {
    let master = Design::preset("alloy-steel-38").unwrap();
    let diameters_mm: Vec<f64> = (0..9).map(|step| 28.0 + 4.0 * f64::from(step)).collect();
    let mut last_feed = 0.0;
    for member in Analysis::new(master.clone()).family(&diameters_mm).unwrap() {
        assert!(member.changes.is_empty(), "{:?}", member.changes);
        let design = member.design.unwrap();
        assert!(design.head.pads.iter().map(|pad| pad.angle_deg).eq([87.0, 180.0]));
        assert_eq!(design.target, Some(Target::H { diameter_mm: member.diameter_mm, grade: 9 }));
        assert_near(design.process.speed_rpm * member.diameter_mm, master.process.speed_rpm * 38.0, 0.005);
        assert!(design.process.feed_mm_per_rev > last_feed);
        last_feed = design.process.feed_mm_per_rev;

        let [min_mm, max_mm] = design.target.unwrap().limits_mm();
        let analysis = Analysis::new(design);
        let [mouth_mm, bottom_mm] =
            [0.0, 1200.0].map(|depth_mm| analysis.hole_at(depth_mm).unwrap().diameter_mm);
        assert!((mouth_mm + bottom_mm - min_mm - max_mm).abs() < 0.003, "{}", member.diameter_mm);
    }
}

#[test]
fn a_member_says_which_limit_has_forced_a_change_or_stops_it() {
    let mut master = Design::preset("alloy-steel-38").unwrap();
    master.head.pads[0].angle_deg = 44.0;
    master.machine.limits.max_torque_nm = Some(200.0);
    let members = Analysis::new(master).family(&[6.0, 25.0, 50.0, 120.0]).unwrap();
    assert!(members[0].design.is_none() && members[0].warnings[0].contains("too deep"));
    assert!(members[1].changes[0].starts_with("pad 1 at 45 instead of 44°"), "{:?}", members[1].changes);
    assert!(members[2].changes[0].ends_with("for the machine's torque"));
    assert!(members[3].design.is_some() && members[3].verdict.contains("machine limit"));
}

#[test]
fn a_bad_range_or_folder_is_refused_and_nothing_is_written() {
    let folder = tempfile::tempdir().unwrap();
    Design::preset("alloy-steel-38").unwrap().save(folder.path().join("head-38mm.ron")).unwrap();
    for (arguments, words) in [
        ("alloy-steel-38 --diameters-mm 40:60 --out heads", "FROM:TO:STEP"),
        ("alloy-steel-38 --diameters-mm 60:40:2 --out heads", "smaller one first"),
        ("alloy-steel-38 --diameters-mm 40:60:0 --out heads", "step"),
        ("alloy-steel-38 --diameters-mm 40:60:0.001 --out heads", "200 members"),
        ("alloy-steel-38 --diameters-mm -4:4:4 --out heads", "out of range"),
        ("alloy-steel-38 --diameters-mm 40:40:1 --out head-38mm.ron", "name a folder"),
        (
            "alloy-steel-38 --set head.pads.1.angle_deg=130 --diameters-mm 40:40:1 --out heads",
            "drills no hole",
        ),
        ("head-38mm.ron --diameters-mm 37:38:1 --out .", "write over the input"),
    ] {
        assert_refused(&run_in_shop(folder.path(), &format!("family {arguments}")), &[words]);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1, "{arguments}");
    }
}
