//! The working from the pad loads, through the head's tilt and the wall's yield, to the hole.

use super::expr::{Expr, Function, call, constant, input, item_input, result, sum};
use super::symbols::{depth, friction_along, head_diameter, pad_angle, standoff};
use super::vibration::bending_stiffness;
use super::{Working, WorkingStep};
use crate::design::{Design, TiltModel};
use crate::figure::drawings::anatomy::Part;
use crate::model::wall::HARDNESS_RATIO;
use crate::model::{DrilledHole, Missing, Statics};

/// In tension, and near no thrust at all, the model uses other formulas for the end stiffness than the one shown.
const MIN_U_SQUARED_FOR_FORMULA: f64 = 1e-3;

/// What the equations of one pad start from.
struct PadInputs<'a> {
    design: &'a Design,
    drilled: &'a DrilledHole,
    /// The index of the pad whose contact is written out.
    pad: usize,
    /// The loads on all pads.
    loads: Vec<Expr>,
    thrust: Expr,
    teeth_moment_n_mm: [f64; 2],
}

/// What the wall's deformation depends on, beside the pad's load and angle.
struct YieldPoint {
    contact_modulus: Expr,
    yield_depth: Expr,
}

impl Working {
    pub(super) fn hole(&mut self, design: &Design, statics: &Statics, pad: usize) -> Result<(), Missing> {
        let (loads, thrust) = self.loads_and_thrust(design, statics)?;
        let (drilled, cutting) =
            statics.drilled.as_ref().ok().zip(statics.cutting).ok_or(statics.why_missing())?;
        let teeth_moment_n_mm = cutting.tilt_moment_n_mm.into();
        let inputs = PadInputs { design, drilled, pad, loads, thrust, teeth_moment_n_mm };

        let angle = self.contact_angle(&inputs);
        let yield_point = self.yield_point(&inputs);
        self.deformation(&inputs, &angle, &yield_point);
        self.hole_diameter(design, drilled);
        Ok(())
    }

    fn contact_angle(&mut self, inputs: &PadInputs<'_>) -> Expr {
        let &PadInputs { design, drilled, pad, .. } = inputs;
        let title = format!("Contact angle of pad {}", pad + 1);
        let angle_deg = drilled.contacts[pad].angle_deg;
        let angle = result(format!(r"\theta_{}", pad + 1), &title, angle_deg, "°", Part::Pad(pad));

        let step = self.add_step(
            title,
            "Li 2022, Eq. 13-19",
            "The tube bends between the seal and the head, and tilts the pad against the wall.",
        );
        let length = result("L", "Free length of the tube", drilled.bend.free_mm, "mm", Part::FreeTube);
        step.derive(&length, depth(design) + standoff(design));
        let stiffness = bending_stiffness(step, design);
        let tilt = if drilled.bend.model == TiltModel::FreeCantilever {
            free_cantilever_tilt(step, inputs, &length, &stiffness)
        } else {
            wall_supported_tilt(step, inputs, &length, &stiffness)
        };
        step.derive(&angle, input(design, r"\alpha_{ct}", "head.back_taper_deg") + tilt);
        angle
    }

    fn yield_point(&mut self, inputs: &PadInputs<'_>) -> YieldPoint {
        let &PadInputs { design, drilled, pad, .. } = inputs;
        let contact = &drilled.contacts[pad];
        let step = self.add_step(
            "When the wall yields",
            "Li 2022, Eq. 6 and 10-11",
            "Pad and wall meet as two cylinders. The wall gives way for good once it is pressed in by δes.",
        );
        step.departure = "Eq. 6 prints E* where 1/E* is meant. We write Eq. 10 with the wall's strength σy, which is √3 times its τs.";

        let compliance = |poisson: Expr, modulus: Expr| (constant(1.0) - poisson.pow(2.0)) / modulus;
        let pad_compliance = compliance(
            input(design, r"\nu_1", "head.pad_poisson"),
            input(design, "E_1", "head.pad_modulus_gpa"),
        );
        let wall_compliance = compliance(
            input(design, r"\nu_2", "material.poisson"),
            input(design, "E_2", "material.modulus_gpa"),
        );
        let contact_modulus =
            result("E^*", "Modulus of pad and wall together", 1e-3 * contact.modulus_mpa, "GPa", Part::Wall);
        step.derive(&contact_modulus, (pad_compliance + wall_compliance).pow(-1.0));

        let diameter = head_diameter(design);
        let width = item_input(design, "B", "head.pads.#.width_mm", pad);
        let radius = result(
            "R_s",
            "Radius of the equivalent cylinder",
            contact.curvature_radius_mm,
            "mm",
            Part::Pad(pad),
        );
        step.derive(&radius, &diameter * &width / (constant(2.0) * (&diameter - &width)));

        let strength = input(design, r"\sigma_y", "material.yield_mpa");
        let yield_depth =
            result(r"\delta_{es}", "Depth at first yield", 1e3 * contact.yield_depth_mm, "µm", Part::Wall);
        step.derive(&yield_depth, constant(4.0) * radius * (strength / &contact_modulus).pow(2.0));
        YieldPoint { contact_modulus, yield_depth }
    }

    fn deformation(&mut self, inputs: &PadInputs<'_>, angle: &Expr, yield_point: &YieldPoint) {
        let &PadInputs { design, drilled, pad, .. } = inputs;
        let YieldPoint { contact_modulus, yield_depth } = yield_point;
        let contact = &drilled.contacts[pad];
        let load = &inputs.loads[pad];
        let step = self.add_step(
            format!("How far pad {} presses in", pad + 1),
            "Li 2022, Eq. 4, 12 and 20-21",
            "A steeper pad touches over a shorter length, so the same load presses it deeper.",
        );
        step.departure = "Eq. 23 and 25 are garbled, so we add δe and δp instead. The burnish factor cb is ours, for fitting to measured holes.";

        let pad_length = item_input(design, "l", "head.pads.#.length_mm", pad);
        let contact_length =
            result("l_b", "Elastic length of the contact", contact.length_mm, "mm", Part::Pad(pad));
        step.derive(&contact_length, call(Function::Min, [&(yield_depth / angle.sin()), &pad_length]));
        let yield_load = result("N_s", "Load at first yield", contact.yield_load_n, "N", Part::Pad(pad));
        step.derive(&yield_load, Expr::Pi / 4.0 * contact_modulus * &contact_length * yield_depth);

        let [plastic, elastic] = deformations(drilled, pad);
        let elastic_share = call(Function::Min, [&constant(1.0), &(load / &yield_load)]);
        step.derive(&elastic, yield_depth * elastic_share);
        let excess_load = call(Function::Max, [&constant(0.0), &(load - yield_load)]);
        let burnish_factor = input(design, "c_b", "model.burnish_factor");
        let face_stiffness = Expr::Pi * contact_modulus * contact_length;
        let dent = if design.head.has_lead_in() {
            step.departure = "Eq. 23 and 25 are garbled, so we add δe and δp instead. The burnish factor cb and the lead-in χ are ours: the chamfer bears at the wall's hardness, 2.8·σy. No measurement has checked that.";
            let hardness = constant(HARDNESS_RATIO) * input(design, r"\sigma_y", "material.yield_mpa");
            let width = item_input(design, "B", "head.pads.#.width_mm", pad);
            let lead_in = input(design, r"\chi", "head.pad_lead_in_deg");
            excess_load / (face_stiffness / 2.0 + hardness * width / lead_in.tan())
        } else {
            constant(2.0) * excess_load / face_stiffness
        };
        step.derive(&plastic, burnish_factor * dent);
    }

    fn hole_diameter(&mut self, design: &Design, drilled: &DrilledHole) {
        let step = self.add_step("The hole", "Li 2022, Eq. 1-2", "The head sinks toward its pads, so the corner cuts a small circle about O. Each pad in turn then lies further from O by its dent.");
        step.departure = "Eq. 3 holds only if the two pad angles add up to 270°, so we solve Eq. 2 itself. It holds for each pad that touches the wall.";
        let pad_count = design.head.pads.len();
        let dents: Vec<[Expr; 2]> = (0..pad_count).map(|pad| deformations(drilled, pad)).collect();
        step.list_values(dents.as_flattened());

        let radius =
            result("R", "Radius of the head", design.head.radius_mm(), "mm", Part::Head).with_digits(7);
        step.derive(&radius, head_diameter(design) / 2.0);
        let cut_radius =
            result("R_c", "Radius as cut", drilled.cut.radius_mm, "mm", Part::Wall).with_digits(7);
        let pad_on_wall = if design.head.pads.iter().any(|pad| pad.undersize_um != 0.0) {
            let undersize =
                |pad: usize| item_input(design, format!("u_{}", pad + 1), "head.pads.#.undersize_um", pad);
            step.list_values(&(0..pad_count).map(undersize).collect::<Vec<_>>());
            r"\left| \left(# - u_j\right)\mathbf{e}_j - \mathbf{O} \right| = # + \sum_{k \le j} \left(\delta_{pk} + \delta_{ek}\right)"
        } else {
            r"\left| #\,\mathbf{e}_j - \mathbf{O} \right| = # + \sum_{k \le j} \left(\delta_{pk} + \delta_{ek}\right)"
        };
        step.equation(pad_on_wall, [&radius, &cut_radius]);
        let centre_name = "Centre of the hole, from the head's axis";
        let x = result("O_x", centre_name, drilled.cut.centre_um[0], "µm", Part::Wall);
        let y = result("O_y", centre_name, drilled.cut.centre_um[1], "µm", Part::Wall);
        step.list_values([&x, &y]);
        let corner = item_input(design, "a", "head.teeth.#.angle_deg", design.head.teeth.len() - 1);
        step.derive(
            &cut_radius,
            ((&radius * corner.cos() - x).pow(2.0) + (&radius * corner.sin() - y).pow(2.0)).sqrt(),
        );

        let mut final_radius = cut_radius;
        for [plastic, _] in dents {
            final_radius = final_radius + plastic;
        }
        let diameter =
            result("D_H", "Hole diameter", drilled.hole.diameter_mm, "mm", Part::Wall).with_digits(6);
        step.derive(&diameter, constant(2.0) * final_radius);
        let oversize =
            result(r"\Delta D", "Oversize", drilled.hole.oversize_um, "µm", Part::Wall).with_digits(3);
        step.derive(&oversize, diameter - head_diameter(design));
    }
}

/// The formula for the pad's tilt if nothing holds the head. `length` and `stiffness` are those of the free tube.
fn free_cantilever_tilt(
    step: &mut WorkingStep,
    inputs: &PadInputs<'_>,
    length: &Expr,
    stiffness: &Expr,
) -> Expr {
    step.departure = "This is the paper's free head, with a square restored that its Eq. 18-19 lose. It bends the tube far more than the hole has room for.";
    let load = &inputs.loads[inputs.pad];
    let from_load = load * length.pow(2.0) / (constant(2.0) * stiffness);
    let from_thrust = &inputs.thrust * load * length.pow(4.0) / (constant(3.0) * stiffness.pow(2.0));
    (from_load + from_thrust).abs()
}

/// Derives the moment on a head that the wall holds, and returns the formula for the pad's tilt.
fn wall_supported_tilt(
    step: &mut WorkingStep,
    inputs: &PadInputs<'_>,
    length: &Expr,
    stiffness: &Expr,
) -> Expr {
    step.departure = "The paper leaves the head free, which gives over 20 times the deformation that it measured. Here the wall holds the head, and the moment Q of teeth and pads turns it. Taking the size of the tilt is an upper bound.";
    let bend = &inputs.drilled.bend;
    let end_stiffness =
        result("s", "Stiffness against turning; 4 with no thrust", bend.end_stiffness, "", Part::FreeTube);
    if bend.u_squared > MIN_U_SQUARED_FOR_FORMULA {
        let u =
            result("u", "Nearness to buckling, which is at 4.49", bend.u_squared.sqrt(), "", Part::FreeTube);
        step.derive(&u, length * (&inputs.thrust / stiffness).sqrt());
        step.derive(
            &end_stiffness,
            &u * (u.sin() - &u * u.cos()) / (constant(2.0) - constant(2.0) * u.cos() - &u * u.sin()),
        );
    } else {
        step.list_values([&end_stiffness]);
    }

    let moment_x = tilting_moment(step, inputs, 0);
    let moment_y = tilting_moment(step, inputs, 1);
    let angle = pad_angle(inputs.design, inputs.pad);
    (moment_x * angle.cos() + moment_y * angle.sin()).abs() * length / (end_stiffness * stiffness)
}

/// Derives one component of the moment that tilts the head. `axis` is 0 for x and 1 for y.
fn tilting_moment(step: &mut WorkingStep, inputs: &PadInputs<'_>, axis: usize) -> Expr {
    let design = inputs.design;
    let letter = ['x', 'y'][axis];
    let teeth_moment = result(
        format!("Q_{{c{letter}}}"),
        "Tilting moment of the teeth, about the pad fronts",
        1e-3 * inputs.teeth_moment_n_mm[axis],
        "N·m",
        Part::Teeth,
    );
    let load_components = sum(inputs.loads.iter().enumerate().map(|(pad, load)| {
        let angle = pad_angle(design, pad);
        load * if axis == 0 { angle.cos() } else { angle.sin() }
    }));

    let moment_nm = 1e-3 * inputs.drilled.bend.moment_n_mm[axis];
    let moment = result(format!("Q_{letter}"), "Tilting moment on the head", moment_nm, "N·m", Part::Head);
    step.derive(
        &moment,
        teeth_moment + friction_along(design) * (head_diameter(design) / 2.0) * load_components,
    );
    moment
}

/// The symbols of the plastic and the elastic deformation by one pad.
fn deformations(drilled: &DrilledHole, pad: usize) -> [Expr; 2] {
    let contact = &drilled.contacts[pad];
    let number = pad + 1;
    [('p', "Plastic", contact.plastic_um), ('e', "Elastic", contact.elastic_um)].map(|(letter, kind, um)| {
        let name = format!("{kind} deformation by pad {number}");
        result(format!(r"\delta_{{{letter}{number}}}"), name, um, "µm", Part::Pad(pad))
    })
}
