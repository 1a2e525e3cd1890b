//! The working from the cutting law to the support margin, thrust and torque.

use super::expr::{Expr, Function, call, constant, input, item_input, result, sum};
use super::symbols::{feed, friction_along, friction_around, head_diameter, pad_angle};
use super::{Working, WorkingStep};
use crate::design::{AngleLaw, CuttingLaw, Design};
use crate::figure::drawings::anatomy::Part;
use crate::model::cutting::{CuttingForces, angle_rad, coefficients_mpa, each_tooth, normal_rake_rad};
use crate::model::{Missing, Statics};

/// The angles and force coefficients at the outer tooth's corner. They stand for those of every edge in an equation.
struct Edge {
    /// The index of the outer tooth.
    tooth: usize,
    rake: Expr,
    approach: Expr,
    tangential: Expr,
    radial: Expr,
    axial: Expr,
}

impl Edge {
    fn outer(design: &Design) -> Result<Self, Missing> {
        let tooth = design.head.teeth.len() - 1;
        let [tangential_mpa, radial_mpa, axial_mpa] =
            coefficients_mpa(design, &design.head.teeth[tooth], design.head.radius_mm())?;
        let part = Part::Tooth(tooth);
        Ok(Self {
            tooth,
            rake: item_input(design, r"\gamma", "head.teeth.#.rake_deg", tooth),
            approach: item_input(design, r"\kappa", "head.teeth.#.approach_deg", tooth),
            tangential: result("K_T", "Force per chip area, against the cut", tangential_mpa, "MPa", part),
            radial: result("K_R", "Force per chip area, along the edge", radial_mpa, "MPa", part),
            axial: result("K_A", "Force per chip area, normal to the edge", axial_mpa, "MPa", part),
        })
    }
}

/// The sideways cutting force.
struct Resultant {
    force: Expr,
    direction: Expr,
}

impl Working {
    pub(super) fn margin(&mut self, design: &Design, statics: &Statics) -> Result<(), Missing> {
        let edge = self.cutting_law(design)?;
        let direction = self.resultant(design, statics, &edge)?.direction;
        let wedge = &statics.wedge;
        let margin_deg = statics.support.ok_or(statics.why_missing())?.margin_deg;

        let step = self.add_step("The wedge and the margin", "from Li 2018, Eq. 13-14", "A pad can only push. The pads hold any force between the first behind the outer tooth and the last, turned back by friction.");
        step.departure = "The paper has no margin. Ours is the angle by which the force can turn before one of its loads would go negative.";
        let friction = pad_friction_angle(step, design, statics);
        let [first_pad, last_pad] = wedge.end_pads;
        let [start_deg, end_deg] = wedge.span_deg();
        let start = result(r"\psi_a", "Start of the wedge", start_deg, "°", Part::Wedge);
        step.derive(&start, pad_angle(design, first_pad) - &friction);
        let end = result(r"\psi_b", "End of the wedge", end_deg, "°", Part::Wedge);
        step.derive(&end, pad_angle(design, last_pad) - &friction);

        let to_start = call(Function::AngleBetween, [&direction, &start]);
        let to_end = call(Function::AngleBetween, [&direction, &end]);
        let to_nearest = call(Function::Min, [&to_start, &to_end]);
        let margin = result("m", "Support margin", margin_deg, "°", Part::Wedge);
        step.derive(&margin, if margin_deg < 0.0 { -to_nearest } else { to_nearest });
        Ok(())
    }

    /// Writes the working up to the thrust. Returns the symbols of the pad loads and of the total thrust.
    pub(super) fn loads_and_thrust(
        &mut self,
        design: &Design,
        statics: &Statics,
    ) -> Result<(Vec<Expr>, Expr), Missing> {
        let edge = self.cutting_law(design)?;
        let loads = self.pad_loads(design, statics, &edge)?;

        let step = self.add_step(
            "Thrust",
            "Li 2018, Eq. 9, 15 and 17",
            "The teeth's feed forces, and the pads' friction along the hole.",
        );
        let along_hole = &edge.axial * edge.approach.cos() - &edge.radial * edge.approach.sin();
        step.equation(r"F_{zi} = #\int \left(#\right) dr", [&feed(design), &along_hole]);
        let teeth = sum_over_teeth(design, "F_{z", "Thrust", "N", |tooth| tooth.thrust_n);
        let thrust_n = statics.thrust_n().ok_or(statics.why_missing())?;
        let thrust = result("F_z", "Thrust", thrust_n, "N", Part::Head);
        step.derive(&thrust, teeth + friction_along(design) * sum(loads.clone()));
        Ok((loads, thrust))
    }

    pub(super) fn torque(&mut self, design: &Design, statics: &Statics) -> Result<(), Missing> {
        let edge = self.cutting_law(design)?;
        let loads = self.pad_loads(design, statics, &edge)?;

        let step = self.add_step(
            "Torque",
            "Li 2018, Eq. 10, 16 and 18",
            "The teeth's cutting forces times their radii, and the pads' friction around the hole.",
        );
        step.equation(r"M_i = #\int #\,r\,dr", [&feed(design), &edge.tangential]);
        let teeth = sum_over_teeth(design, "M_{", "Torque", "N·m", |tooth| tooth.torque_nm);
        let torque_nm = statics.torque_nm().ok_or(statics.why_missing())?;
        let torque = result("M", "Torque", torque_nm, "N·m", Part::Head);
        step.derive(&torque, teeth + friction_around(design) * (head_diameter(design) / 2.0) * sum(loads));
        Ok(())
    }

    fn cutting_law(&mut self, design: &Design) -> Result<Edge, Missing> {
        let edge = Edge::outer(design)?;
        match &design.material.cutting {
            CuttingLaw::Oblique { friction_angle, shear_angle, .. } => {
                self.oblique_law(design, &edge, friction_angle, shear_angle);
            }
            CuttingLaw::Kienzle { .. } => self.kienzle_law(design, &edge),
        }
        Ok(edge)
    }

    fn oblique_law(&mut self, design: &Design, edge: &Edge, friction_law: &AngleLaw, shear_law: &AngleLaw) {
        let step = self.add_step("Force on the chip", "Li 2018, Eq. 4, 27 and 38-39", "The friction angle β and the shear angle φ vary along the radius. These are the values at the outer corner.");
        step.departure = "Eq. 38 prints a rate of 4821, which gives 191 N of thrust where the paper's own table has 501 N. We read it as 0.4821.";
        let angle =
            |latex, name, rad: f64| result(latex, name, rad.to_degrees(), "°", Part::Tooth(edge.tooth));
        let friction = angle(r"\beta", "Friction angle", angle_rad(friction_law, design.head.radius_mm()));
        let shear = angle(r"\phi", "Shear angle", angle_rad(shear_law, design.head.radius_mm()));
        step.list_values([&friction, &shear]);

        let inclination = item_input(design, r"\lambda", "head.teeth.#.inclination_deg", edge.tooth);
        let rake_rad = normal_rake_rad(&design.head.teeth[edge.tooth]);
        let normal_rake = angle(r"\gamma_n", "Rake, normal to the edge", rake_rad);
        step.derive(&normal_rake, call(Function::Arctan, [&(edge.rake.tan() * inclination.cos())]));

        let stress = calibrated(design, input(design, r"\tau_s", "material.cutting.shear_stress_mpa"));
        let side_term = inclination.tan() * friction.sin();
        let force_angle = &friction - &normal_rake;
        let denominator =
            shear.sin() * ((&shear + &friction - &normal_rake).cos().pow(2.0) + side_term.pow(2.0)).sqrt();
        step.derive(
            &edge.tangential,
            &stress * (force_angle.cos() + inclination.tan() * &side_term) / &denominator,
        );
        step.derive(
            &edge.radial,
            &stress * (force_angle.cos() * inclination.tan() - &side_term) / &denominator,
        );
        step.derive(&edge.axial, &stress * force_angle.sin() / (inclination.cos() * denominator));
    }

    fn kienzle_law(&mut self, design: &Design, edge: &Edge) {
        let step = self.add_step(
            "Force on the chip",
            "Kienzle's law",
            "A thinner chip takes more force per area. These are the values on the outer tooth.",
        );
        step.departure = "Li 2018 measured its own law in one steel. For other materials we use handbook constants instead.";
        let specific_force = calibrated(design, input(design, "k_{c1.1}", "material.cutting.kc11_mpa"));
        let chip_thickness = feed(design) * edge.approach.cos() / Expr::Constant(1.0, "mm");
        let exponent = input(design, "m_c", "material.cutting.mc");
        let reference_rake = input(design, r"\gamma_0", "material.cutting.reference_rake_deg");
        let rake_factor = constant(1.0) - (&edge.rake - reference_rake) / Expr::Constant(100.0, "°");
        step.derive(&edge.tangential, specific_force * chip_thickness.pow(-exponent) * rake_factor);
        step.derive(&edge.axial, input(design, "q", "material.cutting.feed_force_ratio") * &edge.tangential);
        step.list_values([&edge.radial]);
    }

    fn resultant(&mut self, design: &Design, statics: &Statics, edge: &Edge) -> Result<Resultant, Missing> {
        let (cutting, support) = statics.cutting.zip(statics.support).ok_or(statics.why_missing())?;
        let step = self.add_step("The sideways force", "Li 2018, Eq. 7-8 and 11-12", "Each edge is pushed back along t and inward along −e, where e points outward through the tooth. The teeth do not balance.");
        step.departure = "The paper's signs hold for one layout of teeth. We sum vectors with signed approach angles, which holds for any.";
        let inward = &edge.radial * edge.approach.cos() + &edge.axial * edge.approach.sin();
        step.equation(
            r"\mathbf{F}_i = #\int \left[ #\,\mathbf{t} - \left(#\right)\mathbf{e} \right] dr",
            [&feed(design), &edge.tangential, &inward],
        );

        let part = Part::Resultant;
        let x = result("F_x", "Sideways force toward 0°", cutting.force_n.x, "N", part);
        step.derive(&x, sum_over_teeth(design, "F_{x", "Force toward 0°", "N", |tooth| tooth.force_n.x));
        let y = result("F_y", "Sideways force toward 90°", cutting.force_n.y, "N", part);
        step.derive(&y, sum_over_teeth(design, "F_{y", "Force toward 90°", "N", |tooth| tooth.force_n.y));

        let force = result("F", "Cutting resultant", cutting.force_n.norm(), "N", part);
        step.derive(&force, (x.pow(2.0) + y.pow(2.0)).sqrt());
        let direction = result(r"\psi", "Direction of the resultant", support.resultant_deg, "°", part);
        step.derive(&direction, call(Function::Direction, [&x, &y]));
        Ok(Resultant { force, direction })
    }

    /// Writes the resultant and the pad loads. Returns the symbol of each load.
    fn pad_loads(&mut self, design: &Design, statics: &Statics, edge: &Edge) -> Result<Vec<Expr>, Missing> {
        let Resultant { force, direction } = self.resultant(design, statics, edge)?;
        let pads = statics.pads.as_ref().ok_or(statics.why_missing())?;
        let mut loads = Vec::new();
        for (pad, load_n) in pads.loads_n.iter().enumerate() {
            let name = format!("Load on pad {}", pad + 1);
            loads.push(result(format!("N_{}", pad + 1), name, *load_n, "N", Part::Pad(pad)));
        }

        let step = self.add_step(
            "Pad loads",
            "Li 2018, Eq. 13-14",
            "The wall pushes on each pad and drags on it. Together they balance the sideways force.",
        );
        if let [first_load, second_load] = &loads[..] {
            let friction = pad_friction_angle(step, design, statics);
            let first_angle = pad_angle(design, 0);
            let second_angle = pad_angle(design, 1);
            // By the law of sines, each load follows from the angle between the force and the other pad.
            let load = |to_other_pad: Expr| {
                &force * friction.cos() * to_other_pad.sin() / (&second_angle - &first_angle).sin()
            };
            step.derive(first_load, load(&second_angle - &direction - &friction));
            step.derive(second_load, load(&direction + &friction - &first_angle));
        } else {
            step.departure = "The paper has two pads. With more, each dents what the pads before it have left of the wall, and its load follows from that dent δ. We solve for the hole's centre O.";
            step.equation(r"\delta_j = \operatorname{max}\left(0,\; \left| R\,\mathbf{e}_j - \mathbf{O} \right| - R_c - \sum_{k < j} \delta_k\right)", []);
            step.equation(
                r"\mathbf{F} = \sum N_j(\delta_j) \left(\mathbf{e}_j - #\,\mathbf{t}_j\right)",
                [&friction_around(design)],
            );
            step.list_values(&loads);
        }
        Ok(loads)
    }
}

/// The stress of a cutting law, times the force factor if the design has one.
fn calibrated(design: &Design, stress: Expr) -> Expr {
    if design.model.force_factor == 1.0 {
        stress
    } else {
        input(design, "c_f", "model.force_factor") * stress
    }
}

/// The sum of one result over all teeth. `latex_prefix` opens a subscript, which each tooth's number closes.
fn sum_over_teeth(
    design: &Design,
    latex_prefix: &str,
    name: &str,
    unit: &'static str,
    value_of: fn(&CuttingForces) -> f64,
) -> Expr {
    sum(each_tooth(design).flatten().enumerate().map(|(tooth, forces)| {
        let number = tooth + 1;
        let latex = format!("{latex_prefix}{number}}}");
        result(latex, format!("{name} of tooth {number}"), value_of(&forces), unit, Part::Tooth(tooth))
    }))
}

fn pad_friction_angle(step: &mut WorkingStep, design: &Design, statics: &Statics) -> Expr {
    let angle = result(r"\rho", "Friction angle of the pads", statics.wedge.friction_deg, "°", Part::Pads);
    step.derive(&angle, call(Function::Arctan, [&friction_around(design)]));
    angle
}
