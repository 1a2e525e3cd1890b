//! Seeded random designs for property tests. Every one passes [`Design::check`].

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};

use super::library::Library;
use super::{Design, Discretisation, Group, List, Parameter};

/// `BTA_STUDIO_TEST_SCALE` multiplies the number of cases, for a long run.
pub fn scaled(cases: u32) -> u32 {
    cases * std::env::var("BTA_STUDIO_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap())
}

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases: scaled(cases),
        rng_seed: RngSeed::Fixed(1775),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..ProptestConfig::default()
    }
}

/// The design of that number. Odd numbers are extreme.
pub fn numbered(number: u64) -> Design {
    let mut runner = TestRunner::new(ProptestConfig { rng_seed: RngSeed::Fixed(number), ..seeded(1) });
    let strategy = if number % 2 == 1 { extreme().boxed() } else { plausible().boxed() };
    strategy.new_tree(&mut runner).unwrap().current()
}

/// Values from the sliders' ranges, on any number of teeth, pads and dampers.
pub fn plausible() -> impl Strategy<Value = Design> {
    designs(|parameter, design, share| {
        let range = parameter.slider(design);
        let [from, to] = range.ends;
        if range.logarithmic { from * (to / from).powf(share) } else { from + share * (to - from) }
    })
}

/// Values from anywhere in the valid ranges, their ends above all.
pub fn extreme() -> impl Strategy<Value = Design> {
    let beams = designs(|parameter, _, share| {
        let [least, most] = parameter.spec.valid;
        match share {
            ..0.15 => least,
            0.85.. => most,
            _ if least < 0.0 => least + (share - 0.15) / 0.7 * (most - least),
            _ => most * (least / most).max(1e-12).powf((share - 0.15) / 0.7),
        }
    });
    (beams, 12..160_usize).prop_map(|(mut design, masses)| {
        if masses < 50 {
            design.model.discretisation = Discretisation::Chain(masses);
        }
        design
    })
}

fn designs(value: fn(Parameter, &Design, f64) -> f64) -> impl Strategy<Value = Design> {
    prop::collection::vec(0.0..1.0, 701).prop_map(move |shares: Vec<f64>| {
        let mut shares = shares.into_iter().cycle();
        let mut share = || shares.next().unwrap();
        let library = Library::built_in();
        let mut design = library.presets[(share() * library.presets.len() as f64) as usize].item.clone();
        let mut attempt = |edit: &dyn Fn(&mut Design)| {
            let mut trial = design.clone();
            edit(&mut trial);
            if trial.check().is_ok() {
                design = trial;
            }
            design.clone()
        };
        let material = &library.materials[(share().powi(2) * library.materials.len() as f64) as usize].item;
        let mut grown = attempt(&|design| material.apply_to(design));
        for list in List::all().filter(|list| list.is_editable()) {
            for _ in 0..(share().powi(3) * 9.0) as usize {
                grown = attempt(&|design| _ = list.add(design));
            }
        }
        // Some designs change in few values, so that not all end at the first stage without an answer.
        let boldness = share();
        for (parameter, _) in Parameter::values(&grown).chain(Parameter::values(&grown)) {
            let is_law_term = matches!(parameter.spec.group, Group::FrictionTerm | Group::ShearTerm);
            let (chance, place) = (share(), share());
            if chance < boldness * if is_law_term { 0.05 } else { 0.4 } {
                attempt(&|design| parameter.set(design, value(parameter, design, place)));
            }
        }
        design
    })
}
