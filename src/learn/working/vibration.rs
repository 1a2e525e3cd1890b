//! The tube's frequencies, spiralling and lobes.

use super::expr::{Expr, Function, call, constant, input, result};
use super::forces::feed;
use super::{Line, Outcome, Working, WorkingStep};
use crate::analysis::Analysis;
use crate::design::{Design, Discretisation};
use crate::figure::drawings::anatomy::Part;
use crate::model::Missing;
use crate::model::lobing::{Lobing, percent_per_turn};
use crate::model::tube::{TubeModes, crossings, torsion_hz};

/// More than this many crossings or stages are left to the Dynamics tab.
const MAX_LISTED: usize = 4;

pub fn depth(design: &Design) -> Expr {
    input(design, "x", "process.depth_mm", 0)
}

pub fn standoff(design: &Design) -> Expr {
    input(design, "L_s", "machine.seal.standoff_mm", 0)
}

/// Length, outer and inner diameter, modulus and density.
fn tube_symbols(design: &Design) -> [Expr; 5] {
    [
        ("L_t", "tube.length_mm"),
        ("D_o", "tube.outer_diameter_mm"),
        ("D_i", "tube.inner_diameter_mm"),
        ("E", "tube.modulus_gpa"),
        (r"\varrho", "tube.density_kg_m3"),
    ]
    .map(|(latex, pattern)| input(design, latex, pattern, 0))
}

impl WorkingStep {
    pub(super) fn bending_stiffness(&mut self, design: &Design) -> Expr {
        let [_, outer, inner, modulus, _] = tube_symbols(design);
        let stiffness = result(
            "EI",
            "Bending stiffness of the tube",
            design.tube.bending_stiffness_n_m2(),
            "N·m²",
            Part::Tube,
        );
        self.derive(stiffness, modulus * (Expr::Pi / 64.0) * (outer.pow(4.0) - inner.pow(4.0)))
    }
}

impl Working {
    pub(super) fn bending(&mut self, design: &Design, modes: &TubeModes) -> Outcome {
        let tube = modes.at_depth(design, design.process.depth_mm);
        let (secular, [length, outer, inner, _, density]) =
            (tube.secular_equation(design), tube_symbols(design));
        let of_tube = |latex: &str, name: &str, value, unit| result(latex, name, value, unit, Part::Tube);
        let step = self.step(
            "The tube's own scale",
            "Euler-Bernoulli beam",
            "Every bending frequency is a pure number times this rate.",
        );
        let stiffness = step.bending_stiffness(design);
        let mass = step.derive(
            of_tube(r"m_t", "Mass per length", design.tube.mass_kg_per_m(), "kg/m"),
            density * (Expr::Pi / 4.0) * (outer.pow(2.0) - inner.pow(2.0)),
        );
        let rate = step.derive(
            of_tube(r"\omega_0", "The tube's rate", secular.rate_rad_per_s, "rad/s"),
            (&stiffness / (mass * length.pow(4.0))).sqrt(),
        );

        let step = self.step(
            "Modes without the seal",
            "Szepannek 2006, Eq. 1-2 and 10-11",
            "The tube is clamped at the spindle and pinned at the head, and its dampers are springs in K.",
        );
        step.departure = match design.model.discretisation {
            Discretisation::Beam => {
                "We use beam elements where the paper has a chain of masses, and an exact pin for its spring of 10¹⁷ N/m."
            }
            Discretisation::Chain(_) => {
                "We use an exact pin for the paper's spring of 10¹⁷ N/m, which would cost the digits."
            }
        };
        step.law(r"\det\left(\mathbf{K} - \lambda_k\,#\,\mathbf{M}\right) = 0", [&rate.pow(2.0)]);
        let term = |mode: usize, part: usize, latex: &str, name: &str| {
            of_tube(&latex.replace('#', &(mode + 1).to_string()), name, secular.terms[mode][part], "")
        };
        let poles = [0, 1, 2].map(|mode| term(mode, 0, r"\lambda_#", "Eigenvalue without the seal"));
        let weights =
            [0, 1, 2].map(|mode| term(mode, 1, r"w_#", "Square of the mode's deflection at the seal"));
        step.found(&poles);

        let step = self.step("The seal raises them", "Szepannek 2006, Eq. 2", "As the hole deepens, the seal comes nearer the spindle. It raises a mode most where that mode swings most.");
        step.departure = "The paper puts the seal on the nearest mass and solves again. We add it as one spring to the modes above, so that frequencies are smooth in depth.";
        let of_seal = |latex, name, value, unit| result(latex, name, value, unit, Part::Seal);
        let place = of_seal(
            "z_s",
            "From the spindle to the seal",
            design.seal_position_mm(design.process.depth_mm),
            "mm",
        );
        step.derive(place, &length - depth(design) - standoff(design));
        step.found(&weights);
        let seal = of_seal("c_s", "Compliance of the seal, in the tube's units", secular.compliance, "");
        if design.machine.seal.stiffness_n_per_m > 0.0 {
            step.derive(
                seal.clone(),
                &stiffness / (input(design, "k_s", "machine.seal.stiffness_n_per_m", 0) * length.pow(3.0)),
            );
        } else {
            step.found(std::slice::from_ref(&seal));
        }
        step.law(r"# + \sum_k \frac{w_k}{\lambda_k - \lambda} = 0", [&seal]);
        let terms = weights.into_iter().zip(poles).flat_map(|(weight, pole)| [weight, pole]);
        let template =
            r"# + \frac{#}{# - \lambda} + \frac{#}{# - \lambda} + \frac{#}{# - \lambda} + \cdots = 0";
        step.lines.push(Line::Instance(template, [seal].into_iter().chain(terms).collect()));
        let root = of_tube(r"\lambda", "Lowest root", secular.root, "");
        step.found(std::slice::from_ref(&root));
        step.derive(
            of_tube("f_1", "First bending frequency", tube.mode_hz(0), "Hz"),
            rate * root.sqrt() / (constant(2.0) * Expr::Pi),
        );
        Ok(())
    }

    pub(super) fn torsion(&mut self, design: &Design) -> Outcome {
        let [length, _, _, modulus, density] = tube_symbols(design);
        let step = self.step(
            "Torsion",
            "Clamped-free bar",
            "A quarter of a shear wave fits the tube. The shear modulus of steel is E/2.6.",
        );
        step.departure =
            "None of the papers has this. It is here because chatter lies near these frequencies.";
        let first = result("f_T", "First torsion frequency", torsion_hz(&design.tube)[0], "Hz", Part::Tube);
        step.derive(
            first,
            constant(1.0) / (constant(4.0) * length) * (modulus / (constant(2.6) * density)).sqrt(),
        );
        Ok(())
    }

    pub(super) fn spiralling(&mut self, analysis: &Analysis) -> Outcome {
        let design = analysis.design();
        let modes = analysis.modes()?;
        self.bending(design, modes)?;
        let (speed, crossings) = (input(design, "n", "process.speed_rpm", 0), crossings(design, modes));
        let step = self.step("Crossings", "Szepannek 2006, section 1", "Spiralling threatens at each depth where a mode meets a watched multiple m of the spindle frequency. The Dynamics tab lists them all.");
        step.law(r"f_k(x) = m\,#", [&speed]);
        step.found(std::slice::from_ref(&speed));
        for crossing in crossings.iter().take(MAX_LISTED) {
            let frequency = result(
                format!("f_{}", crossing.mode),
                format!("Bending mode {} at that depth", crossing.mode),
                crossing.frequency_hz,
                "Hz",
                Part::Tube,
            );
            let depth = result("x", "Depth of the crossing", crossing.depth_mm, "mm", Part::Hole);
            let multiple = result("m", "Watched multiple", f64::from(crossing.multiple), "", Part::Spindle);
            step.found(&[depth, multiple, frequency]);
        }
        step.found(&[result(
            r"\mathrm{crossings}",
            "Crossings along the hole",
            crossings.len() as f64,
            "",
            Part::Hole,
        )]);

        let plan = analysis.speed_plan()?;
        let step = self.step(
            "The speed plan",
            "ours",
            "The fewest speeds that keep this clearance at every depth, for every mode k and multiple m.",
        );
        step.departure = "The paper predicts the crossings, and gives no plan.";
        step.law(
            r"\frac{\left| f_k(x) - m\,n(x) \right|}{\operatorname{max}\left(f_k(x),\; m\,n(x)\right)} \ge #",
            [&input(design, "c", "spiralling.clearance_percent", 0)],
        );
        for (number, stage) in (1..).zip(plan.stages.iter().take(MAX_LISTED)) {
            step.found(&[
                result(
                    format!("x_{number}"),
                    "Depth from which the speed holds",
                    stage.from_mm,
                    "mm",
                    Part::Hole,
                ),
                result(format!("n_{number}"), "Planned speed", stage.speed_rpm, "rpm", Part::Spindle)
                    .with_digits(6),
                result(
                    format!("c_{number}"),
                    "Least clearance at that speed",
                    stage.clearance_percent,
                    "%",
                    Part::Spindle,
                )
                .with_digits(3),
            ]);
        }
        step.found(&[result(
            r"\mathrm{speeds}",
            "Speeds in the plan",
            plan.stages.len() as f64,
            "",
            Part::Spindle,
        )]);
        Ok(())
    }

    pub(super) fn lobes(&mut self, analysis: &Analysis) -> Outcome {
        let design = analysis.design();
        let trace = analysis.lobe_trace()?;
        let modes = analysis.modes()?;
        let turns = Lobing::new(design, modes, 0.0)?.contact_turns();
        let of = |latex, pattern| input(design, latex, pattern, 0);
        let step = self.step("The wall remembers", "Chen, Eq. 3-4", "Margin and pads ride on wall that was cut over the last few turns. S sums a pattern over that many.");
        let contacts = [
            ("n_c", "Turns under the margin", "l_c", "wall.margin.contact_mm", Part::Teeth),
            ("n_g", "Turns under a pad", "l_g", "wall.pad.contact_mm", Part::Pads),
        ];
        let [margin, pad] = [0, 1].map(|which| {
            let (latex, name, length, pattern, part) = contacts[which];
            let count = result(latex, name, turns[which], "", part).with_digits(9);
            // One that does not touch, or is shorter than a feed, counts as a single turn.
            if turns[which] > 1.0 {
                step.derive(count, call(Function::Round, [&(of(length, pattern) / feed(design))]))
            } else {
                step.found(std::slice::from_ref(&count));
                count
            }
        });
        step.law(r"S(n) = \sum_{l=0}^{n-1} e^{-2\pi l s}", []);

        let step = self.step("The head on that wall", "Chen, Eq. 2 and 7-8", "Γ is the force that a pattern s puts on the head, from the edge, the margin and each pad at its lag α. Z is the tube's own stiffness there.");
        step.departure = "Eq. 2 has the edge's tangential force with the wrong sign. In Eq. 8, γ21 is a copy of γ12 and a pad's angle is lost. We derive them afresh.";
        let (feed, friction) = (feed(design), of(r"\mu_c", "material.friction_around"));
        let speed = of("n", "process.speed_rpm");
        let [k_c, c_c, k_g, c_g] = [
            ("k_c", "wall.margin.stiffness_n_per_m2"),
            ("c_c", "wall.margin.damping_ns_per_m2"),
            ("k_g", "wall.pad.stiffness_n_per_m2"),
            ("c_g", "wall.pad.damping_ns_per_m2"),
        ]
        .map(|(latex, pattern)| of(latex, pattern));
        step.law(r"q = 2\pi\,#\,s", [&speed]);
        step.law(r"\Gamma_e = #\,K_c\,(b,\; -1)^T (1,\; 0)", [&feed]);
        step.law(
            r"\Gamma_c = #\left(# + #\,q\right)\left(# - e^{-2\pi s} S(#)\right) (1,\; -#)^T (1,\; 0)",
            [&feed, &k_c, &c_c, &margin, &margin, &friction],
        );
        step.law(
            r"\Gamma_j = #\left(# + #\,q\right)\left(\mathbf{e}_j - #\,\mathbf{t}_j\right)^T \left(#\cos\alpha_j - e^{-\alpha_j s} S(#),\; #\sin\alpha_j\right)",
            [&feed, &k_g, &c_g, &friction, &pad, &pad, &pad],
        );
        step.found(&[speed, feed, friction, k_c, c_c, k_g, c_g]);
        step.found(
            &(0..design.head.pads.len()).map(|pad| super::forces::pad_angle(design, pad)).collect::<Vec<_>>(),
        );
        step.law(r"\det\left(Z(q)\,\mathbf{I} + \Gamma_e + \Gamma_c + \sum \Gamma_j\right) = 0", []);

        let roots = trace
            .samples
            .iter()
            .filter_map(|(depth_mm, roots)| Some((*depth_mm, roots.as_ref().ok()?.dominant()?)));
        let no_root = trace.gaps().first().map_or(Missing::LobesDieAtOnce, |gap| gap.reason);
        let (depth_mm, (count, root)) = roots.max_by(|a, b| a.1.1.re.total_cmp(&b.1.1.re)).ok_or(no_root)?;
        let step = self.step(
            "The worst root along the hole",
            "Chen, Eq. 7",
            "A root s = σ + iN is a pattern of N lobes. It grows if σ is above zero.",
        );
        step.departure = "The wall's stiffness is assumed, so trust the sign of σ before its size.";
        let of_wall = |latex, name, value, unit| result(latex, name, value, unit, Part::Wall);
        let growth = of_wall(r"\sigma", "Growth", root.re, "");
        step.found(&[
            result("x", "Depth of the worst root", depth_mm, "mm", Part::Hole),
            of_wall("N", "Number of lobes", f64::from(count), ""),
            growth.clone(),
        ]);
        let gain = of_wall("g", "Gain in a revolution", percent_per_turn(root.re), "%").with_digits(3);
        step.derive(gain, call(Function::Exp, [&(constant(2.0) * Expr::Pi * growth)]) - 1.0);
        Ok(())
    }
}
