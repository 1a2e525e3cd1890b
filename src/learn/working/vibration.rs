//! The working for the tube's frequencies and for spiralling.

use super::expr::{Expr, constant, input, result};
use super::symbols::{TubeSymbols, depth, speed, standoff};
use super::{Form, Line, Working, WorkingStep};
use crate::analysis::Analysis;
use crate::design::{Design, Discretisation};
use crate::figure::drawings::anatomy::Part;
use crate::model::Missing;
use crate::model::tube::{TubeModes, crossings, torsion_hz};
use crate::study::SpeedPlan;

/// More than this many crossings or stages are left to the Dynamics tab.
const MAX_LISTED: usize = 4;

/// Derives the tube's bending stiffness, and returns its symbol.
pub fn bending_stiffness(step: &mut WorkingStep, design: &Design) -> Expr {
    let TubeSymbols { outer_diameter, inner_diameter, modulus, .. } = TubeSymbols::new(design);
    let stiffness_n_m2 = design.tube.bending_stiffness_n_m2();
    let stiffness = result("EI", "Bending stiffness of the tube", stiffness_n_m2, "N·m²", Part::Tube);
    step.derive(
        &stiffness,
        modulus * (Expr::Pi / 64.0) * (outer_diameter.pow(4.0) - inner_diameter.pow(4.0)),
    );
    stiffness
}

/// Derives the seal's distance from the spindle at the design's depth.
pub fn seal_position(step: &mut WorkingStep, design: &Design) {
    let position_mm = design.seal_position_mm(design.process.depth_mm);
    let position = result("z_s", "From the spindle to the seal", position_mm, "mm", Part::Seal);
    step.derive(&position, TubeSymbols::new(design).length - depth(design) - standoff(design));
}

impl Working {
    pub(super) fn bending(&mut self, analysis: &Analysis) -> Result<(), Missing> {
        let design = analysis.design();
        let modes = analysis.modes()?;
        let depth_mm = design.process.depth_mm;
        let rate = result(r"\omega_0", "The tube's rate", modes.rate_rad_per_s(), "rad/s", Part::Tube);
        let stiffness = self.tube_rate(design, &rate);
        let equation = modes.secular_equation(design, depth_mm);
        if equation.is_none() {
            self.loads_and_supports(design, analysis.statics()?.tube_thrust_n());
        }
        let first_hz = analysis.bending_hz()?[0];
        let frequency = result("f_1", "First bending frequency", first_hz, "Hz", Part::Tube);
        let Some(equation) = equation else {
            self.lowest_mode(&rate, modes.eigenvalue(first_hz), &frequency);
            return Ok(());
        };

        let mut eigenvalues = Vec::new();
        let mut weights = Vec::new();
        for (number, [eigenvalue, weight]) in (1..).zip(equation.terms) {
            let name = "Eigenvalue without the seal";
            eigenvalues.push(result(format!(r"\lambda_{number}"), name, eigenvalue, "", Part::Tube));
            let name = "Square of the mode's deflection at the seal";
            weights.push(result(format!("w_{number}"), name, weight, "", Part::Tube));
        }

        self.modes_without_seal(design, &rate, &eigenvalues);
        let step = self.modes_with_seal(design, &stiffness, equation.compliance, &eigenvalues, &weights);
        let root = result(r"\lambda", "Lowest root", equation.root, "", Part::Tube);
        step.list_values([&root]);
        step.derive(&frequency, rate * root.sqrt() / (constant(2.0) * Expr::Pi));
        Ok(())
    }

    /// Derives `rate`, and returns the symbol of the bending stiffness.
    fn tube_rate(&mut self, design: &Design, rate: &Expr) -> Expr {
        let TubeSymbols { length, outer_diameter, inner_diameter, density, .. } = TubeSymbols::new(design);
        let step = self.add_step(
            "The tube's own scale",
            "Euler-Bernoulli beam",
            "Every bending frequency is a pure number times this rate.",
        );
        let stiffness = bending_stiffness(step, design);
        let mass = result("m_t", "Mass per length", design.tube.mass_kg_per_m(), "kg/m", Part::Tube);
        step.derive(&mass, density * (Expr::Pi / 4.0) * (outer_diameter.pow(2.0) - inner_diameter.pow(2.0)));
        step.derive(rate, (&stiffness / (mass * length.pow(4.0))).sqrt());
        stiffness
    }

    fn modes_without_seal(&mut self, design: &Design, rate: &Expr, eigenvalues: &[Expr]) {
        let step = self.add_step(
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
        step.equation(r"\det\left(\mathbf{K} - \lambda_k\,#\,\mathbf{M}\right) = 0", [&rate.pow(2.0)]);
        step.list_values(eigenvalues);
    }

    /// Writes the step as far as the first terms of the secular equation, and returns it for the caller to finish.
    fn modes_with_seal(
        &mut self,
        design: &Design,
        stiffness: &Expr,
        compliance: f64,
        eigenvalues: &[Expr],
        weights: &[Expr],
    ) -> &mut WorkingStep {
        let step = self.add_step("The seal raises them", "Szepannek 2006, Eq. 2", "As the hole deepens, the seal comes nearer the spindle. It raises a mode most where that mode swings most.");
        step.departure = "The paper puts the seal on the nearest mass and solves again. We add it as one spring to the modes above, so that frequencies are smooth in depth.";
        seal_position(step, design);
        step.list_values(weights);
        let length = TubeSymbols::new(design).length;
        let compliance =
            result("c_s", "Compliance of the seal, in the tube's units", compliance, "", Part::Seal);
        if design.machine.seal.stiffness_n_per_m > 0.0 {
            let seal_stiffness = input(design, "k_s", "machine.seal.stiffness_n_per_m");
            step.derive(&compliance, stiffness / (seal_stiffness * length.pow(3.0)));
        } else {
            step.list_values([&compliance]);
        }

        step.equation(r"# + \sum_k \frac{w_k}{\lambda_k - \lambda} = 0", [&compliance]);
        let mut numbers = vec![compliance];
        for (weight, eigenvalue) in weights.iter().zip(eigenvalues) {
            numbers.push(weight.clone());
            numbers.push(eigenvalue.clone());
        }
        let template =
            r"# + \frac{#}{# - \lambda} + \frac{#}{# - \lambda} + \frac{#}{# - \lambda} + \cdots = 0";
        step.lines.push(Line::Equation(Form::Numbers, template, numbers));
        step
    }

    pub(super) fn torsion(&mut self, design: &Design) {
        let TubeSymbols { length, modulus, density, .. } = TubeSymbols::new(design);
        let step = self.add_step(
            "Torsion",
            "Clamped-free bar",
            "A quarter of a shear wave fits the tube. The shear modulus of steel is E/2.6.",
        );
        step.departure =
            "None of the papers has this. It is here because chatter lies near these frequencies.";
        let frequency =
            result("f_T", "First torsion frequency", torsion_hz(&design.tube)[0], "Hz", Part::Tube);
        let wave_speed = (modulus / (constant(2.6) * density)).sqrt();
        step.derive(&frequency, constant(1.0) / (constant(4.0) * length) * wave_speed);
    }

    pub(super) fn spiralling(&mut self, analysis: &Analysis) -> Result<(), Missing> {
        let design = analysis.design();
        let modes = analysis.modes()?;
        self.bending(analysis)?;
        self.crossings(design, modes);
        self.speed_plan(design, analysis.speed_plan()?);
        Ok(())
    }

    fn crossings(&mut self, design: &Design, modes: &TubeModes) {
        let step = self.add_step("Crossings", "Szepannek 2006, section 1", "Spiralling threatens at each depth where a mode meets a watched multiple m of the spindle frequency. The Dynamics tab lists them all.");
        let speed = speed(design);
        if design.process.tool_speed_share == 0.0 {
            step.equation(r"f_k(x) = m\,#", [&speed]);
            step.list_values([&speed]);
        } else {
            step.departure = "The paper's tube stands still. A turning tube feels N lobes at two frequencies, below and above N a turn.";
            let share = input(design, "t", "process.tool_speed_share");
            step.equation(r"f_k(x) = m\,#,\quad m = N \pm #", [&speed, &share]);
            step.list_values([&speed, &share]);
        }

        let crossings = crossings(design, modes);
        for crossing in crossings.iter().take(MAX_LISTED) {
            let depth = result("x", "Depth of the crossing", crossing.depth_mm, "mm", Part::Hole);
            let multiple = result("m", "Watched multiple", crossing.order, "", Part::Spindle);
            let frequency = result(
                format!("f_{}", crossing.mode),
                format!("Bending mode {} at that depth", crossing.mode),
                crossing.frequency_hz,
                "Hz",
                Part::Tube,
            );
            step.list_values([&depth, &multiple, &frequency]);
        }
        let count =
            result(r"\mathrm{crossings}", "Crossings along the hole", crossings.len() as f64, "", Part::Hole);
        step.list_values([&count]);
    }

    fn speed_plan(&mut self, design: &Design, plan: &SpeedPlan) {
        let step = self.add_step(
            "The speed plan",
            "ours",
            "The fewest speeds that keep this clearance at every depth, for every mode k and multiple m.",
        );
        step.departure = "The paper predicts the crossings, and gives no plan.";
        step.equation(
            r"\frac{\left| f_k(x) - m\,n(x) \right|}{\operatorname{max}\left(f_k(x),\; m\,n(x)\right)} \ge #",
            [&input(design, "c", "spiralling.clearance_percent")],
        );

        for (number, stage) in (1..).zip(plan.stages.iter().take(MAX_LISTED)) {
            let depth = result(
                format!("x_{number}"),
                "Depth from which the speed holds",
                stage.from_mm,
                "mm",
                Part::Hole,
            );
            let speed = result(format!("n_{number}"), "Planned speed", stage.speed_rpm, "rpm", Part::Spindle);
            let clearance = result(
                format!("c_{number}"),
                "Least clearance at that speed",
                stage.clearance_percent,
                "%",
                Part::Spindle,
            );
            step.list_values([&depth, &speed.with_digits(6), &clearance.with_digits(3)]);
        }
        let count =
            result(r"\mathrm{speeds}", "Speeds in the plan", plan.stages.len() as f64, "", Part::Spindle);
        step.list_values([&count]);
    }
}
