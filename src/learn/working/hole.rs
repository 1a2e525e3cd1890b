//! From the pad loads, through the head's tilt and the wall's yield, to the hole.

use super::expr::{Expr, Function, call, constant, input, result, sum};
use super::forces::{diameter, friction_along, pad_angle};
use super::vibration::{depth, standoff};
use super::{Outcome, Working};
use crate::design::{Design, TiltModel};
use crate::figure::drawings::anatomy::Part;
use crate::model::{DrilledHole, Statics};

/// What the equations of one pad start from.
struct Case<'a> {
    design: &'a Design,
    bore: &'a DrilledHole,
    pad: usize,
    loads: Vec<Expr>,
}

fn plastic(bore: &DrilledHole, pad: usize) -> Expr {
    result(
        format!(r"\delta_{{p{}}}", pad + 1),
        format!("Plastic deformation by pad {}", pad + 1),
        bore.contacts[pad].plastic_um,
        "µm",
        Part::Pad(pad),
    )
}

fn elastic(bore: &DrilledHole, pad: usize) -> Expr {
    result(
        format!(r"\delta_{{e{}}}", pad + 1),
        format!("Elastic deformation by pad {}", pad + 1),
        bore.contacts[pad].elastic_um,
        "µm",
        Part::Pad(pad),
    )
}

impl Working {
    pub(super) fn hole(&mut self, design: &Design, statics: &Statics, pad: usize) -> Outcome {
        let (loads, thrust) = self.loads_and_thrust(design, statics)?;
        let (bore, cutting) =
            statics.drilled.as_ref().ok().zip(statics.cutting).ok_or(statics.why_missing())?;
        let case = Case { design, bore, pad, loads };
        let angle = self.contact_angle(&case, &thrust, cutting.tilt_moment_n_mm.into());
        self.wall(&case, &angle);
        self.diameter(design, bore);
        Ok(())
    }

    fn contact_angle(
        &mut self,
        Case { design, bore, pad, loads }: &Case<'_>,
        thrust: &Expr,
        teeth_n_mm: [f64; 2],
    ) -> Expr {
        let (bend, title) = (&bore.bend, format!("Contact angle of pad {}", pad + 1));
        let angle = result(
            format!(r"\theta_{}", pad + 1),
            &title,
            bore.contacts[*pad].angle_deg,
            "°",
            Part::Pad(*pad),
        );
        let taper = input(design, r"\alpha_{ct}", "head.back_taper_deg", 0);
        let step = self.step(
            title,
            "Li 2022, Eq. 13-19",
            "The tube bends between the seal and the head, and tilts the pad against the wall.",
        );
        let free = step.derive(
            result("L", "Free length of the tube", bend.free_mm, "mm", Part::FreeTube),
            depth(design) + standoff(design),
        );
        let stiffness = step.bending_stiffness(design);
        if bend.model == TiltModel::FreeCantilever {
            step.departure = "This is the paper's free head, with a square restored that its Eq. 18-19 lose. It bends the tube far more than the hole has room for.";
            let load = &loads[*pad];
            let turn = load * free.pow(2.0) / (constant(2.0) * &stiffness)
                + thrust * load * free.pow(4.0) / (constant(3.0) * stiffness.pow(2.0));
            return step.derive(angle, taper + turn.abs());
        }
        step.departure = "The paper leaves the head free, which gives over 20 times the deformation that it measured. Here the wall holds the head, and the moment Q of teeth and pads turns it. Taking the size of the tilt is an upper bound.";
        let softening = result(
            "s",
            "Stiffness against turning; 4 with no thrust",
            bend.end_stiffness,
            "",
            Part::FreeTube,
        );
        // In tension, and near no thrust at all, the model uses other forms of s.
        if bend.u_squared > 1e-3 {
            let u = step.derive(
                result(
                    "u",
                    "Nearness to buckling, which is at 4.49",
                    bend.u_squared.sqrt(),
                    "",
                    Part::FreeTube,
                ),
                &free * (thrust / &stiffness).sqrt(),
            );
            step.derive(
                softening.clone(),
                &u * (u.sin() - &u * u.cos()) / (constant(2.0) - constant(2.0) * u.cos() - &u * u.sin()),
            );
        } else {
            step.found(std::slice::from_ref(&softening));
        }
        let [x, y] =
            [(0, 'x', Expr::cos as fn(&Expr) -> Expr), (1, 'y', Expr::sin)].map(|(axis, letter, part_of)| {
                let teeth = result(
                    format!("Q_{{c{letter}}}"),
                    "Tilting moment of the teeth, about the pad fronts",
                    1e-3 * teeth_n_mm[axis],
                    "N·m",
                    Part::Teeth,
                );
                let drag =
                    sum(loads.iter().enumerate().map(|(pad, load)| load * part_of(&pad_angle(design, pad))));
                let moment = result(
                    format!("Q_{letter}"),
                    "Tilting moment on the head",
                    1e-3 * bend.moment_n_mm[axis],
                    "N·m",
                    Part::Head,
                );
                step.derive(moment, teeth + friction_along(design) * (diameter(design) / 2.0) * drag)
            });
        let place = pad_angle(design, *pad);
        step.derive(angle, taper + (x * place.cos() + y * place.sin()).abs() * free / (softening * stiffness))
    }

    fn wall(&mut self, Case { design, bore, pad, loads }: &Case<'_>, angle: &Expr) {
        let (contact, load, part) = (&bore.contacts[*pad], &loads[*pad], Part::Pad(*pad));
        let of = |latex, pattern| input(design, latex, pattern, 0);
        let step = self.step(
            "When the wall yields",
            "Li 2022, Eq. 6 and 10-11",
            "Pad and wall meet as two cylinders. The wall gives way for good once it is pressed in by δes.",
        );
        step.departure = "Eq. 6 prints E* where 1/E* is meant. We write Eq. 10 with the wall's strength σy, which is √3 times its τs.";
        let softness = |poisson: Expr, modulus: Expr| (constant(1.0) - poisson.pow(2.0)) / modulus;
        let both = softness(of(r"\nu_1", "head.pad_poisson"), of("E_1", "head.pad_modulus_gpa"))
            + softness(of(r"\nu_2", "material.poisson"), of("E_2", "material.modulus_gpa"));
        let modulus = step.derive(
            result("E^*", "Modulus of pad and wall together", 1e-3 * contact.modulus_mpa, "GPa", Part::Wall),
            both.pow(-1.0),
        );
        let width = input(design, "B", "head.pads.#.width_mm", *pad);
        let curvature =
            result("R_s", "Radius of the equivalent cylinder", contact.curvature_radius_mm, "mm", part);
        let curvature =
            step.derive(curvature, diameter(design) * &width / (constant(2.0) * (diameter(design) - &width)));
        let limit =
            result(r"\delta_{es}", "Depth at first yield", 1e3 * contact.yield_depth_mm, "µm", Part::Wall);
        let limit = step.derive(
            limit,
            constant(4.0) * curvature * (of(r"\sigma_y", "material.yield_mpa") / &modulus).pow(2.0),
        );

        let step = self.step(
            format!("How far pad {} presses in", pad + 1),
            "Li 2022, Eq. 4, 12 and 20-21",
            "A steeper pad touches over a shorter length, so the same load presses it deeper.",
        );
        step.departure = "Eq. 23 and 25 are garbled, so we add δe and δp instead. The burnish factor cb is ours, for fitting to measured holes.";
        let touching = call(
            Function::Least,
            [&(&limit / angle.sin()), &input(design, "l", "head.pads.#.length_mm", *pad)],
        );
        let length =
            step.derive(result("l_b", "Length of the contact", contact.length_mm, "mm", part), touching);
        let yielding = step.derive(
            result("N_s", "Load at first yield", contact.yield_load_n, "N", part),
            Expr::Pi / 4.0 * &modulus * &length * &limit,
        );
        step.derive(
            elastic(bore, *pad),
            &limit * call(Function::Least, [&constant(1.0), &(load / &yielding)]),
        );
        let beyond = call(Function::Greatest, [&constant(0.0), &(load - yielding)]);
        step.derive(
            plastic(bore, *pad),
            of("c_b", "model.burnish_factor") * (constant(2.0) * beyond / (Expr::Pi * modulus * length)),
        );
    }

    fn diameter(&mut self, design: &Design, bore: &DrilledHole) {
        let pads = || 0..design.head.pads.len();
        let step = self.step("The hole", "Li 2022, Eq. 1-2", "The head sinks toward its pads, so the corner cuts a small circle about O. Each pad in turn then lies further from O by its dent.");
        step.departure = "Eq. 3 holds only if the two pad angles add up to 270°, so we solve Eq. 2 itself. With more pads it is solved by least squares, weighted by load.";
        step.found(&pads().flat_map(|pad| [plastic(bore, pad), elastic(bore, pad)]).collect::<Vec<_>>());
        let radius = step.derive(
            result("R", "Radius of the head", design.head.radius_mm(), "mm", Part::Head).with_digits(7),
            diameter(design) / 2.0,
        );
        let cut = result("R_c", "Radius as cut", bore.cut.radius_mm, "mm", Part::Wall).with_digits(7);
        step.law(r"\left| #\,\mathbf{e}_j - \mathbf{O} \right| = # + \sum_{k \le j} \left(\delta_{pk} + \delta_{ek}\right)", [&radius, &cut]);
        let [x, y] = [(0, "O_x"), (1, "O_y")].map(|(axis, latex)| {
            result(
                latex,
                "Centre of the hole, from the head's axis",
                bore.cut.centre_um[axis],
                "µm",
                Part::Wall,
            )
        });
        step.found(&[x.clone(), y.clone()]);
        let corner = input(design, "a", "head.teeth.#.angle_deg", design.head.teeth.len() - 1);
        let cut = step.derive(
            cut,
            ((&radius * corner.cos() - x).pow(2.0) + (&radius * corner.sin() - y).pow(2.0)).sqrt(),
        );
        let hole = result("D_H", "Hole diameter", bore.hole.diameter_mm, "mm", Part::Wall).with_digits(6);
        let hole = step
            .derive(hole, constant(2.0) * sum([cut].into_iter().chain(pads().map(|pad| plastic(bore, pad)))));
        step.derive(
            result(r"\Delta D", "Oversize", bore.hole.oversize_um, "µm", Part::Wall).with_digits(3),
            hole - diameter(design),
        );
    }
}
