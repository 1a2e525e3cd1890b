//! Seeded random designs for property tests. Every one passes [`Design::check`].

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::{RngSeed, TestRunner};

use super::library::Library;
use super::{Design, Discretisation, Group, HeadLayout, List, Oil, Operation, Parameter, Target};

/// `BTA_STUDIO_TEST_SCALE` multiplies the number of cases, for a long run.
pub fn scaled(cases: u32) -> u32 {
    cases * std::env::var("BTA_STUDIO_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap())
}

/// A configuration that gives the same cases in every run.
pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig {
        cases: scaled(cases),
        rng_seed: RngSeed::Fixed(1775),
        failure_persistence: None,
        max_shrink_iters: 0,
        ..ProptestConfig::default()
    }
}

/// The design that this seed gives. An odd seed gives an extreme design, and an even one a plausible design.
pub fn numbered(number: u64) -> Design {
    let mut runner = TestRunner::new(ProptestConfig { rng_seed: RngSeed::Fixed(number), ..seeded(1) });
    let strategy = if number % 2 == 1 { extreme().boxed() } else { plausible().boxed() };
    strategy.new_tree(&mut runner).unwrap().current()
}

/// Values from the sliders' ranges, on any number of teeth, pads, dampers and rests.
pub fn plausible() -> impl Strategy<Value = Design> {
    designs(|parameter, design, fraction| {
        let range = parameter.slider(design);
        let [from, to] = range.ends;
        if range.logarithmic { from * (to / from).powf(fraction) } else { from + fraction * (to - from) }
    })
}

/// Values from anywhere in the valid ranges. Each end of a range is taken 15 % of the time.
pub fn extreme() -> impl Strategy<Value = Design> {
    let beams = designs(|parameter, _, fraction| {
        let [min, max] = parameter.spec.valid;
        match fraction {
            ..0.15 => min,
            0.85.. => max,
            _ if min < 0.0 => min + (fraction - 0.15) / 0.7 * (max - min),
            _ => max * (min / max).max(1e-12).powf((fraction - 0.15) / 0.7),
        }
    });
    (beams, 12..160_usize).prop_map(|(mut design, masses)| {
        // About a quarter of the designs use the chain of masses.
        if masses < 50 {
            design.model.discretisation = Discretisation::Chain(masses);
        }
        design
    })
}

/// Random edits of a preset. `value_at` turns a fraction from 0 to 1 into a value for a parameter.
fn designs(value_at: fn(Parameter, &Design, f64) -> f64) -> impl Strategy<Value = Design> {
    prop::collection::vec(0.0..1.0, 701).prop_map(move |fractions: Vec<f64>| {
        let mut fractions = fractions.into_iter().cycle();
        let mut random = || fractions.next().unwrap();
        let library = Library::built_in();

        let mut design = library.presets[(random() * library.presets.len() as f64) as usize].item.clone();
        let material = &library.materials[(random().powi(2) * library.materials.len() as f64) as usize].item;
        edit_if_valid(&mut design, |design| material.apply_to(design));

        if random() < 0.3 {
            let layout = HeadLayout::ALL[(random() * 3.0) as usize];
            let operation = Operation::ALL[(random() * 3.0) as usize];
            edit_if_valid(&mut design, |design| layout.apply_to(design));
            edit_if_valid(&mut design, |design| design.choose_operation(operation));
        }
        for list in List::all().filter(|list| list.is_editable()) {
            let added_count = (random().powi(3) * 9.0) as usize;
            for _ in 0..added_count {
                edit_if_valid(&mut design, |design| _ = list.add(design));
            }
        }

        if random() < 0.25 {
            design.wall.bearing = None;
        }

        // Half of the designs keep the dry tube of the papers, which has a solver of its own.
        if random() < 0.5 {
            design.machine.rests.clear();
            design.oil = None;
            design.model.shear = false;
            design.model.thrust_softens = false;
        } else {
            design.oil = (random() < 0.6).then(Oil::default);
            design.model.shear = random() < 0.6;
            design.model.thrust_softens = random() < 0.6;
            design.model.oil_film = random() < 0.6;
        }

        if random() < 0.3 {
            design.target = Some(Target::H { diameter_mm: design.head.diameter_mm, grade: 9 });
        }

        for parameter in Parameter::rows().filter(|row| row.is_optional()) {
            let [from, to] = parameter.slider(&design).ends;
            if random() < 0.2 {
                parameter.set(&mut design, from * (to / from).powf(random()));
            }
        }

        // Some designs get few edits. Otherwise most would have no answer from the model's first stage on.
        let edit_rate = random();
        let parameters: Vec<Parameter> = Parameter::values(&design).map(|(parameter, _)| parameter).collect();
        for parameter in parameters.repeat(2) {
            let is_law_term = matches!(parameter.spec.group, Group::FrictionTerm | Group::ShearTerm);
            let edit_chance = edit_rate * if is_law_term { 0.05 } else { 0.4 };
            let is_edited = random() < edit_chance;
            let fraction = random();
            if is_edited {
                edit_if_valid(&mut design, |design| {
                    parameter.set(design, value_at(parameter, design, fraction))
                });
            }
        }
        design
    })
}

/// Applies `edit`, unless the design would then fail its check.
fn edit_if_valid(design: &mut Design, edit: impl FnOnce(&mut Design)) {
    let mut edited = design.clone();
    edit(&mut edited);
    if edited.check().is_ok() {
        *design = edited;
    }
}
