//! The wall of the hole, unrolled, as the dominant root would leave it. A root gives no size, so the depth is exaggerated.

use std::f64::consts::TAU;
use std::sync::Arc;

use num_complex::Complex64;

use super::bore::angle_axis;
use crate::analysis::Analysis;
use crate::design::Unit;
use crate::design::number::evenly_spaced;
use crate::figure::{Axis, ColorRole, FigureOptions, Pen, Plot, Ramp, Raster, Series, pixel_centres};
use crate::model::lobing::wall_height;

const COLUMNS: usize = 160;
const ROWS: usize = 180;
/// Over the plotted length the pattern turns by this many grooves at most.
const MAX_TURN_GROOVES: i32 = 3;
/// Over the plotted length the pattern grows or shrinks by e to this power at most.
const MAX_GROWTH_EXPONENT: f64 = 1.5;

/// The wall unrolled, over a length in which the pattern visibly turns or grows.
pub fn rifling(analysis: &Analysis, _: &FigureOptions) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    let dominant = analysis.dominant_root();
    let feed_mm = design.process.feed_mm_per_rev;
    let length_to_show_mm = |(count, root): (u32, Complex64)| {
        let revolutions_to_turn = f64::from(MAX_TURN_GROOVES) / (root.im - f64::from(count)).abs();
        let revolutions_to_grow = MAX_GROWTH_EXPONENT / (TAU * root.re.abs());
        feed_mm * revolutions_to_turn.min(revolutions_to_grow)
    };
    let length_mm = dominant.map_or(f64::INFINITY, length_to_show_mm).min(design.full_depth_mm());
    let x = Axis::new("Further along the hole", units.unit("mm"), [0.0, length_mm]);
    let mut plot = Plot::new("Rifling, exaggerated", x, angle_axis());
    let (count, root) = match dominant {
        Ok(dominant) => dominant,
        Err(reason) => return plot.without_result(reason),
    };

    let column = |along_mm: f64| {
        pixel_centres([0.0, TAU], ROWS)
            .map(|angle| Ok(wall_height(count, root, angle, along_mm / feed_mm)))
            .collect()
    };
    let max_height = 1.2 * (TAU * root.re.max(0.0) * length_mm / feed_mm).exp();
    let columns = pixel_centres(plot.x.range, COLUMNS).map(column).collect();
    let scale = Axis::new("Relative depth", Unit::NONE, [-max_height, max_height]);
    plot.raster = Some(Arc::new(Raster { columns, ramp: Ramp::AboutZero, scale }));
    plot
}

/// The same wall with only a line along the bottom of each groove, to lay over another design's.
pub fn grooves(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let design = analysis.design();
    let mut plot = Plot { raster: None, ..rifling(analysis, options) };
    let Ok((count, root)) = analysis.dominant_root() else { return plot };
    let pitch_deg = 360.0 / f64::from(count);
    let angle_deg = |groove: i32, along_mm: f64| {
        pitch_deg
            * (f64::from(groove) - (root.im - f64::from(count)) * along_mm / design.process.feed_mm_per_rev)
    };
    for groove in -MAX_TURN_GROOVES..=count as i32 + MAX_TURN_GROOVES {
        let points = evenly_spaced(plot.x.range, 20)
            .into_iter()
            .map(|along_mm| (along_mm, Some(angle_deg(groove, along_mm))));
        plot.series.push(Series::new("Groove", Pen::thin(ColorRole::Muted), points.collect()));
    }
    plot
}
