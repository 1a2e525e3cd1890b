//! Lobes on the two walls against what was published, and the oil film against the exact flow.

use std::f64::consts::TAU;

use num_complex::Complex64;

use super::{Comparison, Finding, Kind, ValidationCheck};
use crate::analysis::Analysis;
use crate::design::Design;
use crate::model::tube::OilFilm;
use crate::study::NOTE_GAIN_LOG10;

pub fn chens_wall() -> Option<ValidationCheck> {
    let mut comparisons = Vec::new();
    for (preset, pads, in_the_paper) in [
        ("gun-drill", "two", [true, true, true, false]),
        ("gun-drill-three-pads", "three", [true, false, false, false]),
    ] {
        let growing = Analysis::new(Design::preset(preset)?).growing_lobes().ok()?;
        for (count, theirs) in [3, 5, 7, 9].into_iter().zip(in_the_paper) {
            let ours = growing.iter().any(|stretch| stretch.count == count);
            let quantity = format!("{count} lobes with {pads} pads");
            comparisons.push(Comparison::verdict(quantity, Finding::Grows(theirs), Finding::Grows(ours)));
        }
    }
    Some(ValidationCheck {
        source: "Chen, lobes",
        kind: Kind::PublishedPrediction,
        basis: "Tube length and speed are assumed, and two misprinted values are corrected. A count that the paper does not report is taken to die out; with three pads it keeps a small range of 3 lobes. Here 11 and 13 lobes also grow with two pads, and 13 with three.",
        comparisons,
    })
}

pub fn bearing_wall() -> Option<ValidationCheck> {
    const LINE_WIDTH_SHARE: f64 = 0.1;
    let grows = |quantity: &str, ours: bool| {
        Comparison::verdict(quantity.to_owned(), Finding::Grows(true), Finding::Grows(ours))
    };
    let has_growing_lobes = |design: &Design| -> Option<bool> {
        let gains = Analysis::new(design.clone()).lobe_gains().ok()?;
        Some(gains.iter().any(|gain| gain.log10 >= NOTE_GAIN_LOG10))
    };

    let long_bar = Analysis::new(Design::preset("long-bar")?);
    let gun_drill = Design::preset("gun-drill")?.with_bearing_wall();
    let mut on_a_line = gun_drill.clone();
    on_a_line.wall.bearing.as_mut()?.width_share = LINE_WIDTH_SHARE;
    Some(ValidationCheck {
        source: "Szepannek 2006 and Chen, on the bearing wall",
        kind: Kind::PublishedMeasurement,
        basis: "Ours grow if they gain 10× or more. Nothing is fitted, and the heads are partly assumed. These are known disagreements: the bearing wall lets ordinary heads drill round holes, and misses the lobes that these two saw unless the pads bear on a line. So a crossing is never called harmless.",
        comparisons: vec![
            grows("Spiralling at the crossings of long-bar", long_bar.has_spiralling_warning().ok()?),
            grows("Lobes of gun-drill, pads at 90° and 180°", has_growing_lobes(&gun_drill)?),
            grows("The same, bearing on a tenth of their width", has_growing_lobes(&on_a_line)?),
        ],
    })
}

pub fn oil_film() -> Option<ValidationCheck> {
    const FREQUENCIES_HZ: [f64; 3] = [10.0, 50.0, 200.0];
    // For each frequency, the real part of H and the size of its imaginary part.
    const EXACT: [(&str, [[f64; 2]; 3]); 2] = [
        ("long-bar", [[7.271, 1.524], [6.710, 0.582], [6.461, 0.272]]),
        ("bta-17.75", [[11.83, 40.25], [11.79, 8.283], [11.39, 2.666]]),
    ];
    let mut comparisons = Vec::new();
    for (preset, exact) in EXACT {
        let film = OilFilm::of(&Design::preset(preset)?.with_oil_and_thrust().with_bearing_wall())?;
        for (hz, [mass, damping]) in FREQUENCIES_HZ.into_iter().zip(exact) {
            let ours = film.mass_factor(Complex64::new(0.0, TAU * hz));
            for (part, theirs, ours) in [("Added mass", mass, ours.re), ("Damping", damping, -ours.im)] {
                let quantity = format!("{part} of {preset} at {hz} Hz");
                comparisons.push(Comparison::numbers(quantity, theirs, ours, Some(1.5)));
            }
        }
    }
    Some(ValidationCheck {
        source: "Oil film, against the exact Stokes flow",
        kind: Kind::ClosedForm,
        basis: "The film's force over the inertia of the displaced oil, for a centred tube in still oil of 15 mm²/s. Ours takes the gap as narrow. No measurement has checked the film. Expected: 1.5 %.",
        comparisons,
    })
}
