//! How the chain of point masses converges on the beam's frequencies.

use crate::analysis::Analysis;
use crate::design::{Discretisation, Unit};
use crate::figure::{Axis, ColorRole, FigureOptions, Pen, Plot, Series};
use crate::model::tube::{MODES, TubeModes};
use crate::study::Chains;

const SHOWN_MODES: [usize; 4] = [0, 1, 2, 7];

/// Each chain's difference from the beam in per cent, at the design's depth.
pub fn convergence(analysis: &Analysis, _: &FigureOptions) -> Plot {
    let design = analysis.design();
    let x = Axis {
        logarithmic: true,
        ..Axis::new("Point masses", Unit::NONE, Discretisation::MASS_COUNT_LIMITS.map(|count| count as f64))
    };
    let mut plot =
        Plot::new("Chain against beam", x, Axis::new("Difference", Unit::metric("%"), [-1.0, 1.0]));
    let chains = match analysis.get::<Chains>() {
        Ok(chains) => chains,
        Err(reason) => return plot.without_result(reason),
    };

    let bending_hz = |modes: &TubeModes| modes.bending_hz(design, design.process.depth_mm);
    let beam_hz = match bending_hz(&chains.beam) {
        Ok(beam_hz) => beam_hz,
        Err(reason) => return plot.without_result(reason),
    };
    let mut chain_hz = Vec::new();
    for (masses, modes) in &chains.chains {
        chain_hz.push((*masses as f64, modes.as_ref().and_then(|modes| bending_hz(modes).ok())));
    }
    for (index, mode) in SHOWN_MODES.into_iter().enumerate() {
        let point = |(masses, hz): &(f64, Option<[f64; MODES]>)| {
            (*masses, hz.map(|hz| 100.0 * (hz[mode] / beam_hz[mode] - 1.0)))
        };
        let pen = Pen { color: ColorRole::Mode(mode), ..Pen::pad(index) };
        plot.series.push(Series::new(format!("f{}", mode + 1), pen, chain_hz.iter().map(point).collect()));
    }

    plot.series.push(Series::guide("Beam", Pen::thin(ColorRole::Muted), plot.level(0.0), "beam"));
    if let Discretisation::Chain(masses) = design.model.discretisation {
        plot.cursor = Some(masses as f64);
    }
    plot.fit_y([0.0]);
    plot
}
