//! The cut along the edges, tooth by tooth (Li 2018, Fig. 9-10), and the thrust and torque that it adds up to.

use crate::analysis::Analysis;
use crate::design::Design;
use crate::design::number::evenly_spaced;
use crate::figure::{
    Axis, Band, ColorRole, Curve, Dash, FigureOptions, Note, Pen, Plot, Series, ShadedSpan, Swatch,
    range_around,
};
use crate::model::Missing;
use crate::model::cutting::{CuttingForces, EdgePoint, each_tooth, edge_point};

const SAMPLES_PER_TOOTH: usize = 41;
/// A tooth's first sample lies this share of its span past its neighbour's last, so that the radii keep rising.
const STEP_SHARE: f64 = 1e-6;

struct Sample {
    tooth: usize,
    radius_mm: f64,
    point: EdgePoint,
}

/// The cut along all edges.
struct Edges {
    samples: Vec<Sample>,
    teeth: Vec<CuttingForces>,
}

/// Thrust, with torque, the angles and the coefficients as its panels. Simplified, it is the thrust alone.
pub fn edge_forces(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    let empty = |title: &str, quantity: &str, unit: &'static str| {
        let x = Axis::new("Radius", units.unit("mm"), [0.0, design.head.radius_mm()]);
        Plot::new(title, x, Axis::new(quantity, units.unit(unit), [0.0, 1.0]))
    };
    let mut thrust = empty("Thrust along the edges", "Thrust", "N/mm");
    let mut torque = empty("Torque along the edges", "Torque", "N·m/mm");
    let mut angles = empty("Friction and shear angles", "Angle", "°");
    let mut coefficients = empty("Force coefficients", "Force per chip area", "MPa");

    let plots = match analysis.statics().and_then(|_| Edges::of(design)) {
        Ok(edges) => {
            edges.draw_shares(&mut thrust, |point| point.thrust_n_per_mm, |tooth| tooth.thrust_n);
            edges.draw_shares(&mut torque, |point| point.torque_nm_per_mm, |tooth| tooth.torque_nm);
            let names = ["Tangential KT", "Radial KR", "Axial KA"];
            edges.draw_curves(design, &mut coefficients, names, |point| Some(point.coefficients_mpa));
            if edges.samples.iter().all(|sample| sample.point.angles_deg.is_some()) {
                let names = ["Friction angle", "Shear angle"];
                edges.draw_curves(design, &mut angles, names, |point| point.angles_deg);
            } else {
                angles = angles.without_result(Missing::NoCuttingAngles);
            }
            [thrust, torque, angles, coefficients]
        }
        Err(reason) => [thrust, torque, angles, coefficients].map(|plot| plot.without_result(reason)),
    };
    let [mut plot, panels @ ..] = plots;
    if !options.is_simplified {
        plot.panels = panels.into();
    }
    plot
}

impl Edges {
    fn of(design: &Design) -> Result<Self, Missing> {
        let head = &design.head;
        let mut samples = Vec::new();
        for (index, (tooth, [inner_mm, outer_mm])) in head.teeth.iter().zip(head.tooth_spans_mm()).enumerate()
        {
            let first_mm = if index == 0 { inner_mm } else { inner_mm + STEP_SHARE * (outer_mm - inner_mm) };
            for radius_mm in evenly_spaced([first_mm, outer_mm], SAMPLES_PER_TOOTH) {
                let point = edge_point(design, tooth, radius_mm)?;
                samples.push(Sample { tooth: index, radius_mm, point });
            }
        }
        Ok(Self { samples, teeth: each_tooth(design).collect::<Result<_, _>>()? })
    }

    /// Every curve has all the radii, so that a CSV file has one row for each.
    fn curve(&self, read: impl Fn(&Sample) -> Option<f64>) -> Curve {
        self.samples.iter().map(|sample| (sample.radius_mm, read(sample))).collect()
    }

    /// A filled curve for each tooth. Its area is the tooth's share, which the legend gives.
    fn draw_shares(&self, plot: &mut Plot, per_mm: fn(&EdgePoint) -> f64, total: fn(&CuttingForces) -> f64) {
        let sum: f64 = self.teeth.iter().map(total).sum();
        for (index, tooth) in self.teeth.iter().enumerate() {
            let color = ColorRole::Tooth(index);
            let points = self.curve(|sample| (sample.tooth == index).then(|| per_mm(&sample.point)));
            let name = format!("Tooth {} {}", index + 1, plot.y.name.to_lowercase());
            let series = Series::new(name, Pen::bold(color), points).unlabelled();
            for run in series.runs() {
                let [x, y] = run[run.len() / 2];
                plot.notes.push(Note { at: [x, y / 2.0], text: format!("T{}", index + 1) });
                let edges = run.iter().map(|[x, y]| [*x, y.min(0.0), y.max(0.0)]).collect();
                plot.bands.push(Band::new("", color, 0.3, edges));
            }
            plot.series.push(series);

            // The teeth's thrusts can cancel, and then have no shares.
            let percent = 100.0 * total(tooth) / sum;
            if percent.is_finite() {
                let text = format!("T{}: {percent:.0} %", index + 1);
                plot.add_legend(Swatch::Patch(color, 1.0), text);
            }
        }
        plot.y.range = full_range(plot);
    }

    /// Curves that run over all teeth, on a tinted strip for each tooth.
    fn draw_curves<const N: usize>(
        &self,
        design: &Design,
        plot: &mut Plot,
        names: [&str; N],
        read: fn(&EdgePoint) -> Option<[f64; N]>,
    ) {
        for (index, name) in names.into_iter().enumerate() {
            let pen = Pen::bold(ColorRole::Mode(index)).dashed(Dash::DISTINCT[index]);
            plot.series.push(Series::new(name, pen, self.curve(|sample| Some(read(&sample.point)?[index]))));
        }
        // The teeth's names need room above the curves.
        let [low, high] = full_range(plot);
        plot.y.range = [low, high + 0.08 * (high - low)];

        for (index, span) in design.head.tooth_spans_mm().enumerate() {
            let text = format!("Tooth {}", index + 1);
            plot.shades.push(ShadedSpan::tinted(span, ColorRole::Tooth(index), text));
            let at = [(span[0] + span[1]) / 2.0, plot.y.range[1]];
            plot.notes.push(Note { at, text: format!("T{}", index + 1) });
        }
    }
}

/// A range that holds zero and every point. The rise toward the axis is the subject here, and no outlier.
fn full_range(plot: &Plot) -> [f64; 2] {
    range_around(plot.series.iter().flat_map(Series::heights).chain([0.0]))
}
