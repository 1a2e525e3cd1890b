//! The working for the bearing wall, the head's tilt on it, and the oil film.

use super::Working;
use super::expr::{Expr, Function, call, constant, input, item_input, result, sum};
use super::lobes::determinant;
use super::symbols::{TubeSymbols, feed, friction_around, head_diameter, pad_angle, speed};
use crate::design::Design;
use crate::figure::drawings::anatomy::Part;
use crate::model::lobing::{BearingWall, PAD_DAMPING_S};
use crate::model::wall::contact_modulus_mpa;

impl Working {
    /// Adds no step for a design without the film.
    pub(super) fn oil_film(&mut self, design: &Design) {
        if design.film_oil().is_none() {
            return;
        }
        let step = self.add_step("The oil film", "ours", "A tube that swings in the hole squeezes oil round itself. This force per length is part of Z. The real part of H is mass, and its imaginary part is damping.");
        step.departure = "The papers' tube is dry. We take the oil as still, and the tube as centred.";
        let hole = head_diameter(design);
        let tube = TubeSymbols::new(design).outer_diameter;
        let density = input(design, r"\varrho_o", "oil.density_kg_m3");
        let viscosity = input(design, r"\nu", "oil.viscosity_mm2_per_s");
        step.equation(r"p = #\,\frac{\pi\,#}{4}\,H\,q^2\,w", [&density, &tube.pow(2.0)]);
        step.equation(
            r"H = \frac{# + #}{# - #}\left(1 + \frac{#}{#}\,\frac{\tanh y}{y - \tanh y}\right)",
            [&hole.pow(2.0), &tube.pow(2.0), &hole.pow(2.0), &tube.pow(2.0), &hole, &tube],
        );
        step.equation(r"y = \frac{# - #}{4}\sqrt{\frac{q}{#}}", [&hole, &tube, &viscosity]);
        step.list_values([&hole, &tube, &density, &viscosity]);
    }

    pub(super) fn bearing_wall(&mut self, design: &Design, wall: &BearingWall) {
        let (setback_turns, contact_turns) = self.bearing_faces(design, wall);
        self.head_tilt(design, wall, &setback_turns, contact_turns);

        let step = self.add_step("The head on that wall", "ours, after Chen, Eq. 2 and 7-8", "W is the wall that a pad feels: what the corner cut earlier, averaged over the pad's face. Γ is the force that a pattern s puts on the head, and Z is the tube's own stiffness there.");
        step.departure = "Chen's pads touch along a line, right behind the corner. A broad face bridges the lobes, so far fewer patterns grow. No measured roundness has checked this.";
        let speed = speed(design);
        let friction = friction_around(design);
        let damping = result(r"\tau", "A pad's damping over its stiffness", PAD_DAMPING_S, "s", Part::Pads);
        step.equation(r"q = 2\pi\,#\,s,\quad \xi = 2\pi\,(s - iN)", [&speed]);
        step.equation(
            r"W_j = e^{-\alpha_j s - # \xi}\;\frac{\sinh \beta_j s}{\beta_j s}\;\frac{1 - e^{-n_j \xi}}{n_j\left(1 - e^{-\xi}\right)}",
            [&setback_turns],
        );
        step.equation(
            r"\Gamma_j = k_j\left(1 + #\,q\right)\left(\mathbf{e}_j - #\,\mathbf{t}_j\right)^T \left(\frac{\sin\beta_j}{\beta_j}\,\mathbf{e}_j - W_j\,\mathbf{h}\right)",
            [&damping, &friction],
        );
        step.equation(r"\Gamma = #\,K_c\,(b,\; -1)^T \mathbf{h} + \sum \Gamma_j", [&feed(design)]);
        let mut values = vec![speed, friction, damping];
        values.extend((0..design.head.pads.len()).map(|pad| pad_angle(design, pad)));
        step.list_values(&values);
        determinant(step, design);
    }

    /// Returns the symbols of the turns behind the corner, and of each pad's turns in contact.
    fn bearing_faces(&mut self, design: &Design, wall: &BearingWall) -> (Expr, Vec<Expr>) {
        let step = self.add_step("How the pads bear", "ours", "Each pad is a spring k. It bears on an arc of ±β, and rides on wall that was cut between n₀ and n₀ + n turns ago.");
        step.departure = "The half and the quarter come from our map of the pressure on a pad. Nothing is fitted to roundness.";
        let modulus_gpa = 1e-3 * contact_modulus_mpa(design);
        let modulus = result("E^*", "Modulus of pad and wall together", modulus_gpa, "GPa", Part::Wall);
        let setback_turns =
            result("n_0", "Turns from the corner to the pads", wall.setback_turns, "", Part::Pads);
        step.derive(&setback_turns, input(design, "l_s", "head.pad_setback_mm") / feed(design));

        let mut contact_turns = Vec::new();
        for (pad, face) in wall.faces().enumerate() {
            let number = pad + 1;
            let part = Part::Pad(pad);
            let width = item_input(design, format!("B_{number}"), "head.pads.#.width_mm", pad);
            let length = item_input(design, format!("l_{number}"), "head.pads.#.length_mm", pad);
            let stiffness =
                result(format!("k_{number}"), "Stiffness on the wall", face.stiffness_n_per_m, "N/m", part);
            step.derive(
                &stiffness,
                input(design, "c_k", "wall.bearing.stiffness_factor") * &modulus * &width / 2.0,
            );
            let half_arc =
                result(format!(r"\beta_{number}"), "Half the arc that bears", face.half_arc_rad, "", part);
            step.derive(
                &half_arc,
                input(design, "w", "wall.bearing.width_share") * &width / head_diameter(design),
            );
            let turns = result(format!("n_{number}"), "Turns in contact", face.turns, "", part);
            let touching = call(Function::Min, [&(width / 4.0), &length]);
            step.derive(&turns, call(Function::Max, [&constant(1.0), &(touching / feed(design))]));
            contact_turns.push(turns);
        }
        (setback_turns, contact_turns)
    }

    fn head_tilt(
        &mut self,
        design: &Design,
        wall: &BearingWall,
        setback_turns: &Expr,
        contact_turns: Vec<Expr>,
    ) {
        let step = self.add_step("The head tilts", "ours", "When the head moves, the tube's end turns by T for each unit of that move. The corner stands ahead of the pads, so it moves by h times as much.");
        step.departure =
            "Chen's head only shifts. With the tilt, a pattern of one lobe is the drift of the hole.";
        let lever_mm = wall.lever_turns * design.process.feed_mm_per_rev;
        let lever = result("a", "Lever of the corner", lever_mm, "mm", Part::Head);
        let twice_the_count = 2.0 * contact_turns.len() as f64;
        step.derive(&lever, feed(design) * (setback_turns + sum(contact_turns) / twice_the_count));
        if design.process.tool_speed_share == 0.0 {
            step.equation(r"\mathbf{h} = \left(1 + #\,T(q),\; 0\right)", [&lever]);
        } else {
            step.equation(
                r"\mathbf{h} = \left(1 + #\,\frac{T_- + T_+}{2},\; i\,#\,\frac{T_- - T_+}{2}\right)",
                [&lever, &lever],
            );
        }
    }
}
