//! The width of one resonance peak, freed from the width that the frame's window adds.

use std::f64::consts::{PI, TAU};

use num_complex::Complex64;

use crate::measure::fit::least_squares;

/// The width is fitted to the bins within this many half-widths of the peak, and to no fewer than these bins.
const REACH_HALF_WIDTHS: f64 = 6.0;
pub const MIN_REACH_BINS: f64 = 8.0;
/// A peak counts only if the bins reach this many half-widths to either side of it.
const MIN_REACH_HALF_WIDTHS: f64 = 2.5;
const MIN_BINS: usize = 10;
/// A peak counts only if its power is this many times that of the floor under it.
const MIN_HEIGHT_OVER_FLOOR: f64 = 4.0;
/// A peak counts only if its half-width is known to this share (one standard deviation).
const MAX_UNCERTAINTY: f64 = 0.4;
/// A narrower peak cannot be told from a pure tone.
const MIN_HALF_WIDTH_BINS: f64 = 0.1;
/// Under a Hann window neighbouring bins are alike, so that it takes about two to make one independent value.
const BINS_PER_INDEPENDENT_VALUE: f64 = 2.0;

/// The mean power in one bin of several frames.
#[derive(Clone, Copy)]
pub struct Bin {
    /// The distance from the frequency at which the peak is expected, in bins.
    pub offset: f64,
    pub power: f64,
    pub frame_count: usize,
}

/// A resonance, in units of bins.
#[derive(Clone, Copy, Debug)]
pub struct Peak {
    pub centre: f64,
    /// Half of the width at half the power, as it would be without a window.
    pub half_width: f64,
}

impl Peak {
    /// The one peak in these bins, or `None` if they do not fix its width.
    pub fn find(bins: &[Bin]) -> Option<Self> {
        let highest = bins.iter().max_by(|a, b| a.power.total_cmp(&b.power))?;
        let strong_bins = bins.iter().filter(|bin| bin.power > 0.5 * highest.power).count();
        let mut peak = Self { centre: highest.offset, half_width: 0.5 * strong_bins as f64 };
        let mut is_trusted = false;
        // The first pass only finds how far the second should reach. Far from a peak, other things shape the spectrum.
        for _ in 0..2 {
            let reach = (REACH_HALF_WIDTHS * peak.half_width).max(MIN_REACH_BINS);
            let near: Vec<Bin> =
                bins.iter().copied().filter(|bin| (bin.offset - peak.centre).abs() <= reach).collect();
            (peak, is_trusted) = peak.fitted_to(&near)?;
        }
        is_trusted.then_some(peak)
    }

    /// The likeliest peak near this one (Whittle's likelihood), and whether its width can be trusted.
    ///
    /// Besides centre and width, it has a height, a floor, and a skew that the neighbouring modes cause.
    fn fitted_to(self, bins: &[Bin]) -> Option<(Self, bool)> {
        if bins.len() < MIN_BINS {
            return None;
        }
        let highest = bins.iter().map(|bin| bin.power).fold(0.0, f64::max);
        let lowest = bins.iter().map(|bin| bin.power).fold(f64::MAX, f64::min);
        let skew_scale = (lowest / highest).sqrt();
        let peak_of = |log_widening: f64, shift: f64| Self {
            centre: self.centre + shift * self.half_width.max(1.0),
            half_width: self.half_width * log_widening.exp(),
        };
        let residuals = |unknowns: &[f64]| {
            let &[log_widening, shift, log_height, skew, floor] = unknowns else { return None };
            let peak = peak_of(log_widening, shift);
            let scale = highest * log_height.exp() / peak.shape(peak.centre).re;
            let residual = |bin: &Bin| {
                let shape = peak.shape(bin.offset);
                let ratio = bin.power / (scale * (shape.re + skew * skew_scale * shape.im) + floor * lowest);
                let weight = 2.0 * bin.frame_count as f64 / BINS_PER_INDEPENDENT_VALUE;
                (ratio > 0.0)
                    .then(|| (weight * (ratio - 1.0 - ratio.ln())).abs().sqrt().copysign(ratio - 1.0))
            };
            bins.iter().map(residual).collect()
        };
        let solution = least_squares::solve(vec![0.0, 0.0, 0.0, 0.0, 0.5], residuals)?;
        let &[log_widening, shift, log_height, _, floor] = solution.unknowns.as_slice() else { return None };
        let peak = peak_of(log_widening, shift);

        let reach = (peak.centre - bins[0].offset).min(bins[bins.len() - 1].offset - peak.centre);
        let is_trusted = solution.standard_deviations[0] < MAX_UNCERTAINTY
            && (MIN_HALF_WIDTH_BINS..reach / MIN_REACH_HALF_WIDTHS).contains(&peak.half_width)
            && highest * log_height.exp() > MIN_HEIGHT_OVER_FLOOR * floor * lowest;
        Some((peak, is_trusted))
    }

    /// The real part is the power that a Hann-windowed frame shows of this resonance. The imaginary part is its skew.
    ///
    /// It is the transform of the resonance's autocorrelation times the window's, which at a lag of u frames is
    /// (1 − u)·(2 + cos 2πu)/3 + sin(2πu)/2π.
    fn shape(self, offset: f64) -> Complex64 {
        let rate = TAU * Complex64::new(self.half_width, offset - self.centre);
        let lost = 1.0 - (-rate).exp();
        let [below, middle, above] = [-TAU, 0.0, TAU].map(|turn| (rate + Complex64::new(0.0, turn)).inv());
        let ramp = |inverse: Complex64| inverse - lost * inverse * inverse;
        (4.0 * ramp(middle) + ramp(below) + ramp(above)) / 6.0
            + lost * (below - above) / Complex64::new(0.0, 4.0 * PI)
    }
}
