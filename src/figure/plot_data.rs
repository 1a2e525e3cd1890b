//! Plots for Rust callers: their numbers, without the colours and line styles, which may change.

use std::path::Path;

use super::export::{ExportError, Format, plot_file, write_export};
use super::{Axis, Band, Face, FigureKind, Plot, Raster, Series};
use crate::analysis::{Analysis, RequestError};
use crate::design::Design;
use crate::model::Missing;

/// One plot of a design. All numbers are metric.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlotData {
    /// The plot's title.
    pub title: String,
    /// The horizontal axis.
    pub x: PlotAxis,
    /// The vertical axis.
    pub y: PlotAxis,
    /// The results, and the lines that they are compared with.
    pub curves: Vec<PlotCurve>,
    /// Named strips, such as a tolerance grade or the scatter about a curve.
    pub bands: Vec<PlotBand>,
    /// Points that are highlighted, such as crossings, each with what it stands for.
    pub marks: Vec<([f64; 2], String)>,
    /// The stretches of x that have no result, each with the reason.
    pub gaps: Vec<([f64; 2], Missing)>,
    /// The values of a plot that is a picture, such as a map.
    pub grid: Option<PlotGrid>,
    /// The pads of `pad-pressure`, from left to right.
    pub faces: Vec<PlotFace>,
    /// Further plots along the same x axis. `edge-forces` has three.
    pub panels: Vec<PlotData>,
    plot: Plot,
    design_name: String,
}

/// An axis of a plot, or the colour scale of a picture.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlotAxis {
    /// What is measured along it.
    pub name: String,
    /// The unit. It is empty for a plain number.
    pub unit: &'static str,
    /// The range that is shown. Curves may run outside it.
    pub range: [f64; 2],
    /// Whether equal steps along it are equal ratios.
    pub is_logarithmic: bool,
}

/// One curve of a plot.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlotCurve {
    /// What it shows.
    pub name: String,
    /// Pairs of x and y, in order of x. The curve is broken where there is no y.
    pub points: Vec<(f64, Option<f64>)>,
}

/// A strip between two heights.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlotBand {
    /// What it shows.
    pub name: String,
    /// Each x, with the lower and the upper edge there.
    pub edges: Vec<[f64; 3]>,
}

/// A pad's face, with its pressure.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlotFace {
    /// Which pad it is.
    pub name: String,
    /// The ranges of the plot's x and y that the grid covers.
    pub ranges: [[f64; 2]; 2],
    /// The pressures. A pad with no load has none.
    pub grid: Option<PlotGrid>,
}

/// Cells that divide the ranges of both axes, or those of a face, evenly.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct PlotGrid {
    /// What the values are.
    pub scale: PlotAxis,
    /// The columns run from left to right, and each from the bottom up.
    pub columns: Vec<Vec<Result<f64, Missing>>>,
}

impl PlotAxis {
    fn of(axis: &Axis) -> Self {
        Self {
            name: axis.name.clone(),
            unit: axis.unit.metric,
            range: axis.range,
            is_logarithmic: axis.logarithmic,
        }
    }
}

impl PlotData {
    fn new(plot: Plot, design: &Design) -> Self {
        let curve = |series: &Series| PlotCurve { name: series.name.clone(), points: series.points.clone() };
        let band = |band: &Band| PlotBand { name: band.name.clone(), edges: band.edges.clone() };
        let grid = |raster: &Raster| PlotGrid {
            scale: PlotAxis::of(&raster.scale),
            columns: raster.columns.clone(),
        };
        let face = |face: &Face| PlotFace {
            name: face.name.clone(),
            ranges: [face.x_range(), [0.0, face.picture.as_ref().map_or(face.height, |(_, top)| *top)]],
            grid: face.picture.as_ref().map(|(raster, _)| grid(raster)),
        };
        Self {
            title: plot.title.clone(),
            x: PlotAxis::of(&plot.x),
            y: PlotAxis::of(&plot.y),
            curves: plot.series.iter().map(curve).collect(),
            bands: plot.bands.iter().filter(|band| !band.name.is_empty()).map(band).collect(),
            marks: plot.marks.iter().map(|mark| (mark.at, mark.text.clone())).collect(),
            gaps: plot.shades.iter().filter_map(|shade| Some((shade.span, shade.gap?))).collect(),
            grid: plot.raster.as_deref().map(grid),
            faces: plot.faces.iter().map(face).collect(),
            panels: plot.panels.iter().map(|panel| Self::new(panel.clone(), design)).collect(),
            plot,
            design_name: design.name.clone(),
        }
    }

    /// Writes the plot as the analysis gave it, in the analysis's units. The file's extension chooses SVG, PNG or CSV.
    ///
    /// # Errors
    /// If the name has another extension, or the file cannot be written. The file is replaced whole or not at all.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), ExportError> {
        let path = path.as_ref();
        let format = Format::of_path(path).ok_or(ExportError::UnknownFormat)?;
        write_export(path, &plot_file(&self.plot, &self.design_name, format)?)
    }
}

impl Analysis {
    /// The names that [`Self::plot`] takes. They are those of `bta-studio plot`.
    pub fn plot_names() -> impl Iterator<Item = &'static str> {
        FigureKind::plots().map(|kind| kind.name)
    }

    /// A plot as data, against its default axes. Those of lobes, pad pressure, the speed plan, maps and tolerances are slow.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design};
    ///
    /// let analysis = Analysis::new(Design::preset("long-bar").ok_or("no such preset")?);
    /// let campbell = analysis.plot("campbell")?;
    /// assert_eq!((campbell.x.unit, campbell.y.unit), ("mm", "Hz"));
    /// assert_eq!(campbell.curves[0].name, "Mode 1");
    /// assert_eq!(campbell.marks.len(), analysis.crossings()?.len());
    /// # let folder = tempfile::tempdir()?;
    /// campbell.save(folder.path().join("campbell.svg"))?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If there is no such plot, the design cannot be built, or the work is cancelled. Where only the model has no
    /// answer, the plot says so in [`PlotData::gaps`].
    pub fn plot(&self, name: &str) -> Result<PlotData, RequestError> {
        self.plot_against(name, &[])
    }

    /// As [`Self::plot`], against the parameters at `paths`: one for most plots, and two for `map`.
    ///
    /// ```
    /// use bta_studio::{Analysis, Design, Missing, NoAnswer};
    ///
    /// let analysis = Analysis::new(Design::preset("bta-17.75").ok_or("no such preset")?);
    /// let plot = analysis.plot_against("hole-diameter", &["head.pads.1.angle_deg"])?;
    /// let tips = Missing::NoAnswer(NoAnswer::HeadUnsupported);
    /// assert!(plot.gaps.iter().any(|([from, to], reason)| (*from..*to).contains(&120.0) && *reason == tips));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Self::plot`], or if a path is unknown or does not suit the plot.
    pub fn plot_against(&self, name: &str, paths: &[&str]) -> Result<PlotData, RequestError> {
        let kind = FigureKind::plots()
            .find(|kind| kind.name == name)
            .ok_or_else(|| RequestError::unknown("plot", name, Self::plot_names().map(str::to_owned)))?;
        self.statics()?;
        let mut parameters = Vec::new();
        for path in paths {
            parameters.push(self.design().parameter(path)?);
        }
        let options =
            kind.options_against(self.design(), &parameters).map_err(RequestError::InvalidArgument)?;
        let plot = kind.finished_plot(self, &options).ok_or(Missing::Cancelled)?;
        Ok(PlotData::new(plot, self.design()))
    }
}
