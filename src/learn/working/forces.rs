//! From the cutting law to the support margin, thrust and torque.

use super::expr::{Expr, Function, call, constant, input, result, sum};
use super::{Outcome, Working, WorkingStep};
use crate::design::{CuttingLaw, Design};
use crate::figure::drawings::anatomy::Part;
use crate::model::cutting::{CuttingForces, angle_rad, coefficients_mpa, each_tooth, normal_rake_rad};
use crate::model::{Missing, Statics};

pub fn feed(design: &Design) -> Expr {
    input(design, "f", "process.feed_mm_per_rev", 0)
}

pub fn diameter(design: &Design) -> Expr {
    input(design, "D", "head.diameter_mm", 0)
}

pub fn pad_angle(design: &Design, pad: usize) -> Expr {
    input(design, format!(r"\alpha_{}", pad + 1), "head.pads.#.angle_deg", pad)
}

pub fn friction_along(design: &Design) -> Expr {
    input(design, r"\mu_t", "material.friction_along", 0)
}

fn friction_around(design: &Design) -> Expr {
    input(design, r"\mu_c", "material.friction_around", 0)
}

/// The outer tooth's approach angle and coefficients, which stand for those of every edge in a law.
struct Edge {
    approach: Expr,
    tangential: Expr,
    radial: Expr,
    axial: Expr,
}

/// One of each tooth's results. `latex` is the start of a subscript, which the tooth's number ends.
fn by_tooth(
    design: &Design,
    latex: &str,
    name: &str,
    unit: &'static str,
    read: fn(&CuttingForces) -> f64,
) -> Vec<Expr> {
    let symbol = |(index, tooth): (usize, CuttingForces)| {
        result(
            format!("{latex}{}}}", index + 1),
            format!("{name} of tooth {}", index + 1),
            read(&tooth),
            unit,
            Part::Tooth(index),
        )
    };
    each_tooth(design).flatten().enumerate().map(symbol).collect()
}

impl Working {
    fn cutting_law(&mut self, design: &Design) -> Outcome<Edge> {
        let (index, radius_mm) = (design.head.teeth.len() - 1, design.head.radius_mm());
        let (tooth, part) = (&design.head.teeth[index], Part::Tooth(index));
        let [kt, kr, ka] = coefficients_mpa(design, tooth, radius_mm).map_err(Missing::from)?;
        let edge = Edge {
            approach: input(design, r"\kappa", "head.teeth.#.approach_deg", index),
            tangential: result("K_T", "Force per chip area, against the cut", kt, "MPa", part),
            radial: result("K_R", "Force per chip area, along the edge", kr, "MPa", part),
            axial: result("K_A", "Force per chip area, normal to the edge", ka, "MPa", part),
        };
        let rake = input(design, r"\gamma", "head.teeth.#.rake_deg", index);
        let law = |latex, pattern| input(design, latex, pattern, 0);
        match &design.material.cutting {
            CuttingLaw::Oblique { friction_angle, shear_angle, .. } => {
                let step = self.step("Force on the chip", "Li 2018, Eq. 4, 27 and 38-39", "The friction angle β and the shear angle φ vary along the radius. These are the values at the outer corner.");
                step.departure = "Eq. 38 prints a rate of 4821, which gives 191 N of thrust where the paper's own table has 501 N. We read it as 0.4821.";
                let angle = |latex, name, rad: f64| result(latex, name, rad.to_degrees(), "°", part);
                let friction = angle(r"\beta", "Friction angle", angle_rad(friction_angle, radius_mm));
                let shear = angle(r"\phi", "Shear angle", angle_rad(shear_angle, radius_mm));
                let skew = input(design, r"\lambda", "head.teeth.#.inclination_deg", index);
                let stress = law(r"\tau_s", "material.cutting.shear_stress_mpa");
                step.found(&[friction.clone(), shear.clone()]);
                let normal = step.derive(
                    angle(r"\gamma_n", "Rake, normal to the edge", normal_rake_rad(tooth)),
                    call(Function::Arctan, [&(rake.tan() * skew.cos())]),
                );
                let (side, force) = (skew.tan() * friction.sin(), &friction - &normal);
                let below =
                    shear.sin() * ((&shear + &friction - &normal).cos().pow(2.0) + side.pow(2.0)).sqrt();
                step.derive(edge.tangential.clone(), &stress * (force.cos() + skew.tan() * &side) / &below);
                step.derive(edge.radial.clone(), &stress * (force.cos() * skew.tan() - &side) / &below);
                step.derive(edge.axial.clone(), &stress * force.sin() / (skew.cos() * below));
            }
            CuttingLaw::Kienzle { .. } => {
                let step = self.step(
                    "Force on the chip",
                    "Kienzle's law",
                    "A thinner chip takes more force per area. These are the values on the outer tooth.",
                );
                step.departure = "Li 2018 measured its own law in one steel. For other materials we use handbook constants instead.";
                let chip = feed(design) * edge.approach.cos() / Expr::Constant(1.0, "mm");
                let eased = constant(1.0)
                    - (rake - law(r"\gamma_0", "material.cutting.reference_rake_deg"))
                        / Expr::Constant(100.0, "°");
                let specific = law("k_{c1.1}", "material.cutting.kc11_mpa");
                step.derive(
                    edge.tangential.clone(),
                    specific * chip.pow(-law("m_c", "material.cutting.mc")) * eased,
                );
                step.derive(
                    edge.axial.clone(),
                    law("q", "material.cutting.feed_force_ratio") * &edge.tangential,
                );
                step.found(std::slice::from_ref(&edge.radial));
            }
        }
        Ok(edge)
    }

    /// Its size and its direction.
    fn resultant(&mut self, design: &Design, statics: &Statics, edge: &Edge) -> Outcome<[Expr; 2]> {
        let (cutting, support) = statics.cutting.zip(statics.support).ok_or(statics.why_missing())?;
        let step = self.step("The sideways force", "Li 2018, Eq. 7-8 and 11-12", "Each edge is pushed back along t and inward along −e, where e points outward through the tooth. The teeth do not balance.");
        step.departure = "The paper's signs hold for one layout of teeth. We sum vectors with signed approach angles, which holds for any.";
        let inward = &edge.radial * edge.approach.cos() + &edge.axial * edge.approach.sin();
        step.law(
            r"\mathbf{F}_i = #\int \left[ #\,\mathbf{t} - \left(#\right)\mathbf{e} \right] dr",
            [&feed(design), &edge.tangential, &inward],
        );
        let whole = |latex, name, value, unit| result(latex, name, value, unit, Part::Resultant);
        let x = step.derive(
            whole("F_x", "Sideways force toward 0°", cutting.force_n.x, "N"),
            sum(by_tooth(design, "F_{x", "Force toward 0°", "N", |tooth| tooth.force_n.x)),
        );
        let y = step.derive(
            whole("F_y", "Sideways force toward 90°", cutting.force_n.y, "N"),
            sum(by_tooth(design, "F_{y", "Force toward 90°", "N", |tooth| tooth.force_n.y)),
        );
        Ok([
            step.derive(
                whole("F", "Cutting resultant", cutting.force_n.norm(), "N"),
                (x.pow(2.0) + y.pow(2.0)).sqrt(),
            ),
            step.derive(
                whole(r"\psi", "Direction of the resultant", support.resultant_deg, "°"),
                call(Function::Direction, [&x, &y]),
            ),
        ])
    }

    pub(super) fn margin(&mut self, design: &Design, statics: &Statics) -> Outcome {
        let edge = self.cutting_law(design)?;
        let [_, direction] = self.resultant(design, statics, &edge)?;
        let (wedge, margin_deg) = (&statics.wedge, statics.support.ok_or(statics.why_missing())?.margin_deg);
        let step = self.step("The wedge and the margin", "from Li 2018, Eq. 13-14", "A pad can only push. The pads hold any force between the first and the last of them, turned back by friction.");
        step.departure = "The paper has no margin. Ours is the angle by which the force can turn before one of its loads would go negative.";
        let friction = friction_angle(step, design, statics);
        let [start, end] = [0, 1].map(|side| {
            let name = ["Start of the wedge", "End of the wedge"][side];
            let end = result([r"\psi_a", r"\psi_b"][side], name, wedge.span_deg()[side], "°", Part::Wedge);
            // Opposite pads hold nothing, so their wedge ends where it starts.
            step.derive(
                end,
                pad_angle(design, wedge.end_pads[if wedge.width_deg > 0.0 { side } else { 0 }]) - &friction,
            )
        });
        let nearest = call(
            Function::Least,
            [&call(Function::Between, [&direction, &start]), &call(Function::Between, [&direction, &end])],
        );
        step.derive(
            result("m", "Support margin", margin_deg, "°", Part::Wedge),
            if margin_deg < 0.0 { -nearest } else { nearest },
        );
        Ok(())
    }

    /// From the cutting law to each pad's load.
    fn pad_loads(&mut self, design: &Design, statics: &Statics) -> Outcome<(Edge, Vec<Expr>)> {
        let edge = self.cutting_law(design)?;
        let [force, direction] = self.resultant(design, statics, &edge)?;
        let loads_n = &statics.pads.as_ref().ok_or(statics.why_missing())?.loads_n;
        let load = |(pad, load_n): (usize, &f64)| {
            result(format!("N_{}", pad + 1), format!("Load on pad {}", pad + 1), *load_n, "N", Part::Pad(pad))
        };
        let loads: Vec<Expr> = loads_n.iter().enumerate().map(load).collect();
        let step = self.step(
            "Pad loads",
            "Li 2018, Eq. 13-14",
            "The wall pushes on each pad and drags on it. Together they balance the sideways force.",
        );
        if let [first, second] = &loads[..] {
            let friction = friction_angle(step, design, statics);
            let [one, two] = [0, 1].map(|pad| pad_angle(design, pad));
            for (load, opposite) in
                [(first, &two - &direction - &friction), (second, &direction + &friction - &one)]
            {
                step.derive(load.clone(), &force * friction.cos() * opposite.sin() / (&two - &one).sin());
            }
        } else {
            step.departure = "The paper has two pads. We take more as equal springs that cannot pull, and solve for the head's shift u.";
            step.law(r"\mathbf{F} = \sum N_j \left(\mathbf{e}_j - #\,\mathbf{t}_j\right), \quad N_j = \operatorname{max}(0,\; \mathbf{u}\cdot\mathbf{e}_j)", [&friction_around(design)]);
            step.found(&loads);
        }
        Ok((edge, loads))
    }

    /// Gives the pad loads and the whole thrust.
    pub(super) fn loads_and_thrust(
        &mut self,
        design: &Design,
        statics: &Statics,
    ) -> Outcome<(Vec<Expr>, Expr)> {
        let (edge, loads) = self.pad_loads(design, statics)?;
        let step = self.step(
            "Thrust",
            "Li 2018, Eq. 9, 15 and 17",
            "The teeth's feed forces, and the pads' friction along the hole.",
        );
        step.law(
            r"F_{zi} = #\int \left(#\right) dr",
            [&feed(design), &(&edge.axial * edge.approach.cos() - &edge.radial * edge.approach.sin())],
        );
        let formula = sum(by_tooth(design, "F_{z", "Thrust", "N", |tooth| tooth.thrust_n))
            + friction_along(design) * sum(loads.clone());
        let thrust = step.derive(
            result("F_z", "Thrust", statics.thrust_n().ok_or(statics.why_missing())?, "N", Part::Head),
            formula,
        );
        Ok((loads, thrust))
    }

    pub(super) fn thrust(&mut self, design: &Design, statics: &Statics) -> Outcome {
        self.loads_and_thrust(design, statics).map(drop)
    }

    pub(super) fn torque(&mut self, design: &Design, statics: &Statics) -> Outcome {
        let (edge, loads) = self.pad_loads(design, statics)?;
        let step = self.step(
            "Torque",
            "Li 2018, Eq. 10, 16 and 18",
            "The teeth's cutting forces times their radii, and the pads' friction around the hole.",
        );
        step.law(r"M_i = #\int #\,r\,dr", [&feed(design), &edge.tangential]);
        let formula = sum(by_tooth(design, "M_{", "Torque", "N·m", |tooth| tooth.torque_nm))
            + friction_around(design) * (diameter(design) / 2.0) * sum(loads);
        step.derive(
            result("M", "Torque", statics.torque_nm().ok_or(statics.why_missing())?, "N·m", Part::Head),
            formula,
        );
        Ok(())
    }
}

fn friction_angle(step: &mut WorkingStep, design: &Design, statics: &Statics) -> Expr {
    let angle = result(r"\rho", "Friction angle of the pads", statics.wedge.friction_deg, "°", Part::Pads);
    step.derive(angle, call(Function::Arctan, [&friction_around(design)]))
}
