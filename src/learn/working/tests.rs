use std::f64::consts::{PI, TAU};

use proptest::prelude::*;

use super::expr::{Expr, Function};
use super::{Line, Working};
use crate::analysis::{Analysis, evaluate};
use crate::design::arbitrary::{plausible, seeded};
use crate::design::{Design, ProblemKind, angle_between_deg};
use crate::figure::ResultTopic;
use crate::model::{Missing, NoAnswer};

fn in_si(value: f64, unit: &str) -> f64 {
    value
        * match unit {
            "" | "N" | "N·m" | "N·m²" | "N/m" | "Hz" | "rad/s" | "kg/m" | "kg/m³" => 1.0,
            "mm" | "mm/rev" => 1e-3,
            "µm" => 1e-6,
            "MPa" => 1e6,
            "GPa" => 1e9,
            "%" => 0.01,
            "°" => PI / 180.0,
            "rpm" => 1.0 / 60.0,
            _ => panic!("{unit}"),
        }
}

/// Evaluates an expression in SI units, as a reader would with a calculator.
fn calculate(expr: &Expr) -> f64 {
    let apply = |pair: &[Expr; 2], operation: fn(f64, f64) -> f64| {
        operation(calculate(&pair[0]), calculate(&pair[1]))
    };
    match expr {
        Expr::Constant(value, unit) => in_si(*value, unit),
        Expr::Pi => PI,
        Expr::Symbol(symbol) => in_si(symbol.value, symbol.unit),
        Expr::Negative(inner) => -calculate(inner),
        Expr::Sum(pair) => apply(pair, |a, b| a + b),
        Expr::Difference(pair) => apply(pair, |a, b| a - b),
        Expr::Product(pair) => apply(pair, |a, b| a * b),
        Expr::Fraction(pair) => apply(pair, |a, b| a / b),
        Expr::Power(pair) => apply(pair, f64::powf),
        Expr::Call(function, arguments) => {
            let a = calculate(&arguments[0]);
            let b = arguments.get(1).map_or(f64::NAN, calculate);
            match function {
                Function::Sin => a.sin(),
                Function::Cos => a.cos(),
                Function::Tan => a.tan(),
                Function::Arctan => a.atan(),
                Function::Exp => a.exp(),
                Function::Sqrt => a.sqrt(),
                Function::Abs => a.abs(),
                Function::Round => a.round(),
                Function::Min => a.min(b),
                Function::Max => a.max(b),
                Function::Direction => b.atan2(a),
                Function::AngleBetween => angle_between_deg(a.to_degrees(), b.to_degrees()).to_radians(),
            }
        }
    }
}

fn working(topic: ResultTopic, design: &Design, pad: usize) -> Working {
    Working::of(topic, &Analysis::new(design.clone()), pad)
}

fn assert_equations_hold(working: &Working) {
    for line in working.steps.iter().flat_map(|step| &step.lines) {
        let Line::Derived(left @ Expr::Symbol(symbol), right) = line else { continue };
        let modelled = calculate(left);
        let calculated = calculate(right);
        let misfit = if symbol.unit == "°" {
            (modelled - calculated + PI).rem_euclid(TAU) - PI
        } else {
            modelled - calculated
        };
        let allowed = 1e-6 * modelled.abs() + 1e-8 * in_si(1.0, symbol.unit);
        assert!(
            misfit.abs() <= allowed,
            "{}: the model has {modelled}, the equation {calculated}",
            symbol.name
        );
    }
}

fn last_value(working: &Working) -> f64 {
    match working.steps.last().unwrap().lines.last().unwrap() {
        Line::Derived(Expr::Symbol(symbol), _) => symbol.value,
        line => panic!("{line:?}"),
    }
}

#[test]
fn each_chain_ends_in_exactly_the_number_that_the_model_gives() {
    for name in Design::preset_names() {
        let design = Design::preset(name).unwrap();
        let results = evaluate(&design).unwrap();
        let forces = results.forces.unwrap();
        for (topic, value) in [
            (ResultTopic::Hole, results.hole.unwrap().oversize_um),
            (ResultTopic::Margin, results.support_margin_deg.unwrap()),
            (ResultTopic::Thrust, forces.cutting_thrust_n + forces.pad_thrust_n.unwrap()),
            (ResultTopic::Torque, forces.cutting_torque_nm + forces.pad_torque_nm.unwrap()),
            (ResultTopic::Bending, results.bending_hz[0]),
            (ResultTopic::Torsion, results.torsion_hz[0]),
        ] {
            assert_eq!(last_value(&working(topic, &design, 0)), value, "{name} {topic:?}");
        }
        for topic in ResultTopic::ALL {
            let working = working(topic, &design, 1);
            assert_equations_hold(&working);
            assert!(working.stop.is_none() && working.steps.iter().all(|step| !step.source.is_empty()));
        }
    }
}

#[test]
fn the_working_of_a_loaded_tube_has_each_of_its_loads_and_ends_in_its_frequency() {
    let design = Design::from_ron(include_str!("../../../tests/data/format-2/every-key.ron")).unwrap();
    let bending = working(ResultTopic::Bending, &design, 0);
    assert_eq!(bending.steps.len(), 6);
    assert_eq!(last_value(&bending), evaluate(&design).unwrap().bending_hz[0]);
    for topic in ResultTopic::ALL {
        assert_equations_hold(&working(topic, &design, 0));
    }
}

#[test]
fn a_chain_with_no_result_stops_and_says_why() {
    let mut design = Design::default_preset();
    design.head.pads[0].angle_deg = 120.0;
    let hole = working(ResultTopic::Hole, &design, 0);
    assert_eq!((hole.steps.len(), hole.stop), (2, Some(Missing::NoAnswer(NoAnswer::HeadUnsupported))));
    assert!(last_value(&working(ResultTopic::Margin, &design, 0)) < 0.0);
    design.head.pads[0].angle_deg = 183.0;
    assert_eq!(
        working(ResultTopic::Bending, &design, 0).stop,
        Some(Missing::InvalidDesign(ProblemKind::PadsOverlap))
    );
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_equation_shown_gives_the_value_shown(design in plausible(), pad in 0..6_usize) {
        for topic in ResultTopic::ALL.into_iter().filter(|topic| !topic.is_slow()) {
            assert_equations_hold(&working(topic, &design, pad));
        }
    }
}
