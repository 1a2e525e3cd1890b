//! How the chain of point masses comes to the beam's frequencies.

use super::{Axis, Figure, Ink, Pen, Series};
use crate::design::{Design, Discretisation};
use crate::model::EvaluateError;
use crate::model::tube::{MODES, Spectrum};
use crate::study::Cancel;

const MASSES: [usize; 12] = [12, 16, 22, 30, 42, 58, 80, 110, 150, 210, 290, 400];
const SHOWN_MODES: [usize; 4] = [0, 1, 2, 7];

/// The beam and each chain, solved. They depend on the tube and its dampers alone.
#[derive(Clone, Debug)]
pub struct Chains {
    beam: Spectrum,
    chains: Vec<Option<Spectrum>>,
}

impl Chains {
    /// `design` must be possible. `None` if cancelled, and an error if the beam has no modes.
    pub fn solve(design: &Design, cancel: &Cancel) -> Option<Result<Self, &'static str>> {
        let mut trial = design.clone();
        let mut solve = |discretisation| {
            trial.model.discretisation = discretisation;
            cancel.proceed().map(|()| Spectrum::pinned(&trial).ok())
        };
        let beam = solve(Discretisation::Beam)?;
        let chains =
            MASSES.into_iter().map(|masses| solve(Discretisation::Chain(masses))).collect::<Option<_>>()?;
        Some(beam.map(|beam| Self { beam, chains }).ok_or(EvaluateError::TubeUnsolved.summary()))
    }
}

/// At the design's depth.
pub fn convergence(design: &Design, chains: Result<&Chains, &'static str>) -> Figure {
    let x = Axis {
        logarithmic: true,
        ..Axis::new("Point masses", "", Discretisation::MASSES.map(|count| count as f64))
    };
    let mut figure = Figure::new("Chain against beam", x, Axis::new("Difference", "%", [-1.0, 1.0]));
    let chains = match chains {
        Ok(chains) => chains,
        Err(reason) => return figure.unanswered(reason),
    };
    let bending_hz = |spectrum: &Spectrum| spectrum.sealed(design, design.process.depth_mm).bending_hz();
    let beam_hz = bending_hz(&chains.beam);
    let chain_hz: Vec<Option<[f64; MODES]>> =
        chains.chains.iter().map(|chain| chain.as_ref().map(bending_hz)).collect();
    for (index, mode) in SHOWN_MODES.into_iter().enumerate() {
        let point = |(masses, hz): (&usize, &Option<[f64; MODES]>)| {
            (*masses as f64, hz.map(|hz| 100.0 * (hz[mode] / beam_hz[mode] - 1.0)))
        };
        let pen = Pen { ink: Ink::Mode(mode), ..Pen::pad(index) };
        figure.series.push(Series::new(
            format!("f{}", mode + 1),
            pen,
            MASSES.iter().zip(&chain_hz).map(point).collect(),
        ));
    }
    figure.series.push(Series::guide(
        "Beam",
        Pen::thin(Ink::Muted),
        figure.x.range.map(|x| (x, Some(0.0))).to_vec(),
        "beam",
    ));
    if let Discretisation::Chain(masses) = design.model.discretisation {
        figure.cursor = Some(masses as f64);
    }
    figure.fit_y([0.0]);
    figure
}
