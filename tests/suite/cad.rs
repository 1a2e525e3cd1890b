//! `export`.

use std::fs::File;

use dxf::entities::EntityType;
use dxf::enums::Units;
use tempfile::TempDir;

use crate::{answer, assert_near, assert_refused, program, run};

/// The papers' head, turned as a whole by 30°, which an export must undo.
const TURNED_HEAD: &str = "bta-17.75 --set head.teeth.1.angle_deg=30 --set head.teeth.2.angle_deg=210 \
    --set head.teeth.3.angle_deg=30 --set head.pads.1.angle_deg=117 --set head.pads.2.angle_deg=213 \
    --set head.pads.2.undersize_um=20";

fn export(design: &str, name: &str) -> (TempDir, File) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    answer(program().arg("export").args(design.split_whitespace()).arg("--out").arg(&path).output().unwrap());
    (folder, File::open(path).unwrap())
}

#[test]
fn a_dxf_has_each_pads_face_as_an_arc_with_its_angle_dimensioned() {
    let (_folder, mut file) = export(TURNED_HEAD, "head.DXF");
    let drawing = dxf::Drawing::load(&mut file).unwrap();
    assert_eq!(drawing.header.default_drawing_units, Units::Millimeters);

    let mut faces = Vec::new();
    let mut angles = Vec::new();
    let mut plain_angles = Vec::new();
    for entity in drawing.entities() {
        match (entity.common.layer.as_str(), &entity.specific) {
            ("PADS", EntityType::Arc(arc)) => faces.push(arc.clone()),
            ("DIMENSIONS", EntityType::AngularThreePointDimension(angle)) => {
                angles.push(angle.dimension_base.text.clone())
            }
            ("PAD_ANGLES", EntityType::Text(text)) => plain_angles.push(text.value.clone()),
            (layer, _) => assert!(["BODY", "TEETH", "PADS", "DIMENSIONS", "PAD_ANGLES"].contains(&layer)),
        }
    }
    assert_eq!(angles, ["87%%d", "183%%d"]);
    assert_eq!(plain_angles, angles);
    assert_near(drawing.header.dimensioning_text_height, 0.11 * 8.875, 1e-9);
    assert_eq!(faces.len(), 2);
    for (arc, (angle_deg, radius_mm)) in faces.iter().zip([(87.0, 8.875), (183.0, 8.855)]) {
        assert_eq!([arc.center.x, arc.center.y], [0.0; 2]);
        assert_near(arc.radius, radius_mm, 1e-9);
        assert_near((arc.start_angle + arc.end_angle) / 2.0, angle_deg, 1e-9);
        assert_near((arc.end_angle - arc.start_angle).to_radians() * 8.875, 5.0, 1e-9);
    }
}

#[test]
fn a_dxf_has_all_that_autocad_requires_and_every_reference_leads_somewhere() {
    let (_folder, file) = export("gun-drill-three-pads", "head.dxf");
    let text = std::io::read_to_string(file).unwrap();
    let lines: Vec<&str> = text.lines().collect();
    let tags: Vec<(u16, &str)> =
        lines.chunks(2).map(|tag| (tag[0].trim().parse().unwrap(), tag[1])).collect();
    let objects: Vec<&[(u16, &str)]> = tags.chunk_by(|_, next| next.0 != 0).collect();
    let value = |object: &[(u16, &str)], code: u16| {
        object.iter().find(|tag| tag.0 == code).map(|tag| tag.1.to_owned())
    };
    let names = |kind: &str| -> Vec<String> {
        objects.iter().filter(|object| object[0].1 == kind).map(|object| value(object, 2).unwrap()).collect()
    };

    assert_eq!(names("SECTION"), ["HEADER", "CLASSES", "TABLES", "BLOCKS", "ENTITIES", "OBJECTS"]);
    assert_eq!(
        names("TABLE"),
        ["VPORT", "LTYPE", "LAYER", "STYLE", "VIEW", "UCS", "APPID", "DIMSTYLE", "BLOCK_RECORD"]
    );
    assert_eq!(names("BLOCK"), names("BLOCK_RECORD"));
    assert_eq!(names("BLOCK")[..2], ["*Model_Space", "*Paper_Space"]);
    assert_eq!(names("BLOCK")[2..], names("DIMENSION"));
    let root = objects.iter().find(|object| object[0].1 == "DICTIONARY").unwrap();
    assert!(root.contains(&(330, "0")) && root.contains(&(3, "ACAD_GROUP")));

    let mut handles = std::collections::BTreeSet::from([0]);
    let number = |handle: &str| u32::from_str_radix(handle, 16).unwrap();
    for object in objects
        .iter()
        .filter(|object| !["SECTION", "ENDSEC", "ENDTAB", "CLASS", "EOF"].contains(&object[0].1))
    {
        let handle = value(object, if object[0].1 == "DIMSTYLE" { 105 } else { 5 }).unwrap();
        assert!(handles.insert(number(&handle)) && value(object, 330).is_some(), "{object:?}");
    }
    assert!(number(&value(objects[0], 5).unwrap()) > *handles.last().unwrap());
    for (code, text) in &tags {
        match code {
            330 | 340 | 350 | 390 => assert!(handles.contains(&number(text)), "{code} {text}"),
            8 => assert!(names("LAYER").contains(&text.to_string())),
            10..=59 => assert!(text.parse::<f64>().unwrap().is_finite()),
            _ => assert!(!text.contains('{')),
        }
    }
}

#[test]
fn no_line_of_a_dxf_lies_on_another() {
    for preset in ["bta-17.75", "gun-drill-three-pads", "alloy-steel-38"] {
        let (_folder, mut file) = export(preset, "head.dxf");
        let drawing = dxf::Drawing::load(&mut file).unwrap();
        let mut lines = Vec::new();
        for entity in drawing.entities().chain(drawing.blocks().flat_map(|block| &block.entities)) {
            if let EntityType::Line(line) = &entity.specific
                && entity.common.layer != "PAD_ANGLES"
            {
                lines.push([&line.p1, &line.p2].map(|end| nalgebra::Vector2::new(end.x, end.y)));
            }
        }
        assert!(lines.len() > 40);
        for (index, [from, to]) in lines.iter().enumerate() {
            let direction = (to - from).normalize();
            for other in lines[..index]
                .iter()
                .filter(|other| other.iter().all(|end| (end - from).perp(&direction).abs() < 1e-6))
            {
                let [a, b] = other.map(|end| (end - from).dot(&direction));
                let shared_mm = a.max(b).min((to - from).norm()) - a.min(b).max(0.0);
                assert!(shared_mm < 1e-4, "{preset}: {from:?} to {to:?}");
            }
        }
    }
}

#[test]
fn an_stl_is_closed_and_of_the_designs_size() {
    let (_folder, mut file) = export(TURNED_HEAD, "head.stl");
    let mesh = stl_io::read_stl(&mut file).unwrap();
    mesh.validate().unwrap();

    let points: Vec<[f64; 3]> = mesh.vertices.iter().map(|vertex| vertex.0.map(f64::from)).collect();
    assert_near(points.iter().map(|[x, y, _]| x.hypot(*y)).fold(0.0, f64::max), 8.875, 1e-6);
    assert_near(points.iter().map(|[.., z]| *z).fold(0.0, f64::min), -2.6, 1e-3);
    let has_point = |radius: f64, angle_deg: f64, z: f64| {
        let (sin, cos) = angle_deg.to_radians().sin_cos();
        points.iter().any(|at| (at[0] - radius * cos).hypot(at[1] - radius * sin).hypot(at[2] - z) < 1e-4)
    };
    assert!(has_point(8.875, 0.0, 0.0), "the outer corner");
    assert!(
        has_point(8.875, 87.0, 1.5) && has_point(8.855, 183.0, 1.5),
        "the middle of each pad's front edge"
    );
}

#[test]
fn another_format_is_refused() {
    assert_refused(&run("export bta-17.75 --out head.step"), &["head.step", ".dxf or .stl"]);
}
