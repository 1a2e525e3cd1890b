//! One plot, as data.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::axis::{range_around, range_without_outliers};
use super::{Axis, ColorRole, Face, LegendEntry, Pen, Ramp, Raster, Swatch};
use crate::analysis::Analysis;
use crate::design::{Design, Parameter, Units};
use crate::model::Missing;
use crate::study::{Gap, Trace, plotted_range};

/// Points in order of x. A missing y breaks the curve.
pub type Curve = Vec<(f64, Option<f64>)>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Series {
    pub name: String,
    pub pen: Pen,
    pub points: Curve,
    /// A short name at the curve's right end, in place of an entry in the legend. An empty tag gives neither.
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

    /// Keeps the curve out of the legend, and gives it no tag.
    pub fn unlabelled(self) -> Self {
        Self { tag: Some(String::new()), ..self }
    }

    /// The heights of the points that have one.
    pub fn heights(&self) -> impl Iterator<Item = f64> {
        self.points.iter().filter_map(|(_, y)| *y)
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

    /// The curve's height at `right_x`, or at its last point if it ends before that.
    fn tag_height(&self, right_x: f64) -> Option<f64> {
        let (last_x, last_y) = *self.points.last()?;
        if last_x <= right_x { last_y } else { self.at(right_x) }
    }
}

/// A strip between two heights that may vary along x.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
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
    /// A band whose name, which may be empty, is not written on the plot.
    pub fn new(name: impl Into<String>, color: ColorRole, opacity: f32, edges: Vec<[f64; 3]>) -> Self {
        Self { name: name.into(), is_tagged: false, color, opacity, edges }
    }

    pub fn tagged(self) -> Self {
        Self { is_tagged: true, ..self }
    }

    /// The lower and the upper edge.
    pub fn edge_curves(&self) -> [Curve; 2] {
        let lower = self.edges.iter().map(|&[x, low, _]| (x, Some(low))).collect();
        let upper = self.edges.iter().map(|&[x, _, high]| (x, Some(high))).collect();
        [lower, upper]
    }

    pub fn covers(&self, [x, y]: [f64; 2]) -> bool {
        self.edges_at(x).is_some_and(|[low, high]| (low..=high).contains(&y))
    }

    /// The lower and upper edge at the last sample that is not beyond `x`.
    fn edges_at(&self, x: f64) -> Option<[f64; 2]> {
        self.edges.iter().rfind(|edge| edge[0] <= x).map(|&[_, low, high]| [low, high])
    }

    /// The band's name halfway along its visible part, if it leaves the y axis's range before it reaches its tag.
    fn note_in_place_of_tag(&self, y_axis: &Axis) -> Option<Note> {
        let mut middles: Vec<[f64; 2]> =
            self.edges.iter().map(|[x, low, high]| [*x, (low + high) / 2.0]).collect();
        if !self.is_tagged || y_axis.contains(middles.last()?[1]) {
            return None;
        }
        middles.retain(|[_, y]| y_axis.contains(*y));
        Some(Note { at: *middles.get(middles.len() / 2)?, text: self.name.clone() })
    }
}

/// A stretch of x that is highlighted.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct ShadedSpan {
    pub span: [f64; 2],
    pub text: String,
    pub color: ColorRole,
    /// Why the model has no answer here, if it has none.
    pub gap: Option<Missing>,
}

impl ShadedSpan {
    /// A stretch that is tinted, and is no gap.
    pub fn tinted(span: [f64; 2], color: ColorRole, text: impl Into<String>) -> Self {
        Self { span, text: text.into(), color, gap: None }
    }
}

impl From<Gap> for ShadedSpan {
    fn from(gap: Gap) -> Self {
        Self { span: gap.span, text: gap.reason.to_string(), color: ColorRole::Muted, gap: Some(gap.reason) }
    }
}

/// A point that is highlighted.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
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

/// Text on a plot. It is left out if it would overlap an earlier note.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Note {
    pub at: [f64; 2],
    pub text: String,
}

/// Nudges tags apart until each has a line to itself, between `top` and `bottom`. Heights are in points.
pub fn spread<T>(mut tags: Vec<(f64, T)>, [top, bottom]: [f64; 2]) -> Vec<(f64, T)> {
    const LINE_HEIGHT_PT: f64 = 11.0;
    const PASSES: usize = 40;

    tags.sort_by(|a, b| a.0.total_cmp(&b.0));
    let within = |height: f64| height.min(bottom - 4.0).max(top - 6.0);
    for _ in 0..PASSES {
        for index in 1..tags.len() {
            let overlap = (LINE_HEIGHT_PT - (tags[index].0 - tags[index - 1].0)).max(0.0);
            tags[index - 1].0 = within(tags[index - 1].0 - overlap / 2.0);
            tags[index].0 = within(tags[index].0 + overlap / 2.0);
        }
    }
    tags
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Plot {
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub series: Vec<Series>,
    pub bands: Vec<Band>,
    pub shades: Vec<ShadedSpan>,
    pub marks: Vec<Mark>,
    pub raster: Option<Arc<Raster>>,
    /// Pictures side by side, on one colour scale. A plot that has any is drawn to scale.
    pub faces: Vec<Face>,
    /// The straight segments of the contour lines, which are drawn over the raster.
    pub contours: Vec<[[f64; 2]; 2]>,
    /// Straight segments over a raster, around the part of it that matters most.
    pub outline: Vec<[[f64; 2]; 2]>,
    pub notes: Vec<Note>,
    /// Legend entries that follow those of the curves.
    pub extra_legend: Vec<LegendEntry>,
    /// The current design's place along x.
    pub cursor: Option<f64>,
    /// Further plots along the same x axis, which are shown and exported with this one.
    pub panels: Vec<Plot>,
    /// Whether x is an angle in degrees, which is drawn round a circle. See [`Self::wound`].
    pub is_polar: bool,
}

impl Plot {
    pub const OUTLINE_PEN: Pen = Pen::solid(ColorRole::Highlight, 2.2);

    pub fn new(title: impl Into<String>, x: Axis, y: Axis) -> Self {
        Self { title: title.into(), x, y, ..Self::default() }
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
        let x = Axis::of(trace.parameter, trace.informative_range(cursor), units);
        let shades = trace.gaps().into_iter().map(ShadedSpan::from).collect();
        Self { shades, cursor, ..Self::new(title, x, y) }
    }

    /// This plot, and then each of its panels.
    pub fn with_panels(&self) -> impl Iterator<Item = &Self> {
        std::iter::once(self).chain(&self.panels)
    }

    pub fn add_legend(&mut self, swatch: Swatch, text: impl Into<String>) {
        self.extra_legend.push(LegendEntry::new(swatch, text));
    }

    /// A curve at one height, across the whole x axis.
    pub fn level(&self, y: f64) -> Curve {
        self.x.range.map(|x| (x, Some(y))).to_vec()
    }

    /// Whether x and y share one scale.
    pub fn is_to_scale(&self) -> bool {
        self.is_polar || !self.faces.is_empty()
    }

    /// The picture whose colour bar stands beside the plot.
    pub fn color_bar(&self) -> Option<&Raster> {
        self.raster.as_deref().or_else(|| self.faces.iter().find_map(|face| Some(&*face.picture.as_ref()?.0)))
    }

    /// The curves that show results, as opposed to guides.
    pub fn result_series(&self) -> impl Iterator<Item = &Series> {
        self.series.iter().filter(|series| !series.is_guide)
    }

    /// Fits the y axis to the curves, the current design and `required`.
    pub fn fit_y(&mut self, required: impl IntoIterator<Item = f64>) {
        let mut values = Vec::new();
        for series in self.result_series() {
            let heights: Vec<Option<f64>> = series.points.iter().map(|(_, y)| *y).collect();
            if let Some(range) = range_without_outliers(&heights) {
                values.extend(range);
            }
        }
        values.extend(self.markers().map(|(_, [_, y])| y));
        values.extend(required);
        self.y.range = range_around(values.into_iter());
    }

    /// Where the current design lies on each curve.
    pub fn markers(&self) -> impl Iterator<Item = (&Series, [f64; 2])> {
        self.result_series().filter_map(|series| {
            let x = self.cursor?;
            Some((series, [x, series.at(x)?]))
        })
    }

    /// The height, text and colour of each name beside the right edge of the whole plot.
    pub fn tags(&self) -> Vec<(f64, &str, ColorRole)> {
        self.tags_at(self.x.range[1])
    }

    /// As [`Self::tags`], for a zoomed or panned view whose right edge is at `right_x`.
    pub fn tags_at(&self, right_x: f64) -> Vec<(f64, &str, ColorRole)> {
        let mut tags = Vec::new();
        for series in &self.series {
            if let Some(tag) = &series.tag
                && let Some(height) = series.tag_height(right_x)
            {
                tags.push((height, tag.as_str(), series.pen.color));
            }
        }
        for band in self.bands.iter().filter(|band| band.is_tagged) {
            if let Some([low, high]) = band.edges_at(right_x) {
                tags.push(((low + high) / 2.0, band.name.as_str(), band.color));
            }
        }
        tags.retain(|(_, text, _)| !text.is_empty());
        tags
    }

    /// The notes, and the name of each band that leaves the plot before it reaches its tag.
    pub fn all_notes(&self) -> Vec<Note> {
        let mut notes = self.notes.clone();
        notes.extend(self.bands.iter().filter_map(|band| band.note_in_place_of_tag(&self.y)));
        notes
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

    /// The cursor is red on a raster, where blue would vanish.
    pub fn cursor_color(&self) -> ColorRole {
        if self.raster.is_some() { ColorRole::Danger } else { ColorRole::Accent }
    }

    /// Whether the raster's colours are pale around zero, so that contours must be dark to be seen.
    pub fn needs_dark_contours(&self) -> bool {
        self.raster.as_ref().is_some_and(|raster| raster.ramp == Ramp::AboutZero)
    }

    pub fn has_tags(&self) -> bool {
        self.series.iter().any(|series| series.tag.as_ref().is_some_and(|tag| !tag.is_empty()))
    }

    pub fn legend(&self) -> Vec<LegendEntry> {
        let mut entries = Vec::new();
        for series in self.series.iter().filter(|series| series.tag.is_none()) {
            entries.push(LegendEntry::new(Swatch::Line(series.pen), &series.name));
        }
        entries.extend_from_slice(&self.extra_legend);
        entries
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::Unit;

    #[test]
    fn tags_follow_the_right_edge_of_the_view() {
        let color = ColorRole::Text;
        let axis = Axis::new("Length", Unit::NONE, [0.0, 10.0]);
        let mut plot = Plot::new("Tags", axis.clone(), axis);
        let points = vec![(0.0, Some(0.0)), (10.0, Some(5.0))];
        plot.series.push(Series::guide("Rising", Pen::thin(color), points, "curve"));
        plot.bands.push(Band::new("band", color, 0.2, vec![[0.0, 1.0, 2.0], [10.0, 7.0, 9.0]]).tagged());

        assert_eq!(plot.tags(), [(5.0, "curve", color), (8.0, "band", color)]);
        assert_eq!(plot.tags_at(4.0), [(2.0, "curve", color), (1.5, "band", color)]);
        assert_eq!(plot.tags_at(30.0), plot.tags());
        assert!(plot.tags_at(-1.0).is_empty());
    }
}
