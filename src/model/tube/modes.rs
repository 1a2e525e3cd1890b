//! The tube's bending modes at any depth, from whichever solver covers the design.

use num_complex::Complex64;
use serde::{Deserialize, Serialize};

use super::head::{HeadModel, HeadStiffness};
use super::modal::{ModalTube, ModalTubeAtDepth, SecularEquation};
use super::transfer::{Layout, LoadedTube};
use super::{BeamUnits, MODES, ModeCount, OilFilm, SweptHead};
use crate::design::number::evenly_spaced;
use crate::design::{Design, Discretisation, Tube};
use crate::model::dual::Dual;
use crate::model::{Missing, Solver};

/// The tube of one design, clamped at the spindle and pinned at the head.
///
/// Every method takes that design again. A tube that has buckled under its thrust has no modes.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum TubeModes {
    Modal(Box<ModalTube>),
    Loaded(LoadedTube),
}

/// The tube with its supports where they are at one depth.
pub(super) enum TubeAtDepth<'a> {
    Modal(ModalTubeAtDepth<'a>),
    Loaded(Layout),
}

/// The deflection at a sensor per unit deflection of the head, for motion as exp(q·t) with q in 1/s.
pub type Response<'a> = Box<dyn Fn(Complex64) -> Complex64 + 'a>;

impl TubeModes {
    /// `design` must have passed its check.
    pub fn pinned(design: &Design) -> Result<Self, Missing> {
        if Self::is_modal(design) {
            Ok(Self::Modal(Box::new(ModalTube::pinned(design)?)))
        } else {
            Ok(Self::loaded(design, Solver::default().statics(design).tube_thrust_n()))
        }
    }

    /// For a design that is not [modal](Self::is_modal). It takes about a microsecond.
    pub fn loaded(design: &Design, thrust_n: f64) -> Self {
        Self::Loaded(LoadedTube::vibrating(design, thrust_n))
    }

    /// Whether only the seal changes with depth, so that the modes depend on the tube and its dampers alone.
    pub fn is_modal(design: &Design) -> bool {
        let model = &design.model;
        let is_dry_beam = design.oil.is_none() && !model.shear && !model.thrust_softens;
        design.machine.rests.is_empty() && (is_dry_beam || model.discretisation != Discretisation::Beam)
    }

    /// Whether the frequencies along the hole may take a good part of a frame, or longer, for the first time.
    pub fn is_costly(design: &Design) -> bool {
        Self::is_modal(design)
            && match design.model.discretisation {
                Discretisation::Beam => design.machine.dampers.len() > 2,
                Discretisation::Chain(masses) => masses > 120,
            }
    }

    /// The same modes for another tube, if they only need scaling. The design must have no dampers.
    pub(in crate::model) fn scaled_to(&self, tube: &Tube) -> Option<Self> {
        match self {
            Self::Modal(modal) => Some(Self::Modal(Box::new(modal.scaled_to(tube)))),
            Self::Loaded(_) => None,
        }
    }

    pub(super) fn units(&self) -> BeamUnits {
        match self {
            Self::Modal(modal) => modal.units,
            Self::Loaded(tube) => tube.units,
        }
    }

    /// √(EI/(ρA·L⁴)), which turns the square root of an eigenvalue into a rate.
    pub fn rate_rad_per_s(&self) -> f64 {
        self.units().rate_rad_per_s
    }

    /// The dimensionless eigenvalue of a frequency.
    pub fn eigenvalue(&self, hz: f64) -> f64 {
        self.units().eigenvalue(hz)
    }

    pub(super) fn at_depth(&self, design: &Design, depth_mm: f64) -> Result<TubeAtDepth<'_>, Missing> {
        Ok(match self {
            Self::Modal(modal) => TubeAtDepth::Modal(modal.at_depth(design, depth_mm)),
            Self::Loaded(tube) => TubeAtDepth::Loaded(tube.stable_layout(depth_mm)?),
        })
    }

    pub fn bending_hz(&self, design: &Design, depth_mm: f64) -> Result<[f64; MODES], Missing> {
        Ok(match self.at_depth(design, depth_mm)? {
            TubeAtDepth::Modal(tube) => tube.bending_hz(),
            TubeAtDepth::Loaded(layout) => {
                let eigenvalues = layout.eigenvalues(0..MODES);
                std::array::from_fn(|mode| self.units().hz(eigenvalues[mode]))
            }
        })
    }

    /// As [`Self::bending_hz`] at each depth. It is quicker where the depths are close and evenly spaced.
    pub fn bending_along(&self, design: &Design, depths_mm: &[f64]) -> Vec<Result<[f64; MODES], Missing>> {
        match self {
            Self::Modal(_) => depths_mm.iter().map(|depth_mm| self.bending_hz(design, *depth_mm)).collect(),
            Self::Loaded(tube) => tube.bending_along(depths_mm),
        }
    }

    /// The frequency of one mode, counted from 0.
    pub fn mode_hz(&self, design: &Design, depth_mm: f64, mode: usize) -> Result<f64, Missing> {
        Ok(match self.at_depth(design, depth_mm)? {
            TubeAtDepth::Modal(tube) => tube.mode_hz(mode),
            TubeAtDepth::Loaded(layout) => self.units().hz(layout.eigenvalue(mode)),
        })
    }

    /// A mode's deflection at distances from the spindle, scaled to at most 1 and starting upward.
    pub fn shape(
        &self,
        design: &Design,
        depth_mm: f64,
        mode: usize,
        places_mm: &[f64],
    ) -> Result<Vec<f64>, Missing> {
        let shape: Vec<f64> = match self.at_depth(design, depth_mm)? {
            TubeAtDepth::Modal(tube) => tube.shape(mode, places_mm),
            TubeAtDepth::Loaded(layout) => {
                let deflection = layout.mode_shape(layout.eigenvalue(mode));
                places_mm.iter().map(|place_mm| deflection.at(self.units().place(*place_mm))).collect()
            }
        };
        let peak = shape.iter().fold(f64::MIN_POSITIVE, |peak, w| peak.max(w.abs()));
        let sign = shape.iter().find(|w| w.abs() > 0.1 * peak).map_or(1.0, |w| w.signum());
        Ok(shape.into_iter().map(|w| sign * w / peak).collect())
    }

    /// The equation that gives the frequencies of a modal tube. A loaded tube has none.
    pub fn secular_equation(&self, design: &Design, depth_mm: f64) -> Option<SecularEquation> {
        match self {
            Self::Modal(modal) => Some(modal.at_depth(design, depth_mm).secular_equation(design)),
            Self::Loaded(_) => None,
        }
    }

    /// The frequency at which the modes beyond the eighth start.
    ///
    /// For a modal tube it is a bound over all depths. For a loaded one it is the least at nine depths.
    pub fn ninth_mode_floor_hz(&self, design: &Design) -> f64 {
        match self {
            Self::Modal(modal) => modal.ninth_mode_floor_hz(),
            Self::Loaded(tube) => {
                // A tube that has buckled is taken without its thrust, so that an axis still has a scale.
                let ninth_hz = |depth_mm: f64| {
                    let layout = tube
                        .stable_layout(depth_mm)
                        .unwrap_or_else(|_| tube.layout(depth_mm).with_thrust(0.0));
                    tube.units.hz(layout.eigenvalue(MODES))
                };
                evenly_spaced([0.0, design.full_depth_mm()], 9)
                    .into_iter()
                    .map(ninth_hz)
                    .fold(f64::MAX, f64::min)
            }
        }
    }

    /// The damped tube as the head feels it, for rates up to `fastest_rad_per_s`.
    pub fn head_stiffness<'a>(
        &'a self,
        design: &'a Design,
        depth_mm: f64,
        fastest_rad_per_s: f64,
    ) -> Result<HeadStiffness<'a>, Missing> {
        let model = match self {
            Self::Modal(modal) => {
                HeadModel::Modal(Box::new(modal.driven(design, depth_mm, fastest_rad_per_s)))
            }
            Self::Loaded(tube) => {
                let highest = tube.units.highest_eigenvalue(&design.tube, fastest_rad_per_s);
                HeadModel::Loaded(tube.stable_layout(depth_mm)?.head_poles(highest))
            }
        };
        Ok(HeadStiffness { design, units: self.units(), model })
    }

    /// The damped tube as the head feels it, with its turn and the oil film.
    pub fn swept_head<'a>(&self, design: &'a Design, depth_mm: f64) -> Result<SweptHead<'a>, Missing> {
        let layout = match self {
            Self::Modal(_) => LoadedTube::vibrating(design, 0.0).layout(depth_mm),
            Self::Loaded(tube) => tube.stable_layout(depth_mm)?,
        };
        Ok(SweptHead::new(design, self.units(), layout))
    }

    /// The response at a sensor to a sideways move of the head, for rates up to `fastest_rad_per_s`.
    pub fn response<'a>(
        &'a self,
        design: &'a Design,
        depth_mm: f64,
        fastest_rad_per_s: f64,
        sensor_mm: f64,
    ) -> Result<Response<'a>, Missing> {
        Ok(match self {
            Self::Modal(modal) => {
                Box::new(modal.driven(design, depth_mm, fastest_rad_per_s).response_at(sensor_mm))
            }
            Self::Loaded(tube) => {
                let layout = tube.stable_layout(depth_mm)?;
                let film = OilFilm::of(design);
                Box::new(move |q| {
                    let eigenvalue = tube.units.damped_eigenvalue(&design.tube, Dual::constant(q)).value;
                    let film_inertia =
                        film.map_or(Complex64::ZERO, |film| film.added_inertia(&tube.units, &design.tube, q));
                    let shape =
                        layout.deflection_in_film(eigenvalue, film_inertia, Complex64::ONE, |_, _| 0.0);
                    shape.at(tube.units.place(sensor_mm))
                })
            }
        })
    }
}

impl TubeAtDepth<'_> {
    pub(super) fn count_below(&self, eigenvalue: f64) -> ModeCount {
        match self {
            Self::Modal(tube) => tube.count_below(eigenvalue),
            Self::Loaded(layout) => layout.count_below(eigenvalue),
        }
    }

    pub(super) fn count_below_each(&self, eigenvalues: &[f64]) -> Vec<ModeCount> {
        match self {
            Self::Modal(tube) => eigenvalues.iter().map(|eigenvalue| tube.count_below(*eigenvalue)).collect(),
            Self::Loaded(layout) => layout.count_below_each(eigenvalues),
        }
    }
}
