//! Manufacturing tolerances, kept by the path of their parameter.

use super::{Design, Group, Parameter};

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

    /// Keeps each tolerance with its item when a list changes. `moved` gives an item's new index.
    pub(super) fn move_tolerances(&mut self, group: Group, moved: impl Fn(usize) -> Option<usize>) {
        let follow = |(path, tolerance): (String, f64)| match Parameter::at(&path) {
            Some(parameter) if parameter.spec.group == group => {
                Some((Parameter { index: moved(parameter.index)?, ..parameter }.path(), tolerance))
            }
            _ => Some((path, tolerance)),
        };
        self.tolerances = std::mem::take(&mut self.tolerances).into_iter().filter_map(follow).collect();
    }
}

#[cfg(test)]
mod tests {
    use crate::design::{Design, List};

    #[test]
    fn a_tolerance_stays_with_its_part() {
        let mut design = Design::starter();
        design.assign("tolerances.head.teeth.3.rake_deg", "2").unwrap();
        design.assign("tolerances.head.teeth.1.rake_deg", "1").unwrap();
        List::Teeth.add(&mut design);
        assert_eq!(design.tolerances["head.teeth.4.rake_deg"], 2.0);
        List::Teeth.remove(&mut design, 0);
        assert_eq!(
            design.tolerances.into_iter().collect::<Vec<_>>(),
            [("head.teeth.3.rake_deg".to_owned(), 2.0)]
        );
    }
}
