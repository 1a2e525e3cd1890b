//! Thrust and torque as the head enters the work, drawn boldly as far as the head has come.

use crate::analysis::Analysis;
use crate::design::number::evenly_spaced;
use crate::figure::drawings::entrance::EntranceCurve;
use crate::figure::{Axis, ColorRole, Curve, FigureOptions, Mark, Pen, Plot, Series, Swatch};

pub fn thrust(analysis: &Analysis, options: &FigureOptions) -> Plot {
    force_plot(analysis, options, 0, "Thrust", "N")
}

pub fn torque(analysis: &Analysis, options: &FigureOptions) -> Plot {
    force_plot(analysis, options, 1, "Torque", "N·m")
}

/// `force_index` picks the thrust or the torque from the pair that the model gives.
fn force_plot(
    analysis: &Analysis,
    options: &FigureOptions,
    force_index: usize,
    name: &str,
    unit: &'static str,
) -> Plot {
    let units = analysis.units();
    let curve = EntranceCurve::new(analysis);
    let x = Axis::new(
        "Advance from first touch",
        units.unit("mm"),
        curve.as_ref().map_or([0.0, 1.0], |curve| curve.advance_mm),
    );
    let mut plot = Plot::new(name, x, Axis::new(name, units.unit(unit), [0.0, 1.0]));
    let curve = match curve {
        Ok(curve) => curve,
        Err(reason) => return plot.without_result(reason),
    };

    let now_mm = curve.at(options.phase);
    let pads_mm = curve.entrance.pads_mm;
    let mut advances_mm = evenly_spaced(curve.advance_mm, 160);
    // The force jumps where the pads touch, so there is a sample on each side of that point.
    advances_mm.extend([now_mm, pads_mm, pads_mm.next_up()]);
    advances_mm.sort_by(f64::total_cmp);
    advances_mm.dedup();

    let force_with_pads = |mm: f64| curve.entrance.forces_with(curve.pads, mm)[force_index];
    let all_points: Curve = advances_mm.into_iter().map(|mm| (mm, Some(force_with_pads(mm)))).collect();
    let points_so_far = all_points.iter().copied().filter(|(mm, _)| *mm <= now_mm).collect();
    let whole = Series::guide("Still to come", Pen::GUIDE, all_points, "");
    let heights: Vec<f64> = whole.heights().collect();
    plot.series = vec![Series::new(name, Pen::bold(ColorRole::Text), points_so_far).unlabelled(), whole];
    plot.cursor = Some(now_mm);
    plot.fit_y(heights);

    let mut add_mark = |mm: f64, color: ColorRole, text: &str, legend_text: &str| {
        plot.marks.push(Mark::new([mm, curve.entrance.forces(mm)[force_index]], color, text));
        plot.add_legend(Swatch::Diamond(color), legend_text);
    };
    for (index, [start_mm, _]) in curve.entrance.engagements_mm().enumerate() {
        let number = index + 1;
        add_mark(start_mm, ColorRole::Tooth(index), &format!("Tooth {number} starts"), &format!("T{number}"));
    }
    add_mark(pads_mm, ColorRole::Pad(1), "The pads reach the face", "Pads");
    plot
}
