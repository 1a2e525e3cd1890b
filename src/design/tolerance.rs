//! Manufacturing tolerances, kept by the path of their parameter.

use super::{Design, Parameter};

impl Design {
    /// Each parameter with a tolerance above zero, and that tolerance, in the table's order.
    pub(crate) fn toleranced(&self) -> Vec<(Parameter, f64)> {
        let mut toleranced = Vec::new();
        for (parameter, _) in Parameter::values(self) {
            if let Some(&tolerance) = self.tolerances.get(&parameter.path())
                && tolerance > 0.0
            {
                toleranced.push((parameter, tolerance));
            }
        }
        toleranced
    }

    /// Whether [`Self::toleranced`] has any. It is quick enough for every frame.
    pub(crate) fn has_tolerances(&self) -> bool {
        let is_of_design =
            |path: &str| Parameter::from_path(path).is_some_and(|found| found.get(self).is_some());
        self.tolerances.iter().any(|(path, tolerance)| *tolerance > 0.0 && is_of_design(path))
    }

    /// Adds assumed tolerances for a ground head, as a starting point. Those that are already set are kept.
    pub(crate) fn add_typical_tolerances(&mut self) {
        const PAD_ANGLE_TOLERANCE_DEG: f64 = 1.0;
        const PAD_UNDERSIZE_TOLERANCE_UM: f64 = 3.0;
        const OTHER_TOLERANCES: [(&str, f64); 4] = [
            ("head.diameter_mm", 0.004),
            ("head.back_taper_deg", 0.01),
            ("material.friction_around", 0.05),
            ("material.yield_mpa", 50.0),
        ];

        for index in 0..self.head.pads.len() {
            self.tolerances.entry(Parameter::pad_angle(index).path()).or_insert(PAD_ANGLE_TOLERANCE_DEG);
            let undersize = Parameter::named("head.pads.#.undersize_um", index);
            self.tolerances.entry(undersize.path()).or_insert(PAD_UNDERSIZE_TOLERANCE_UM);
        }
        for (path, tolerance) in OTHER_TOLERANCES {
            self.tolerances.entry(path.to_owned()).or_insert(tolerance);
        }
    }
}
