//! The Campbell diagram: bending frequencies, and the spindle multiples that can excite them.

use super::plot::Mark;
use super::{Axis, Dash, Figure, Ink, KeyEntry, Pen, Series, Swatch};
use crate::design::{Design, Parameter};
use crate::model::tube::{MODES, Spectrum, crossings};
use crate::study::{Trace, plotted_range, plotted_values};

const DEPTHS: usize = 200;

/// What the diagram runs against.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum CampbellAxis {
    /// At the design's speed.
    #[default]
    Depth,
    /// At the design's depth.
    Speed,
}

/// `spectrum` is the design's, or why it has none. Unless `all_modes`, the y axis stops above the
/// modes that the multiples come near.
pub fn campbell(
    design: &Design,
    spectrum: Result<&Spectrum, &'static str>,
    against: CampbellAxis,
    all_modes: bool,
) -> Figure {
    let (parameter, count) = match against {
        CampbellAxis::Depth => (Parameter::depth(), DEPTHS),
        CampbellAxis::Speed => (Parameter::speed(), 2),
    };
    let depth_and_speed = |x: f64| match against {
        CampbellAxis::Depth => (x, design.process.speed_rpm),
        CampbellAxis::Speed => (design.process.depth_mm, x),
    };
    let sample = |x| (x, spectrum.map(|spectrum| spectrum.sealed(design, depth_and_speed(x).0).bending_hz()));
    let samples = plotted_values(design, parameter, count).into_iter().map(sample).collect();
    let trace = Trace { parameter, range: plotted_range(design, parameter), samples };
    let mut figure = Figure::along(
        &trace,
        parameter.get(design),
        "Campbell diagram",
        Axis::new("Frequency", "Hz", [0.0, 1.0]),
    );

    for mode in 0..MODES {
        let series = Series::new(
            format!("Mode {}", mode + 1),
            Pen::bold(Ink::Mode(mode)),
            trace.curve(|hz| Some(hz[mode])),
        );
        figure.series.push(Series { tag: Some(format!("f{}", mode + 1)), ..series });
    }
    let guide = Pen::thin(Ink::Muted).dashed(Dash::Short);
    for &multiple in &design.spiralling.multiples {
        let line = figure.x.range.map(|x| (x, Some(f64::from(multiple) * depth_and_speed(x).1 / 60.0)));
        figure.series.push(Series::guide(
            format!("{multiple} × spindle"),
            guide,
            line.to_vec(),
            &format!("{multiple}×"),
        ));
    }
    figure.marks = spectrum.map(|spectrum| marks(design, spectrum, against, &figure.x)).unwrap_or_default();
    figure.more_key = vec![
        KeyEntry::new(Swatch::Line(guide), "Spindle multiples"),
        KeyEntry::new(Swatch::Diamond(Ink::Danger), "Crossing"),
    ];

    let highest_guide_hz = figure.series[MODES..]
        .iter()
        .flat_map(|series| &series.points)
        .filter_map(|p| p.1)
        .fold(0.0, f64::max);
    let peak_hz =
        |mode: usize| figure.series[mode].points.iter().filter_map(|(_, hz)| *hz).fold(0.0, f64::max);
    let last_shown =
        (1..MODES).find(|mode| !all_modes && peak_hz(*mode) > 1.1 * highest_guide_hz).unwrap_or(MODES - 1);
    figure.y.range = [0.0, 1.07 * peak_hz(last_shown).max(highest_guide_hz).max(1e-3)];
    figure
}

fn marks(design: &Design, spectrum: &Spectrum, against: CampbellAxis, x: &Axis) -> Vec<Mark> {
    let mark = |mode: usize, multiple: u32, at: [f64; 2]| Mark {
        at,
        ink: Ink::Danger,
        text: format!("Mode {mode} meets {multiple} × spindle at {}", x.show(at[0])),
    };
    match against {
        CampbellAxis::Depth => (crossings(design, spectrum).iter())
            .map(|crossing| {
                mark(crossing.mode, crossing.multiple, [crossing.depth_mm, crossing.frequency_hz])
            })
            .collect(),
        CampbellAxis::Speed => ((1..).zip(spectrum.sealed(design, design.process.depth_mm).bending_hz()))
            .flat_map(|(mode, hz)| {
                design
                    .spiralling
                    .multiples
                    .iter()
                    .map(move |&multiple| mark(mode, multiple, [60.0 * hz / f64::from(multiple), hz]))
            })
            .filter(|mark| x.contains(mark.at[0]))
            .collect(),
    }
}
