//! Thrust and torque as the head enters the work, drawn boldly as far as the head has come.

use crate::analysis::Analysis;
use crate::design::number::evenly_spaced;
use crate::figure::drawings::entrance::EntranceCurve;
use crate::figure::{Axis, ColorRole, Dash, FigureOptions, LegendEntry, Mark, Pen, Plot, Series, Swatch};

pub fn thrust(analysis: &Analysis, options: &FigureOptions) -> Plot {
    force_plot(analysis, options, 0, "Thrust", "N")
}

pub fn torque(analysis: &Analysis, options: &FigureOptions) -> Plot {
    force_plot(analysis, options, 1, "Torque", "N·m")
}

/// `column` picks the thrust or the torque from the pair that the model gives.
fn force_plot(
    analysis: &Analysis,
    options: &FigureOptions,
    column: usize,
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
    let (now_mm, pads_mm) = (curve.at(options.phase), curve.entrance.pads_mm);
    let mut advances =
        [evenly_spaced(curve.advance_mm, 160), vec![now_mm, pads_mm, pads_mm.next_up()]].concat();
    advances.sort_by(f64::total_cmp);
    advances.dedup();
    let whole: Vec<_> =
        advances.iter().map(|mm| (*mm, Some(curve.entrance.forces_with(&curve.pads, *mm)[column]))).collect();
    let so_far = whole.iter().copied().filter(|(mm, _)| *mm <= now_mm).collect();
    let heights: Vec<f64> = whole.iter().filter_map(|(_, force)| *force).collect();
    plot.series = vec![
        Series { tag: Some(String::new()), ..Series::new(name, Pen::bold(ColorRole::Text), so_far) },
        Series::guide("Still to come", Pen::thin(ColorRole::Muted).dashed(Dash::Short), whole, ""),
    ];
    plot.cursor = Some(now_mm);
    plot.fit_y(heights);
    let height = |mm: f64| curve.entrance.forces(mm)[column];
    for (index, [start_mm, _]) in curve.entrance.engagements_mm().enumerate() {
        let mark = Mark::new(
            [start_mm, height(start_mm)],
            ColorRole::Tooth(index),
            format!("Tooth {} starts", index + 1),
        );
        plot.marks.push(mark);
        plot.extra_legend
            .push(LegendEntry::new(Swatch::Diamond(ColorRole::Tooth(index)), format!("T{}", index + 1)));
    }
    plot.marks.push(Mark::new([pads_mm, height(pads_mm)], ColorRole::Pad(1), "The pads reach the face"));
    plot.extra_legend.push(LegendEntry::new(Swatch::Diamond(ColorRole::Pad(1)), "Pads"));
    plot
}
