use std::collections::HashMap;

use proptest::prelude::*;

use super::mouths::Mouth;
use super::*;
use crate::analysis::Analysis;
use crate::design::arbitrary::{extreme, plausible, seeded};
use crate::design::seats::MouthKind;
use crate::design::{Design, HeadLayout, List, Operation};
use crate::figure::drawings::anatomy::Part;
use crate::figure::export::CadFormat;
use crate::figure::{FigureOptions, Palette};

const SIDE_PX: usize = 200;

fn picture(design: &Design, side: Side) -> Picture {
    let mut scene = head_scene(&Analysis::new(design.clone()), &FigureOptions::default());
    scene.bodies.retain(|body| body.part.is_some());
    let camera = Camera::from_side(side);
    let options = RenderOptions {
        camera,
        size_px: [SIDE_PX; 2],
        is_smooth: true,
        palette: Palette::Light,
        line_width_px: 1.0,
        highlighted: None,
    };
    render(&scene, &scene.meshes(), &options)
}

/// The mean position of a part's pixels, to the right of the middle and below it.
fn seen_at(picture: &Picture, part: Part) -> Option<[f32; 2]> {
    let shares = || (0..SIDE_PX).map(|pixel| (pixel as f32 + 0.5) / SIDE_PX as f32);
    let mut places: Vec<[f32; 2]> = shares().flat_map(|x| shares().map(move |y| [x, y])).collect();
    places.retain(|at| picture.part_at(*at) == Some(part));
    let mean = |axis: usize| places.iter().map(|at| at[axis] - 0.5).sum::<f32>() / places.len() as f32;
    (places.len() > 20).then(|| [mean(0), mean(1)])
}

fn with_teeth(count: usize) -> Design {
    let mut design = Design::default_preset();
    let teeth = List::all().find(|list| list.path == "head.teeth").unwrap();
    while design.head.teeth.len() > count {
        teeth.remove(&mut design, 0);
    }
    while design.head.teeth.len() < count {
        teeth.add(&mut design);
    }
    design
}

fn stl_of(design: &Design) -> stl_io::IndexedMesh {
    stl_io::read_stl(&mut std::io::Cursor::new(design.cad_file(CadFormat::Stl).unwrap())).unwrap()
}

/// Whether every edge of the STL file's triangles is met by one other triangle, which runs it the other way.
fn is_watertight(design: &Design) -> bool {
    let mut uses = HashMap::new();
    for face in &stl_of(design).faces {
        for side in 0..3 {
            *uses.entry([face.vertices[side], face.vertices[(side + 1) % 3]]).or_insert(0) += 1;
        }
    }
    !uses.is_empty() && uses.iter().all(|([from, to], count)| *count == 1 && uses.contains_key(&[*to, *from]))
}

#[test]
fn from_the_front_the_angles_grow_clockwise_and_from_the_side_the_body_hides_a_pad() {
    let design = Design::default_preset();
    let front = picture(&design, Side::Front);
    for (pad, angle_deg) in [(0, 87.0), (1, -177.0)] {
        let [right, down] = seen_at(&front, Part::Pad(pad)).unwrap();
        assert!((down.atan2(right).to_degrees() - angle_deg).abs() < 2.0);
    }
    assert!(seen_at(&picture(&design, Side::Wall { angle_deg: 90 }), Part::Pad(0)).is_some());
    assert!(seen_at(&picture(&design, Side::Wall { angle_deg: 270 }), Part::Pad(0)).is_none());
    assert!(seen_at(&picture(&design, Side::Wall { angle_deg: 270 }), Part::Tooth(2)).is_some());
}

#[test]
fn the_forces_change_no_solid_but_a_pad_does() {
    let scene = |path: &str, value: f64| {
        let mut design = Design::default_preset();
        design.set(path, value).unwrap();
        head_scene(&Analysis::new(design), &FigureOptions::default())
    };
    let [light, heavy] = [0.08, 0.12].map(|feed| scene("process.feed_mm_per_rev", feed));
    assert!(heavy.solids().eq(light.solids()));
    assert_ne!(heavy.bodies.last().unwrap().pose, light.bodies.last().unwrap().pose);
    assert!(scene("head.pads.2.angle_deg", 170.0).solids().ne(light.solids()));
}

#[test]
fn a_quarter_turn_takes_a_quarter_off_every_angle() {
    let turned = Camera::from_side(Side::Wall { angle_deg: 0 }).after_turns(0.25);
    assert!(turned.rotation.angle_to(&Camera::from_side(Side::Wall { angle_deg: 90 }).rotation) < 1e-6);
}

#[test]
fn both_mouths_open_into_the_bore() {
    let design = Design::default_preset();
    let shape = HeadShape::of(&design);
    assert_eq!(
        shape.mouths.iter().map(|mouth| mouth.kind).collect::<Vec<_>>(),
        [MouthKind::Large, MouthKind::Small]
    );

    let front = picture(&design, Side::Front);
    let [_, pad_share] = seen_at(&front, Part::Pad(0)).unwrap();
    let part_at = |angle_deg: f64| {
        front.part_at(turned([0.45, 0.0], angle_deg).map(|length| 0.5 + length as f32 * pad_share))
    };
    assert_eq!([part_at(320.0), part_at(160.0), part_at(240.0)], [None, None, Some(Part::Head)]);
}

#[test]
fn the_drawn_mouth_ends_where_the_pads_seats_do() {
    let mut one_tooth_in_the_way = Design::default_preset();
    one_tooth_in_the_way.head.teeth[0].angle_deg = 270.0;
    for design in [Design::default_preset(), Design::preset("gun-drill").unwrap(), one_tooth_in_the_way] {
        let outline = HeadShape::of(&design).mouths[0].outline(BODY_RADIUS);
        let [x, y] = outline[outline.len() - 1];
        assert!((y.atan2(x).to_degrees() + 360.0 - design.head.free_rim_deg()[1]).abs() < 1e-9);
    }
}

#[test]
fn a_single_lip_drill_has_one_flute() {
    for design in [Design::preset("gun-drill").unwrap(), with_teeth(1)] {
        let shape = HeadShape::of(&design);
        assert!(
            matches!(shape.mouths[..], [Mouth { kind: MouthKind::Flute, .. }]) && shape.oil_hole().is_some()
        );
    }
}

#[test]
fn every_count_of_teeth_gives_watertight_solids() {
    for count in 1..=8 {
        assert!(is_watertight(&with_teeth(count)), "{count}");
    }
}

#[test]
fn every_layout_in_every_operation_gives_watertight_solids() {
    let inner_sizes = [
        (Operation::Solid, 0.0),
        (Operation::Counterboring, 10.0),
        (Operation::Counterboring, 60.0),
        (Operation::Counterboring, 96.0),
        (Operation::Trepanning, 5.0),
        (Operation::Trepanning, 45.0),
        (Operation::Trepanning, 62.0),
    ];
    for layout in HeadLayout::ALL {
        for (operation, inner_mm) in inner_sizes {
            let mut design = Design::preset("mild-steel-100").unwrap();
            design.head.set_operation(operation, inner_mm);
            layout.apply_to(&mut design);
            assert!(is_watertight(&design), "{layout:?} {operation:?} {inner_mm}");
        }
    }
}

#[test]
fn a_core_passes_through_every_solid() {
    let design = Design::preset("trepanning-100").unwrap();
    let nearest_mm = stl_of(&design).vertices.iter().map(|at| at[0].hypot(at[1])).fold(f32::MAX, f32::min);
    assert!(f64::from(nearest_mm) >= design.head.inner_diameter_mm / 2.0, "{nearest_mm}");
    assert_eq!(picture(&design, Side::Front).part_at([0.5, 0.5]), None);
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_plausible_head_is_watertight(design in plausible()) {
        if design.check().is_ok() {
            prop_assert!(is_watertight(&design));
        }
    }

    #[test]
    fn any_head_can_be_drawn(design in extreme()) {
        prop_assert_eq!(picture(&design, Side::Front).pixels.len(), SIDE_PX * SIDE_PX);
        if design.check().is_ok() {
            let text = String::from_utf8(design.cad_file(CadFormat::Dxf).unwrap()).unwrap();
            prop_assert!(!text.contains("NaN"));
        }
    }
}
