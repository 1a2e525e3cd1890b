//! One plot, as data.

use std::sync::Arc;

use super::axis::{bulk, range_around};
use super::{Axis, ColorRole, LegendEntry, Pen, Ramp, Raster, Swatch};
use crate::analysis::Analysis;
use crate::design::{Design, Parameter, Units};
use crate::model::Missing;
use crate::study::{Gap, Trace, plotted_range};

/// Points in order of x. A missing y breaks the curve.
pub type Curve = Vec<(f64, Option<f64>)>;

#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub name: String,
    pub pen: Pen,
    pub points: Curve,
    /// A short name at the curve's right end, in place of an entry in the key.
    pub tag: Option<String>,
    /// A line to compare with, which carries no marker of the current design.
    pub is_guide: bool,
}

impl Series {
    pub fn new(name: impl Into<String>, pen: Pen, points: Curve) -> Self {
        Self { name: name.into(), pen, points, tag: None, is_guide: false }
    }

    /// A line to compare with. Its `tag` may be empty.
    pub fn guide(name: impl Into<String>, pen: Pen, points: Curve, tag: &str) -> Self {
        Self { is_guide: true, tag: Some(tag.to_owned()), ..Self::new(name, pen, points) }
    }

    /// The unbroken stretches of the curve.
    pub fn runs(&self) -> impl Iterator<Item = Vec<[f64; 2]>> {
        let runs = self.points.split(|(_, y)| y.is_none()).filter(|run| !run.is_empty());
        runs.map(|run| run.iter().filter_map(|(x, y)| Some([*x, (*y)?])).collect())
    }

    /// The curve's height at `x`, if it passes there.
    pub fn at(&self, x: f64) -> Option<f64> {
        let after = self.points.partition_point(|(other, _)| *other < x);
        let (x1, y1) = *self.points.get(after)?;
        if x1 == x {
            return y1;
        }
        let (x0, y0) = self.points[after.checked_sub(1)?];
        Some(y0? + (y1? - y0?) * (x - x0) / (x1 - x0))
    }
}

/// A strip between two heights that may vary along x.
#[derive(Clone, Debug, PartialEq)]
pub struct Band {
    pub name: String,
    /// Whether the name is written on the plot.
    pub is_tagged: bool,
    pub color: ColorRole,
    pub opacity: f32,
    /// x, and the lower and upper edge there.
    pub edges: Vec<[f64; 3]>,
}

impl Band {
    /// The scatter about a curve.
    pub fn around(series: &Series, edges: Vec<[f64; 3]>) -> Self {
        Self {
            name: format!("{} scatter", series.name),
            is_tagged: false,
            color: series.pen.color,
            opacity: 0.2,
            edges,
        }
    }

    pub fn covers(&self, [x, y]: [f64; 2]) -> bool {
        self.edges.iter().rfind(|edge| edge[0] <= x).is_some_and(|[_, low, high]| (*low..=*high).contains(&y))
    }
}

/// A stretch of x that is singled out.
#[derive(Clone, Debug, PartialEq)]
pub struct ShadedSpan {
    pub span: [f64; 2],
    pub text: String,
    pub color: ColorRole,
    /// Why the model has no answer here, if it has none.
    pub gap: Option<Missing>,
}

impl From<Gap> for ShadedSpan {
    fn from(gap: Gap) -> Self {
        Self { span: gap.span, text: gap.reason.to_string(), color: ColorRole::Muted, gap: Some(gap.reason) }
    }
}

/// A point that is singled out.
#[derive(Clone, Debug, PartialEq)]
pub struct Mark {
    pub at: [f64; 2],
    pub color: ColorRole,
    /// What hovering over it says. A mark with nothing to say is drawn as a small dot.
    pub text: String,
}

impl Mark {
    pub fn new(at: [f64; 2], color: ColorRole, text: impl Into<String>) -> Self {
        Self { at, color, text: text.into() }
    }
}

/// Text on a plot. It gives way to the notes before it.
#[derive(Clone, Debug, PartialEq)]
pub struct Note {
    pub at: [f64; 2],
    pub text: String,
}

/// Nudges tags apart until each has a line to itself, within `room`. Heights are in points.
pub fn spread<T>(mut tags: Vec<(f64, T)>, [top, bottom]: [f64; 2]) -> Vec<(f64, T)> {
    const LINE: f64 = 11.0;
    tags.sort_by(|a, b| a.0.total_cmp(&b.0));
    let within = |height: f64| height.min(bottom - 4.0).max(top - 6.0);
    for _ in 0..40 {
        for index in 1..tags.len() {
            let overlap = (LINE - (tags[index].0 - tags[index - 1].0)).max(0.0);
            tags[index - 1].0 = within(tags[index - 1].0 - overlap / 2.0);
            tags[index].0 = within(tags[index].0 + overlap / 2.0);
        }
    }
    tags
}

#[derive(Clone, Debug, PartialEq)]
pub struct Plot {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    pub bands: Vec<Band>,
    pub shades: Vec<ShadedSpan>,
    pub marks: Vec<Mark>,
    pub raster: Option<Arc<Raster>>,
    /// Short straight pieces, over the raster.
    pub contours: Vec<[[f64; 2]; 2]>,
    pub notes: Vec<Note>,
    /// Entries of the key beyond the curves'.
    pub extra_legend: Vec<LegendEntry>,
    /// The current design's place along x.
    pub cursor: Option<f64>,
}

impl Plot {
    pub fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        let (series, bands, shades, marks, contours, notes, extra_legend) = Default::default();
        Self {
            title: title.into(),
            x,
            y,
            series,
            bands,
            shades,
            marks,
            raster: None,
            contours,
            notes,
            extra_legend,
            cursor: None,
        }
    }

    /// An empty plot along the hole.
    pub fn over_depth(analysis: &Analysis, title: &str, y: Axis) -> Self {
        let design = analysis.design();
        let x = Axis::of(Parameter::depth(), plotted_range(design, Parameter::depth()), analysis.units());
        Self { cursor: Some(design.process.depth_mm), ..Self::new(title, x, y) }
    }

    /// Shades the whole plot with the reason why it is empty.
    pub fn without_result(mut self, reason: Missing) -> Self {
        self.shades.push(Gap { span: self.x.range, reason }.into());
        self
    }

    /// An empty plot along a trace, with its gaps shaded.
    pub fn along<T>(trace: &Trace<T>, cursor: Option<f64>, title: &str, y: Axis, units: Units) -> Self {
        let shades = trace.gaps().into_iter().map(ShadedSpan::from);
        Self {
            shades: shades.collect(),
            cursor,
            ..Self::new(title, Axis::of(trace.parameter, trace.informative_range(cursor), units), y)
        }
    }

    /// Fits the y axis to the curves, the current design and `required`.
    pub fn fit_y(&mut self, required: impl IntoIterator<Item = f64>) {
        let results = self.series.iter().filter(|series| !series.is_guide);
        let curves = results
            .filter_map(|series| bulk(&series.points.iter().map(|(_, y)| *y).collect::<Vec<_>>()))
            .flatten();
        let markers = self.markers().map(|(_, [_, y])| y);
        self.y.range = range_around(curves.chain(markers).chain(required));
    }

    /// Where the current design lies on each curve.
    pub fn markers(&self) -> impl Iterator<Item = (&Series, [f64; 2])> {
        let results = self.series.iter().filter(|series| !series.is_guide);
        results.filter_map(|series| Some((series, [self.cursor?, series.at(self.cursor?)?])))
    }

    /// The names beside the plot's right edge: height, text and ink.
    pub fn tags(&self) -> Vec<(f64, &str, ColorRole)> {
        let curves = self
            .series
            .iter()
            .filter_map(|series| Some((series.points.last()?.1?, series.tag.as_deref()?, series.pen.color)));
        let bands = self.bands.iter().filter(|band| band.is_tagged).filter_map(|band| {
            let [_, low, high] = band.edges.iter().rfind(|[x, ..]| *x <= self.x.range[1])?;
            Some(((low + high) / 2.0, band.name.as_str(), band.color))
        });
        curves.chain(bands).filter(|(_, text, _)| !text.is_empty()).collect()
    }

    /// The notes, and the name of each band that leaves the plot before its tag's place.
    pub fn all_notes(&self) -> Vec<Note> {
        let name = |band: &Band| {
            let middles: Vec<[f64; 2]> =
                band.edges.iter().map(|[x, low, high]| [*x, (low + high) / 2.0]).collect();
            let is_seen = |at: &&[f64; 2]| self.y.contains(at[1]);
            let seen: Vec<&[f64; 2]> = middles.iter().filter(is_seen).collect();
            let at = seen
                .get(seen.len() / 2)
                .filter(|_| band.is_tagged && middles.last().filter(is_seen).is_none())?;
            Some(Note { at: **at, text: band.name.clone() })
        };
        self.notes.iter().cloned().chain(self.bands.iter().filter_map(name)).collect()
    }

    /// Puts the marker where `design` lies: a line along one parameter, or a point on a map of two.
    pub fn with_design_marker(mut self, design: &Design) -> Self {
        let [x, y] =
            [&self.x, &self.y].map(|axis| axis.parameter.and_then(|parameter| parameter.get(design)));
        match x.zip(y) {
            Some((x, y)) if self.raster.is_some() => {
                self.marks.push(Mark::new([x, y], ColorRole::Danger, "This design"))
            }
            _ if self.x.parameter.is_some() => self.cursor = x,
            _ => {}
        }
        self
    }

    /// Blue would vanish on a raster.
    pub fn cursor_color(&self) -> ColorRole {
        if self.raster.is_some() { ColorRole::Danger } else { ColorRole::Accent }
    }

    /// Whether contours must be dark to be seen.
    pub fn has_pale_middle(&self) -> bool {
        self.raster.as_ref().is_some_and(|raster| raster.ramp == Ramp::AboutZero)
    }

    pub fn has_tags(&self) -> bool {
        self.series.iter().any(|series| series.tag.as_ref().is_some_and(|tag| !tag.is_empty()))
    }

    pub fn legend(&self) -> Vec<LegendEntry> {
        let keyed = self.series.iter().filter(|series| series.tag.is_none());
        keyed
            .map(|series| LegendEntry::new(Swatch::Line(series.pen), &series.name))
            .chain(self.extra_legend.clone())
            .collect()
    }
}
