//! The tube as chains of ever more point masses, to compare with the beam.

use serde::{Deserialize, Serialize};

use super::CancelToken;
use crate::design::{Design, Discretisation};
use crate::model::Missing;
use crate::model::tube::TubeModes;

const MASSES: [usize; 12] = [12, 16, 22, 30, 42, 58, 80, 110, 150, 210, 290, 400];

/// The modes of the beam and of each chain. They depend on the tube and its supports alone.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Chains {
    pub beam: TubeModes,
    /// The number of masses, and the modes unless the solver gave up.
    pub chains: Vec<(usize, Option<TubeModes>)>,
}

impl Chains {
    /// The beam that the chains near. `design` must have passed its check.
    pub fn beam(design: &Design) -> Result<TubeModes, Missing> {
        TubeModes::pinned(&as_plain_beam(design))
    }

    /// `design` must have passed its check.
    pub fn solve(design: &Design, cancel: &CancelToken) -> Result<Self, Missing> {
        let beam = Self::beam(design)?;
        let mut trial = as_plain_beam(design);
        let mut chains = Vec::new();
        for masses in MASSES {
            cancel.proceed().ok_or(Missing::Cancelled)?;
            trial.model.discretisation = Discretisation::Chain(masses);
            chains.push((masses, TubeModes::pinned(&trial).ok()));
        }
        Ok(Self { beam, chains })
    }
}

/// A chain is dry, unloaded and without shear, so the beam that it nears is too.
fn as_plain_beam(design: &Design) -> Design {
    let mut plain = design.clone();
    plain.model.discretisation = Discretisation::Beam;
    plain.oil = None;
    plain.model.shear = false;
    plain.model.thrust_softens = false;
    plain
}
