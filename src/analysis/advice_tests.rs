//! Seeded properties of the advice: it rests on a continuous model, and it never makes a design worse.

use super::alerts::{Alert, Severity};
use super::first_design::HoleToDrill;
use super::{Analysis, OptimiserSettings};
use crate::design::arbitrary::scaled;
use crate::design::library::Library;
use crate::design::{Design, Pad, Target, Turning};
use crate::model::Solver;

fn random_first_design(random: &mut fastrand::Rng) -> Design {
    let material = &random.choice(&Library::built_in().materials).unwrap().key;
    let diameter_mm = (16.0 * 7.5_f64.powf(random.f64())).round();
    let length_mm = diameter_mm * f64::from(random.u32(5..=100));
    let mut hole = HoleToDrill::new(Target::H { diameter_mm, grade: 10 }, length_mm, material);
    hole.turning = random.choice(Turning::ALL).unwrap();
    hole.first_design().unwrap().design
}

fn new_risks(before: &[Alert], after: &Design) -> Vec<Alert> {
    let mut alerts = Analysis::new(after.clone()).alerts();
    alerts.retain(|alert| {
        alert.severity != Severity::Info
            && before.iter().all(|old| old.code != alert.code || old.severity > alert.severity)
    });
    alerts
}

/// The oversize in µm and each pad's load in per cent of all, with one pad at an angle.
fn state_at(design: &Design, pad: usize, angle_deg: f64, solver: &mut Solver) -> Option<Vec<f64>> {
    let mut trial = design.clone();
    trial.head.pads[pad].angle_deg = angle_deg;
    trial.check().ok()?;
    let statics = solver.statics(&trial);
    let drilled = statics.drilled.as_ref().ok().filter(|_| statics.support.unwrap().margin_deg > 1.0)?;
    let resultant_n = statics.cutting?.force_n.norm();
    let shares = drilled.loads_n().map(|load_n| 100.0 * load_n / resultant_n);
    Some(std::iter::once(drilled.hole.oversize_um).chain(shares).collect())
}

#[test]
fn size_and_loads_are_continuous_in_every_pads_angle() {
    let distance = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| (a - b).abs()).fold(0.0, f64::max);
    let mut random = fastrand::Rng::with_seed(20);
    let mut solver = Solver::default();
    let mut lift_offs = 0;
    for pad_count in [2, 3, 4, 5, 6].repeat(scaled(2) as usize) {
        let mut design = random_first_design(&mut random);
        let customary = design.head.pads[0];
        let spacing_deg = 200.0 / f64::from(pad_count).max(2.5);
        let pad_at = |index: i32| Pad {
            angle_deg: 70.0 + spacing_deg * (f64::from(index) + 0.2 * random.f64()),
            width_mm: 0.1 * design.head.diameter_mm,
            undersize_um: 4.0 * random.f64(),
            ..customary
        };
        design.head.pads = (0..pad_count).map(pad_at).collect();

        for pad in 0..design.head.pads.len() {
            let mut compared = 0;
            for start_deg in (40..270).map(f64::from) {
                let mut ends_deg = [start_deg, start_deg + 1.0];
                let [Some(mut low), Some(mut high)] =
                    ends_deg.map(|at| state_at(&design, pad, at, &mut solver))
                else {
                    continue;
                };
                lift_offs += low.iter().zip(&high).filter(|(a, b)| (**a == 0.0) != (**b == 0.0)).count();
                // Halving toward the greater change shrinks a slope to nothing, and leaves a jump as it is.
                for _ in 0..14 {
                    let middle_deg = (ends_deg[0] + ends_deg[1]) / 2.0;
                    let middle = state_at(&design, pad, middle_deg, &mut solver).unwrap();
                    if distance(&low, &middle) > distance(&middle, &high) {
                        ends_deg[1] = middle_deg;
                        high = middle;
                    } else {
                        ends_deg[0] = middle_deg;
                        low = middle;
                    }
                }
                let allowed = 1e-3 * low[0].abs().max(50.0);
                assert!(
                    distance(&low, &high) < allowed,
                    "{}, pad {pad} at {ends_deg:?}: {low:?} {high:?}",
                    design.name
                );
                compared += 1;
            }
            assert!(compared > 20, "{}, pad {pad} of {pad_count}", design.name);
        }
    }
    assert!(lift_offs > 20, "{lift_offs}");
}

#[test]
fn the_default_optimum_adds_no_warning_and_survives_the_workshop() {
    let mut random = fastrand::Rng::with_seed(21);
    for _ in 0..scaled(4) {
        let analysis = Analysis::new(random_first_design(&mut random));
        let name = &analysis.design().name;
        let optimum = analysis.optimise(&OptimiserSettings::default()).unwrap();
        assert_eq!(new_risks(&analysis.alerts(), &optimum.design), [], "{name}");
        assert_eq!(optimum.lobe_warning, None, "{name}");

        for (errors_deg, width_share) in
            [([1.0, -1.0], 0.5), ([-1.0, 1.0], 0.5), ([0.0, 1.0], 0.75), ([0.0, -1.0], 0.5)]
        {
            let mut made = optimum.design.clone();
            made.set("wall.bearing.width_share", width_share).unwrap();
            for (pad, error_deg) in made.head.pads.iter_mut().zip(errors_deg) {
                pad.angle_deg += error_deg;
            }
            let log10 = Analysis::new(made).result("lobe_gain_log10").unwrap();
            assert!(log10 < 2.01, "{name}, {errors_deg:?}: {log10}");
        }
    }
}

#[test]
fn a_third_pad_is_seated_and_kept_loaded_and_the_hole_stays_in_its_target() {
    // Its third pad lies in the outer tooth's seat.
    let analysis = Analysis::new(Design::on_chens_wall("alloy-steel-38"));
    let settings = OptimiserSettings { allows_lobes: true, ..OptimiserSettings::default() };
    let optimum = analysis.optimise(&settings).unwrap();
    let codes: Vec<&str> = Analysis::new(optimum.design).alerts().iter().map(|alert| alert.code).collect();
    for code in ["pad_in_seat", "pad_unloaded", "out_of_tolerance", "hole_undersize"] {
        assert!(!codes.contains(&code), "{code}");
    }
    assert_eq!(optimum.new_alerts.iter().map(|alert| alert.code).collect::<Vec<_>>(), ["lobes_grow"]);
}

#[test]
fn no_remedy_adds_a_warning() {
    let mut random = fastrand::Rng::with_seed(22);
    let mut cured_codes = Vec::new();
    for fault in (0..6).cycle().take(scaled(12) as usize) {
        let mut design = random_first_design(&mut random);
        match fault {
            0 => design.head.pads[1].angle_deg = 190.0 + 20.0 * random.f64(),
            1 => design.head.pads[1].angle_deg = 150.0 + 20.0 * random.f64(),
            2 => design.head.pads[0].angle_deg = 97.0 + 20.0 * random.f64(),
            3 => design.head.pads.push(Pad { angle_deg: 15.0, ..design.head.pads[0] }),
            4 => design.process.speed_rpm *= 2.0,
            _ => design.head.diameter_mm *= 1.004,
        }
        let analysis = Analysis::new(design);
        let alerts = analysis.alerts();
        for alert in &alerts {
            let remedy = match analysis.instant_remedy(alert, Library::built_in()) {
                Some(offer) => Some(offer).filter(|offer| analysis.confirms(offer, alert, &alerts)),
                None => analysis.search_for_remedy(alert, &alerts),
            };
            let Some(remedy) = remedy else { continue };
            assert_eq!(
                new_risks(&alerts, &remedy.design),
                [],
                "{}: {}",
                analysis.design().name,
                remedy.label
            );
            cured_codes.push(alert.code);
        }
    }
    for code in ["lobes_grow", "pad_in_seat", "cutting_speed_out_of_range", "out_of_tolerance"] {
        assert!(cured_codes.contains(&code), "{code} is not among {cured_codes:?}");
    }
}
