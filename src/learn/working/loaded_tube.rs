//! The working for the frequencies of a tube with oil, thrust, shear or steady rests.

use super::Working;
use super::expr::{Expr, constant, input, item_input, result};
use super::symbols::{TubeSymbols, depth, head_diameter};
use super::vibration::seal_position;
use crate::design::{Design, Discretisation};
use crate::figure::drawings::anatomy::Part;
use crate::model::tube::{Buckling, OilMass, shear_coefficient, shear_modulus_pa};

impl Working {
    /// Writes what the design adds to the plain beam. A chain of masses takes its rests alone.
    pub(super) fn loads_and_supports(&mut self, design: &Design, thrust_n: f64) {
        if design.model.discretisation == Discretisation::Beam {
            if design.oil.is_some() {
                self.oil(design);
            }
            if design.model.shear {
                self.shear(design);
            }
            if design.model.thrust_softens {
                self.softening(design, thrust_n);
            }
        }
        self.supports(design);
    }

    fn oil(&mut self, design: &Design) {
        let step = self.add_step(
            "The oil moves with the tube",
            "Fritz 1972",
            "The oil in the bore is carried along. Inside the hole, the oil in the narrow gap must rush around the tube, and acts as a far greater mass than it is.",
        );
        step.departure =
            "None of the papers has this. The oil's damping is left out, so the model errs toward warning.";
        let TubeSymbols { outer_diameter, inner_diameter, .. } = TubeSymbols::new(design);
        let density = input(design, r"\varrho_o", "oil.density_kg_m3");
        let oil = OilMass::of(design);
        let bore = result("m_b", "Oil in the bore, per length", oil.bore_kg_per_m, "kg/m", Part::Tube);
        let gap =
            result("m_g", "Added mass inside the hole, per length", oil.gap_kg_per_m, "kg/m", Part::Hole);
        step.derive(&bore, &density * (Expr::Pi / 4.0) * inner_diameter.pow(2.0));
        let hole_squared = head_diameter(design).pow(2.0);
        let tube_squared = outer_diameter.pow(2.0);
        let narrowness = (&hole_squared + &tube_squared) / (hole_squared - &tube_squared);
        step.derive(&gap, density * (Expr::Pi / 4.0) * tube_squared * narrowness);
    }

    fn shear(&mut self, design: &Design) {
        let step = self.add_step(
            "The tube gives in shear",
            "Timoshenko beam; Cowper 1966",
            "A section also slides against its neighbour, and has inertia as it turns. Both lower the short waves most.",
        );
        let TubeSymbols { outer_diameter, inner_diameter, modulus, .. } = TubeSymbols::new(design);
        let tube = &design.tube;
        let bore_share = tube.inner_diameter_mm / tube.outer_diameter_mm;
        let ratio = result("r", "Bore over outer diameter", bore_share, "", Part::Tube);
        let coefficient = result(r"\kappa", "Shear coefficient", shear_coefficient(tube), "", Part::Tube);
        let shear_modulus = result("G", "Shear modulus", 1e-9 * shear_modulus_pa(tube), "GPa", Part::Tube);
        step.derive(&ratio, inner_diameter / outer_diameter);
        let thickness_term = (constant(1.0) + ratio.pow(2.0)).pow(2.0);
        let denominator = constant(8.8) * &thickness_term + constant(23.6) * ratio.pow(2.0);
        step.derive(&coefficient, constant(7.8) * thickness_term / denominator);
        step.derive(&shear_modulus, modulus / 2.6);
    }

    fn softening(&mut self, design: &Design, thrust_n: f64) {
        let step = self.add_step(
            "The thrust softens it",
            "Beam-column",
            "The thrust compresses the whole tube. The first frequency falls as the thrust nears the buckling load, and is zero there.",
        );
        let load_n = Buckling::new(design).load_n(design.process.depth_mm);
        let thrust = result("F_z", "Thrust", thrust_n, "N", Part::Head);
        let load = result("F_b", "Buckling load of the whole tube", load_n, "N", Part::Tube);
        step.equation(r"\det\left(\mathbf{K} - #\,\mathbf{K}_g\right) = 0", [&load]);
        step.list_values([&thrust, &load]);
    }

    fn supports(&mut self, design: &Design) {
        let step = self.add_step(
            "Where the supports stand",
            "Szepannek 2006, Eq. 2",
            "The tube is clamped at the spindle and pinned at the head. The seal and each steady rest are springs that slide along it as the hole deepens.",
        );
        let depth_mm = design.process.depth_mm;
        seal_position(step, design);
        for (index, rest) in design.machine.rests.iter().enumerate() {
            let number = index + 1;
            let start = item_input(design, format!("p_{{{number}}}"), "machine.rests.#.position_mm", index);
            let travel = item_input(design, format!("t_{{{number}}}"), "machine.rests.#.travel_share", index);
            let name = format!("From the spindle to rest {number}, which drops out at 0");
            let position = result(
                format!("z_{{{number}}}"),
                name,
                rest.position_at_mm(depth_mm),
                "mm",
                Part::Rest(index),
            );
            step.derive(&position, start - (constant(1.0) - travel) * depth(design));
        }
    }

    /// Writes the frequency equation, and the frequency that follows from its lowest root.
    pub(super) fn lowest_mode(&mut self, rate: &Expr, eigenvalue: f64, frequency: &Expr) {
        let step = self.add_step(
            "The lowest mode",
            "Transfer matrices",
            "K holds the bending and every spring, and M the tube and its oil. The thrust's term is there only if it softens the tube.",
        );
        step.departure = "The paper's tube is dry and unloaded. No measurement has checked these additions.";
        let root = result(r"\lambda", "Lowest root", eigenvalue, "", Part::Tube);
        step.equation(
            r"\det\left(\mathbf{K} - F_z\,\mathbf{K}_g - #\,#\,\mathbf{M}\right) = 0",
            [&root, &rate.pow(2.0)],
        );
        step.list_values([&root]);
        step.derive(frequency, rate * root.sqrt() / (constant(2.0) * Expr::Pi));
    }
}
