//! The working for the growth of lobes.

use super::expr::{Expr, Function, call, constant, input, result};
use super::symbols::{feed, friction_around, pad_angle, speed};
use super::{Working, WorkingStep};
use crate::analysis::Analysis;
use crate::design::Design;
use crate::figure::drawings::anatomy::Part;
use crate::model::Missing;
use crate::model::lobing::{BearingWall, LineWall, percent_per_turn};
use crate::study::{Roots, Trace};

impl Working {
    pub(super) fn lobes(&mut self, analysis: &Analysis) -> Result<(), Missing> {
        let design = analysis.design();
        let trace = analysis.lobe_trace()?;
        self.oil_film(design);
        match design.wall.bearing {
            Some(bearing) => self.bearing_wall(design, &BearingWall::new(design, bearing)),
            None => {
                let [margin_turns, pad_turns] =
                    self.contact_turns(design, LineWall::new(design).contact_turns());
                self.characteristic_equation(design, &margin_turns, &pad_turns);
            }
        }
        self.worst_root(trace)?;
        self.gain(analysis)
    }

    fn gain(&mut self, analysis: &Analysis) -> Result<(), Missing> {
        let greatest = analysis.gain_curves()?.greatest();
        let step = self.add_step("The gain over the hole", "ours", "Growth adds up from turn to turn, and a pattern never falls below the height that it began with. The greatest gain of any number of lobes is what counts.");
        step.departure = "The paper gives the growth alone. Our limits of 10× for a note and 100× for a warning are assumed.";
        step.equation(
            r"\frac{d \ln G}{d x} = \frac{2\pi\sigma(x)}{#},\quad G \ge 1",
            [&feed(analysis.design())],
        );
        if greatest.log10 > 0.0 {
            let count = result("N_G", "Lobes with the greatest gain", greatest.count.into(), "", Part::Wall);
            step.list_values([&count]);
        }
        let gain = result(r"\log_{10} G", "Greatest gain, in powers of ten", greatest.log10, "", Part::Wall);
        step.list_values([&gain.with_digits(3)]);
        Ok(())
    }

    /// Derives how many revolutions the margin and a pad span, and returns those two symbols.
    fn contact_turns(&mut self, design: &Design, [margin_turns, pad_turns]: [f64; 2]) -> [Expr; 2] {
        let step = self.add_step("The wall remembers", "Chen, Eq. 3-4", "Margin and pads ride on wall that was cut over the last few turns. S sums a pattern over that many.");
        let margin = result("n_c", "Turns under the margin", margin_turns, "", Part::Teeth).with_digits(9);
        let pad = result("n_g", "Turns under a pad", pad_turns, "", Part::Pads).with_digits(9);
        for (symbol, turns, contact_length) in [
            (&margin, margin_turns, input(design, "l_c", "wall.margin.contact_mm")),
            (&pad, pad_turns, input(design, "l_g", "wall.pad.contact_mm")),
        ] {
            // A part that does not touch, or is shorter than a feed, counts as one turn, which the formula would not give.
            if turns > 1.0 {
                step.derive(symbol, call(Function::Round, [&(contact_length / feed(design))]));
            } else {
                step.list_values([symbol]);
            }
        }
        step.equation(r"S(n) = \sum_{l=0}^{n-1} e^{-2\pi l s}", []);
        [margin, pad]
    }

    fn characteristic_equation(&mut self, design: &Design, margin_turns: &Expr, pad_turns: &Expr) {
        let step = self.add_step("The head on that wall", "Chen, Eq. 2 and 7-8", "Γ is the force that a pattern s puts on the head, from the edge, the margin and each pad at its lag α. Z is the tube's own stiffness there.");
        step.departure = "Eq. 2 has the edge's tangential force with the wrong sign. In Eq. 8, γ21 is a copy of γ12 and a pad's angle is lost. We derive them afresh.";
        let speed = speed(design);
        let feed = feed(design);
        let friction = friction_around(design);
        let margin_stiffness = input(design, "k_c", "wall.margin.stiffness_n_per_m2");
        let margin_damping = input(design, "c_c", "wall.margin.damping_ns_per_m2");
        let pad_stiffness = input(design, "k_g", "wall.pad.stiffness_n_per_m2");
        let pad_damping = input(design, "c_g", "wall.pad.damping_ns_per_m2");
        let pad_angles: Vec<Expr> = (0..design.head.pads.len()).map(|pad| pad_angle(design, pad)).collect();

        step.equation(r"q = 2\pi\,#\,s", [&speed]);
        step.equation(r"\Gamma_e = #\,K_c\,(b,\; -1)^T (1,\; 0)", [&feed]);
        step.equation(
            r"\Gamma_c = #\left(# + #\,q\right)\left(# - e^{-2\pi s} S(#)\right) (1,\; -#)^T (1,\; 0)",
            [&feed, &margin_stiffness, &margin_damping, margin_turns, margin_turns, &friction],
        );
        step.equation(
            r"\Gamma_j = #\left(# + #\,q\right)\left(\mathbf{e}_j - #\,\mathbf{t}_j\right)^T \left(#\cos\alpha_j - e^{-\alpha_j s} S(#),\; #\sin\alpha_j\right)",
            [&feed, &pad_stiffness, &pad_damping, &friction, pad_turns, pad_turns, pad_turns],
        );
        step.list_values(&[
            speed,
            feed,
            friction,
            margin_stiffness,
            margin_damping,
            pad_stiffness,
            pad_damping,
        ]);
        step.list_values(&pad_angles);
        step.equation(r"\Gamma = \Gamma_e + \Gamma_c + \sum \Gamma_j", []);
        determinant(step, design);
    }

    fn worst_root(&mut self, trace: &Trace<Roots>) -> Result<(), Missing> {
        let dominant_roots = trace.samples.iter().filter_map(|(depth_mm, roots)| {
            let (lobe_count, root) = roots.as_ref().ok()?.dominant()?;
            Some((*depth_mm, lobe_count, root))
        });
        let worst = dominant_roots.max_by(|(_, _, a), (_, _, b)| a.re.total_cmp(&b.re));
        let Some((depth_mm, lobe_count, root)) = worst else {
            return Err(trace.gaps().first().map_or(Missing::LobesDieAtOnce, |gap| gap.reason));
        };

        let step = self.add_step(
            "The worst root along the hole",
            "Chen, Eq. 7",
            "A root s = σ + iN is a pattern of N lobes. It grows if σ is above zero.",
        );
        step.departure = "The wall's stiffness is assumed, so trust the sign of σ before its size.";
        let depth = result("x", "Depth of the worst root", depth_mm, "mm", Part::Hole);
        let count = result("N", "Number of lobes", f64::from(lobe_count), "", Part::Wall);
        let growth = result(r"\sigma", "Growth", root.re, "", Part::Wall);
        step.list_values([&depth, &count, &growth]);
        let gain =
            result("g", "Gain in a revolution", percent_per_turn(root.re), "%", Part::Wall).with_digits(3);
        step.derive(&gain, call(Function::Exp, [&(constant(2.0) * Expr::Pi * growth)]) - 1.0);
        Ok(())
    }
}

/// Writes the condition for a root, once Γ is defined.
pub(super) fn determinant(step: &mut WorkingStep, design: &Design) {
    if design.process.tool_speed_share == 0.0 {
        step.equation(r"\det\left(Z(q)\,\mathbf{I} + \Gamma\right) = 0", []);
        return;
    }
    // A turning tube feels the head's motion at a shifted rate. J turns a vector by a right angle.
    let share = input(design, "t", "process.tool_speed_share");
    step.equation(r"Z_\pm = Z\left(q \pm 2\pi i\,#\,#\right),\quad \mathbf{J} = (1,\; 0)^T (0,\; 1) - (0,\; 1)^T (1,\; 0)", [&share, &speed(design)]);
    step.list_values([&share]);
    step.equation(
        r"\det\left(\frac{Z_- + Z_+}{2}\,\mathbf{I} + i\,\frac{Z_- - Z_+}{2}\,\mathbf{J} + \Gamma\right) = 0",
        [],
    );
}
