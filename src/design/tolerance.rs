//! Manufacturing tolerances, kept by the path of their parameter.

use super::{Design, Parameter};

impl Design {
    /// Each parameter with a tolerance above zero, and that tolerance, in the table's order.
    pub(crate) fn toleranced(&self) -> Vec<(Parameter, f64)> {
        let with_tolerance =
            |(parameter, _): (Parameter, f64)| Some((parameter, *self.tolerances.get(&parameter.path())?));
        Parameter::values(self).filter_map(with_tolerance).filter(|(_, tolerance)| *tolerance > 0.0).collect()
    }

    /// A starting point for a ground head. The values are assumed, and none that is set is changed.
    pub(crate) fn add_typical_tolerances(&mut self) {
        let pads = (0..self.head.pads.len()).map(|pad| (Parameter::pad_angle(pad).path(), 1.0));
        let others = [
            ("head.diameter_mm", 0.004),
            ("head.back_taper_deg", 0.01),
            ("material.friction_around", 0.05),
            ("material.yield_mpa", 50.0),
        ];
        for (path, tolerance) in pads.chain(others.map(|(path, tolerance)| (path.to_owned(), tolerance))) {
            self.tolerances.entry(path).or_insert(tolerance);
        }
    }
}
