//! The checks of the pressure on the pads.

use std::f64::consts::PI;

use super::{Comparison, Finding, Kind, ValidationCheck, results};
use crate::analysis::Analysis;
use crate::design::Design;
use crate::model::pressure::{Grid, LoadedPatch, Loading, press};

/// Both pads of the papers' head.
fn patches(feed_mm_per_rev: f64, depth_mm: f64) -> Option<[LoadedPatch; 2]> {
    let mut design = Design::preset("bta-17.75")?;
    design.process.feed_mm_per_rev = feed_mm_per_rev;
    design.process.depth_mm = depth_mm;
    let patches = Analysis::new(design).loaded_patches().ok()?;
    Some([patches.first()?.ok()?, patches.get(1)?.ok()?])
}

fn in_words(quantity: String, theirs: &'static str, ours: &'static str) -> Comparison {
    Comparison::verdict(quantity, Finding::Words(theirs), Finding::Words(ours))
}

pub(super) fn trends() -> Option<ValidationCheck> {
    const THEIR_LENGTH_MM: Finding = Finding::Range([1.0, 2.0]);

    let published = patches(0.08, 50.0)?;
    let faster = patches(0.12, 50.0)?;
    let deeper = patches(0.08, 1000.0)?;
    let elastic = results("bta-17.75", |_| {})?.pads;

    let mut comparisons = Vec::new();
    for (pad, their_side) in ["trailing", "leading"].into_iter().enumerate() {
        let side = if published[pad].centre_across_mm > 0.0 { "trailing" } else { "leading" };
        comparisons.push(in_words(format!("Pad {}, the front corner that bears", pad + 1), their_side, side));
    }
    let harder = if published[0].mean_mpa > published[1].mean_mpa { "pad 1" } else { "pad 2" };
    comparisons.push(in_words("The pad that bears harder".to_owned(), "pad 1", harder));

    let mut trend =
        |quantity: &str, theirs: &'static str, after: [LoadedPatch; 2], read: fn(&LoadedPatch) -> f64| {
            let ours = match [0, 1].map(|pad| read(&after[pad]) > read(&published[pad])) {
                [true, true] => "rises",
                [false, false] => "falls",
                _ => "differs by pad",
            };
            comparisons.push(in_words(quantity.to_owned(), theirs, ours));
        };
    trend("Pressure, from 0.08 to 0.12 mm/rev", "rises", faster, |patch| patch.mean_mpa);
    trend("Pressure, from 50 to 1000 mm depth", "rises", deeper, |patch| patch.mean_mpa);
    trend("Area, from 0.08 to 0.12 mm/rev", "rises", faster, |patch| patch.area_mm2);
    trend("Area, from 50 to 1000 mm depth", "falls", deeper, |patch| patch.area_mm2);

    for (pad, patch) in published.iter().enumerate() {
        let lengths =
            [("loaded length", patch.length_mm), ("elastic length lb", elastic.get(pad)?.contact_length_mm?)];
        for (name, length_mm) in lengths {
            let quantity = format!("Pad {} {name}, mm", pad + 1);
            comparisons.push(Comparison::verdict(quantity, THEIR_LENGTH_MM, Finding::Number(length_mm)));
        }
    }
    Some(ValidationCheck {
        source: "Li 2022, pressure on the pads",
        kind: Kind::PublishedPrediction,
        basis: "Theirs is from finite elements, and ours from a half-space, with nothing fitted. Their trends are of the peak pressure, and ours of the mean. Two lengths stand beside the 1 to 2 mm of contact that the papers report, and they disagree: the loaded length is that of the pressure map, and lb, from the paper's formula for the hole's size, is several times shorter.",
        comparisons,
    })
}

pub(super) fn closed_forms() -> Option<ValidationCheck> {
    const SPHERE_MM: f64 = 120.0;
    const PUNCH_MM: f64 = 1.15;
    const GRID: Grid = Grid { columns: 96, rows: 96, width_mm: 2.4, length_mm: 2.4 };
    const LOADING: Loading = Loading { load_n: 1000.0, modulus_mpa: 1e5, cap_mpa: 1e9 };

    let middle = [0.0, GRID.length_mm / 2.0];
    let radius_mm = |[x, y]: [f64; 2]| x.hypot(y - middle[1]);
    let sphere = press(GRID, LOADING, |at| radius_mm(at).powi(2) / (2.0 * SPHERE_MM), None).ok()?;
    let punch = press(GRID, LOADING, |at| if radius_mm(at) < PUNCH_MM { 0.0 } else { 1.0 }, None).ok()?;

    let hertz_mm2 = PI * (0.75 * LOADING.load_n * SPHERE_MM / LOADING.modulus_mpa).cbrt().powi(2);
    let punch_mm2 = PI * PUNCH_MM.powi(2);
    let compare = |quantity: &str, exact: f64, ours: f64| {
        Comparison::numbers(quantity.to_owned(), exact, ours, Some(1.0))
    };
    Some(ValidationCheck {
        source: "Hertz's sphere and the flat punch",
        kind: Kind::ClosedForm,
        basis: "The solver of the pads' pressure on 96 × 96 cells, with 1000 N and E* = 100 GPa. The sphere's radius is 120 mm, and the punch's 1.15 mm. Expected: 1 %, as a round rim is a staircase of cells.",
        comparisons: vec![
            compare("Sphere, peak pressure, MPa", 1.5 * LOADING.load_n / hertz_mm2, sphere.at(middle)),
            compare("Sphere, area, mm²", hertz_mm2, sphere.patch().area_mm2),
            compare("Punch, pressure in the middle, MPa", 0.5 * LOADING.load_n / punch_mm2, punch.at(middle)),
        ],
    })
}
