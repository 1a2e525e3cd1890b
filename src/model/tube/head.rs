//! The damped tube as the head feels it, when the head moves sideways (Szepannek 2006, Eq. 14-15).

use num_complex::Complex64;

use super::BeamUnits;
use super::modal::DrivenTube;
use super::transfer::HeadPoles;
use crate::design::Design;
use crate::model::dual::Dual;

/// The undamped stiffness at the head, as each solver gives it.
pub(super) enum HeadModel<'a> {
    Modal(Box<DrivenTube<'a>>),
    Loaded(HeadPoles),
}

/// The dynamic stiffness Z at the free tip of the tube, at one depth. Rates q are in 1/s.
pub struct HeadStiffness<'a> {
    pub(super) design: &'a Design,
    pub(super) units: BeamUnits,
    pub(super) model: HeadModel<'a>,
}

impl HeadStiffness<'_> {
    /// Z in N/m, with the head's own mass, and a factor that cancels the poles of Z.
    ///
    /// The product of the two has no poles but [`Self::remaining_poles`].
    pub(in crate::model) fn at(&self, q: Dual) -> (Dual, Dual) {
        let tube = &self.design.tube;
        let eigenvalue = self.units.damped_eigenvalue(tube, q);
        let (undamped, factor) = match &self.model {
            HeadModel::Modal(driven) => driven.head_stiffness(eigenvalue),
            HeadModel::Loaded(poles) => (poles.stiffness(eigenvalue), Dual::constant(1.0)),
        };
        let of_tube = undamped * (q * tube.stiffness_damping_s + 1.0) * self.units.stiffness_n_per_m;
        // The head is part of M, so mass damping acts on it too.
        let of_head = q * (q + tube.mass_damping_per_s) * self.design.head.mass_kg;
        (of_tube + of_head, factor)
    }

    /// The rates of the poles that [`Self::at`] leaves, above the real axis. Overdamped modes are left out.
    pub(in crate::model) fn remaining_poles(&self) -> impl Iterator<Item = Complex64> {
        let tube = &self.design.tube;
        let inverse_eigenvalues = match &self.model {
            HeadModel::Modal(driven) => driven.secular_pole_inverses(),
            HeadModel::Loaded(poles) => poles.inverse_eigenvalues(),
        };
        inverse_eigenvalues.iter().filter_map(|inverse| {
            let rate_squared = self.units.rate_rad_per_s.powi(2) / inverse;
            let decay = (tube.mass_damping_per_s + tube.stiffness_damping_s * rate_squared) / 2.0;
            (rate_squared > decay * decay)
                .then(|| Complex64::new(-decay, (rate_squared - decay * decay).sqrt()))
        })
    }
}
