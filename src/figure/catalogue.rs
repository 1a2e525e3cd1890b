//! The one catalogue of figures.
//!
//! A row puts a figure in the window's View menu, in lessons and in classroom mode, and lets a baseline be drawn over it.
//! If it is a plot, the row also gives it to `bta-studio plot` and to [`Analysis::plot`].

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::drawings::{
    bend, burnish, cross_section, entrance as entrance_drawing, head, side, sizing, teeth,
};
use super::plots::{
    bore, campbell, convergence, damper_reach, edge_forces, entrance, growth, lobe_gain, map, pad_pressure,
    ranking, response, rifling, speed_map, statics, straightness, trade_off, tube_trade_off,
};
use super::scatter::{draw_scatter, scatter_bands};
use super::solid::{Scene, bush_scene, head_scene, hole_scene};
use super::tables::{chatter, contact, drift, dynamics, machine, process};
use super::{CampbellAxis, Drawing, Figure, FigureOptions, Plot, Table};
use crate::analysis::SlowResult::{self, Chains, Lobes, OrderedSpeeds, Pressures, SpeedPlan, TubeModes};
use crate::analysis::{Analysis, MapSpec, Output};
use crate::design::{Design, Parameter, Units};
use crate::platform::Shared;

/// Classroom mode steps through the figures in this order.
///
/// The names are part of the commands and of stored lessons, which spell `hole-diameter` as `HoleDiameter`.
#[rustfmt::skip]
static CATALOGUE: &[FigureKind] = &[
    drawing("head", "Head, from the front", |analysis, _| head::head_view(analysis))
        .baseline(FigureFn::Drawing(|analysis, _| head::head_without_forces(analysis))),
    scene("head-3d", "Head in 3D", head_scene).animated(Animation::Turn).adds_later(Pressures),
    drawing("edge-profile", "Profile of the edges", |analysis, _| teeth::profile(analysis)).no_baseline(),
    drawing("balance", "Balance of the teeth", |analysis, _| teeth::balance(analysis)).no_baseline(),
    drawing("machine", "Tube, from the side", |analysis, _| side::side_view(analysis)),
    drawing("entrance", "The head enters", entrance_drawing::entrance_view).animated(Animation::Entrance).no_baseline(),
    scene("head-in-bush", "The head in its bush", bush_scene).animated(Animation::Entrance),
    drawing("pad-contact", "A pad in the wall", burnish::pad_contact).with_item(Item::Pad, 0).no_baseline(),
    drawing("hole-sizing", "How the hole comes to size", |analysis, _| sizing::hole_sizing(analysis)).no_baseline(),
    drawing("bent-tube", "The tube's bend", bend::bent_tube).no_baseline(),
    drawing("mode-shape", "Mode shape", side::mode_view).with_item(Item::Mode, 0).animated(Animation::Swing).after(TubeModes)
        .baseline(FigureFn::Drawing(|analysis, _| side::side_view(analysis))),
    drawing("cross-section", "Cross-section", cross_section::cross_section).after(TubeModes),
    plot("entrance-thrust", "Thrust at the entrance", entrance::thrust).animated(Animation::Entrance),
    plot("entrance-torque", "Torque at the entrance", entrance::torque).animated(Animation::Entrance),
    plot("pad-loads", "Pad loads", statics::pad_loads).axes(AllowedAxes::AnyParameter).with_scatter(),
    plot("hole-diameter", "Hole diameter", statics::hole_diameter).axes(AllowedAxes::AnyParameter).with_scatter(),
    plot("plastic-deformation", "Plastic deformation", statics::plastic_deformation).axes(AllowedAxes::AnyParameter).with_scatter(),
    plot("contact-angle", "Contact angle", statics::contact_angle).axes(AllowedAxes::AnyParameter).with_scatter(),
    plot("edge-forces", "Forces along the edges", edge_forces::edge_forces),
    plot("pad-pressure", "Pressure on the pads", pad_pressure::pad_pressure).adds_later(Pressures).no_baseline(),
    plot("loaded-area", "Loaded area", pad_pressure::loaded_area).axes(AllowedAxes::AnyParameter)
        .by_job(pad_pressure::patch_plot_inputs),
    plot("mean-pressure", "Mean pressure", pad_pressure::mean_pressure).axes(AllowedAxes::AnyParameter)
        .by_job(pad_pressure::patch_plot_inputs),
    plot("loaded-length", "Loaded length", pad_pressure::loaded_length).axes(AllowedAxes::AnyParameter)
        .by_job(pad_pressure::patch_plot_inputs),
    table("loaded-patches", "Loaded patches", contact::contact_table).after(Pressures),
    plot("frequencies", "Bending frequencies", campbell::frequencies).after(TubeModes),
    plot("campbell", "Campbell diagram", campbell::campbell).axes(AllowedAxes::DepthOrSpeed).with_scatter().after(TubeModes)
        .baseline(FigureFn::Plot(campbell::campbell_without_plan)),
    plot("speed-map", "Speed map", speed_map::speed_map).after(TubeModes).adds_later(SpeedPlan)
        .baseline(FigureFn::Plot(speed_map::speed_map_without_plan)),
    table("speed-plan", "Speed plan", dynamics::plan_table).after(SpeedPlan),
    scene("hole-3d", "The hole in 3D", hole_scene).animated(Animation::Drill).after(Lobes),
    plot("roundness", "Roundness chart", bore::roundness).after(Lobes),
    plot("hole-wall", "The wall, unrolled", bore::hole_wall).after(Lobes).no_baseline(),
    plot("lobe-gain", "Lobe gain over the hole", lobe_gain::lobe_gain).after(Lobes),
    plot("lobes", "Lobes along the hole", growth::lobes_along_hole).after(Lobes),
    plot("lobes-by-pad", "Lobes against a pad's angle", growth::lobes_by_pad).with_item(Item::Pad, 1).axes(AllowedAxes::PadAngle)
        .by_job(growth::lobes_by_pad_inputs),
    plot("roots", "Roots at this depth", growth::root_plot).by_job(whole_design),
    plot("rifling", "Rifling", rifling::rifling).by_job(whole_design).baseline(FigureFn::Plot(rifling::grooves)),
    plot("response", "Frequency response", response::response_curve).after(TubeModes),
    plot("response-over-depth", "Response over depth", response::response_picture).by_job(whole_hole)
        .baseline(FigureFn::Plot(campbell::campbell_without_plan)),
    plot("convergence", "Chain against beam", convergence::convergence).after(Chains),
    plot("damper-reach", "What a damper reaches", damper_reach::damper_reach),
    table("chatter-tones", "Tones to listen for", chatter::tones_table),
    table("chatter-loads", "If it chatters", chatter::loads_table),
    plot("straightness", "Path of the hole's centre", straightness::hole_path),
    plot("tube-at-rest", "Tube at rest", straightness::tube_at_rest),
    plot("buckling", "Buckling load", straightness::buckling),
    table("drift-causes", "Drift by cause", drift::drift_table),
    plot("map", "Map over two parameters", map::finest_map).axes(AllowedAxes::TwoParameters).by_job(whole_design)
        .baseline(FigureFn::Plot(map::design_marker_map)),
    plot("sensitivity", "What matters most", ranking::sensitivity).by_job(whole_design),
    plot("trade-off", "Oversize against margin", trade_off::standard_trade_off).by_job(whole_design),
    plot("tube-trade-off", "Tube stiffness against oil loss", tube_trade_off::tube_trade_off),
    table("process", "Speeds, power and oil", process::process_table).after(OrderedSpeeds),
    table("machine-limits", "The job on its machine", machine::machine_table).after(OrderedSpeeds),
    table("crossings", "Crossings", dynamics::crossings_table).after(TubeModes).adds_later(Lobes),
    table("frequency-table", "Frequencies", dynamics::frequencies_table).after(TubeModes),
];

/// The four plots of the Design tab and of the design sheet.
pub fn main_plots() -> [&'static FigureKind; 4] {
    ["hole-diameter", "plastic-deformation", "contact-angle", "campbell"].map(FigureKind::named)
}

/// One row of the catalogue.
#[derive(Debug)]
pub struct FigureKind {
    pub name: &'static str,
    /// What menus call it.
    pub title: &'static str,
    draw: FigureFn,
    /// How a baseline is drawn, to lay over the figure.
    baseline: Option<FigureFn>,
    /// The slow result that it cannot be made without.
    pub after: Option<SlowResult>,
    /// The slow result that it shows too, once the analysis has it.
    pub adds_later: Option<SlowResult>,
    /// It has these if it takes longer than a frame, and so is made by a job.
    pub job_inputs: Option<JobInputs>,
    allowed_axes: AllowedAxes,
    /// What `FigureOptions::item` counts, and the one that classroom mode shows.
    pub item: Option<(Item, usize)>,
    pub animation: Option<Animation>,
    /// Whether the design's tolerances are shown as a band around each curve.
    pub has_scatter: bool,
}

/// A figure's function. It takes any design, and says in the figure why a result is missing.
type Draw<T> = fn(&Analysis, &FigureOptions) -> T;

#[derive(Clone, Copy, Debug)]
enum FigureFn {
    Plot(Draw<Plot>),
    Drawing(Draw<Drawing>),
    Table(fn(&Analysis) -> Table),
    Scene(Draw<Scene>),
}

/// Gives the design with the values that only move a figure's marker reset, so that a change of those starts no job.
type JobInputs = fn(&Design, &FigureOptions) -> Design;

/// The parameters that a caller may choose for a plot's axes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum AllowedAxes {
    Fixed,
    AnyParameter,
    DepthOrSpeed,
    PadAngle,
    TwoParameters,
}

impl AllowedAxes {
    fn description(self) -> &'static str {
        match self {
            Self::Fixed => "no parameter",
            Self::AnyParameter => "any one parameter",
            Self::DepthOrSpeed => "process.depth_mm or process.speed_rpm",
            Self::PadAngle => "one pad's angle",
            Self::TwoParameters => "two different parameters",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Item {
    Pad,
    Mode,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Animation {
    /// The head advances into the work. The user can also move it by a slider.
    Entrance,
    /// The tube swings back and forth.
    Swing,
    /// A scene turns once about its z axis. It is only drawn anew, and its function is not told the phase.
    Turn,
    /// The head drills the hole. At either end of the animation, the hole is finished.
    Drill,
}

fn whole_design(design: &Design, _: &FigureOptions) -> Design {
    design.clone()
}

fn whole_hole(design: &Design, _: &FigureOptions) -> Design {
    design.without_depth_and_text()
}

const fn plot(name: &'static str, title: &'static str, draw: Draw<Plot>) -> FigureKind {
    FigureKind::new(name, title, FigureFn::Plot(draw))
}

const fn drawing(name: &'static str, title: &'static str, draw: Draw<Drawing>) -> FigureKind {
    FigureKind::new(name, title, FigureFn::Drawing(draw))
}

const fn table(name: &'static str, title: &'static str, draw: fn(&Analysis) -> Table) -> FigureKind {
    FigureKind::new(name, title, FigureFn::Table(draw)).no_baseline()
}

const fn scene(name: &'static str, title: &'static str, draw: Draw<Scene>) -> FigureKind {
    FigureKind::new(name, title, FigureFn::Scene(draw)).no_baseline()
}

/// Builders for the rows of the catalogue.
impl FigureKind {
    const fn new(name: &'static str, title: &'static str, draw: FigureFn) -> Self {
        Self {
            name,
            title,
            draw,
            baseline: Some(draw),
            after: None,
            adds_later: None,
            job_inputs: None,
            allowed_axes: AllowedAxes::Fixed,
            item: None,
            animation: None,
            has_scatter: false,
        }
    }

    const fn after(self, result: SlowResult) -> Self {
        Self { after: Some(result), ..self }
    }

    const fn adds_later(self, result: SlowResult) -> Self {
        Self { adds_later: Some(result), ..self }
    }

    /// The job starts from the tube's modes.
    const fn by_job(self, inputs: JobInputs) -> Self {
        Self { job_inputs: Some(inputs), ..self.after(TubeModes) }
    }

    const fn axes(self, allowed_axes: AllowedAxes) -> Self {
        Self { allowed_axes, ..self }
    }

    const fn with_item(self, item: Item, default_index: usize) -> Self {
        Self { item: Some((item, default_index)), ..self }
    }

    const fn animated(self, animation: Animation) -> Self {
        Self { animation: Some(animation), ..self }
    }

    const fn with_scatter(self) -> Self {
        Self { has_scatter: true, ..self }
    }

    const fn baseline(self, draw: FigureFn) -> Self {
        Self { baseline: Some(draw), ..self }
    }

    const fn no_baseline(self) -> Self {
        Self { baseline: None, ..self }
    }
}

impl PartialEq for FigureKind {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

/// It travels to a worker as its name.
impl Serialize for FigureKind {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.name.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for &'static FigureKind {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let name: String = Deserialize::deserialize(deserializer)?;
        FigureKind::all()
            .find(|kind| kind.name == name)
            .ok_or_else(|| de::Error::custom(format!("there is no figure {name}")))
    }
}

impl FigureFn {
    fn figure(self, analysis: &Analysis, options: &FigureOptions) -> Figure {
        match self {
            Self::Plot(draw) => Figure::Plot(Shared::new(draw(analysis, options))),
            Self::Drawing(draw) => Figure::Drawing(Shared::new(draw(analysis, options))),
            Self::Table(draw) => Figure::Table(draw(analysis)),
            Self::Scene(draw) => Figure::Scene(Shared::new(draw(analysis, options))),
        }
    }
}

impl FigureKind {
    pub fn all() -> impl Iterator<Item = &'static Self> {
        CATALOGUE.iter()
    }

    pub fn plots() -> impl Iterator<Item = &'static Self> {
        Self::all().filter(|kind| kind.is_plot())
    }

    /// A figure that the program itself names.
    ///
    /// # Panics
    /// If the catalogue has no such row.
    pub fn named(name: &str) -> &'static Self {
        Self::all().find(|kind| kind.name == name).expect("the program names only rows of the catalogue")
    }

    /// The figures that one job makes because they share a solve, and this one's place among them.
    pub fn made_together(&'static self) -> (Vec<&'static Self>, usize) {
        const PATCH_PLOTS: [&str; 3] = ["loaded-area", "mean-pressure", "loaded-length"];
        match PATCH_PLOTS.iter().position(|name| *name == self.name) {
            Some(index) => (PATCH_PLOTS.map(Self::named).to_vec(), index),
            None => (vec![self], 0),
        }
    }

    pub fn is_plot(&self) -> bool {
        matches!(self.draw, FigureFn::Plot(_))
    }

    /// Whether it is a picture of the drill, flat or in 3D.
    pub fn is_drawing(&self) -> bool {
        matches!(self.draw, FigureFn::Drawing(_) | FigureFn::Scene(_))
    }

    pub fn is_scene(&self) -> bool {
        matches!(self.draw, FigureFn::Scene(_))
    }

    pub fn runs_against_any_parameter(&self) -> bool {
        self.allowed_axes == AllowedAxes::AnyParameter
    }

    pub fn has_baseline(&self) -> bool {
        self.baseline.is_some()
    }

    /// The figure without scatter. If a value of the design only moves its marker, the marker is left out too.
    pub fn figure(&self, analysis: &Analysis, options: &FigureOptions) -> Figure {
        self.draw.figure(analysis, options)
    }

    /// As [`Self::figure`], or `None` if the figure is not a plot.
    pub fn plot(&self, analysis: &Analysis, options: &FigureOptions) -> Option<Plot> {
        let FigureFn::Plot(draw) = self.draw else { return None };
        Some(draw(analysis, options))
    }

    /// The plot with its scatter and marker, as it is exported. `None` if it is not a plot, or the work is cancelled.
    pub fn finished_plot(&'static self, analysis: &Analysis, options: &FigureOptions) -> Option<Plot> {
        let mut plot = self.plot(analysis, options)?;
        if self.has_scatter && analysis.design().has_tolerances() {
            let bands_by_plot = scatter_bands(analysis, &[self], options)?;
            draw_scatter(&mut plot, bands_by_plot.first()?);
        }
        analysis.cancel_token().proceed()?;
        Some(plot.with_design_marker(analysis.design()))
    }

    /// What is laid over this figure for a baseline.
    pub fn baseline_figure(&self, baseline: &Analysis, options: &FigureOptions) -> Option<Figure> {
        Some(self.baseline?.figure(baseline, options))
    }

    /// The options that put `parameters` on this plot's axes. The error says what the plot takes instead.
    pub fn options_against(
        &self,
        design: &Design,
        parameters: &[Parameter],
    ) -> Result<FigureOptions, String> {
        // With no animation to watch, a plot of the entrance shows all of it.
        let mut options = FigureOptions { phase: 1.0, ..FigureOptions::default() };
        match (self.allowed_axes, parameters) {
            (AllowedAxes::TwoParameters, []) => options.map = Some(MapSpec::of_pads(design)),
            (AllowedAxes::TwoParameters, &[x, y]) if x != y => {
                options.map = Some(MapSpec::opening(design, [x, y], Output::OVERSIZE, Units::Metric));
            }
            (_, []) => {}
            (AllowedAxes::AnyParameter, &[x]) => options.against = Some(x),
            (AllowedAxes::DepthOrSpeed, &[x]) if x == Parameter::depth() => {}
            (AllowedAxes::DepthOrSpeed, &[x]) if x == Parameter::speed() => {
                options.campbell_axis = CampbellAxis::Speed
            }
            (AllowedAxes::PadAngle, &[x]) if x.is_pad_angle() => options.item = Some(x.index),
            (allowed, _) => return Err(format!("{} takes {}", self.name, allowed.description())),
        }
        Ok(options)
    }
}
