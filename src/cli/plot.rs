//! `bta-studio plot` and `bta-studio report`.

use std::io::Write;
use std::path::{Path, PathBuf};

use clap::ValueEnum;

use super::input::{DesignInput, Question, load_named, protect_inputs};
use super::progress::while_busy;
use super::{Failure, tell_written};
use crate::design::{Design, Parameter, Units, excerpt, nearest, number};
use crate::figure::catalogue::Plot;
use crate::figure::compare::overlay_plot;
use crate::figure::export::{ExportError, Format, export_plot, export_sheet};
use crate::figure::response::USUAL_SENSOR_SHARE;
use crate::figure::{CAMPBELL, CampbellAxis, SceneOptions};
use crate::model::Solver;
use crate::study::{Cancel, MapSpec, Output};

#[derive(Clone, Copy, ValueEnum)]
enum Name {
    HoleDiameter,
    PlasticDeformation,
    ContactAngle,
    Campbell,
    SpeedMap,
    Response,
    ResponseOverDepth,
    Convergence,
    Lobes,
    LobesByPad,
    Roots,
    Rifling,
    Map,
    Sensitivity,
    TradeOff,
}

#[derive(clap::Args)]
pub struct PlotArguments {
    #[command(flatten)]
    input: DesignInput,
    /// Which plot
    name: Name,
    /// The file to write: .svg, .png or .csv
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// The parameter along x; given twice for a map
    #[arg(long, value_name = "PATH")]
    against: Vec<String>,
    /// What a map or the sensitivity shows, such as support_margin_deg
    #[arg(long, value_name = "PATH")]
    result: Option<String>,
    /// The sensor's distance from the spindle, for the responses
    #[arg(long, value_name = "Z", value_parser = number::parse)]
    sensor_mm: Option<f64>,
    /// Another design to draw in dots
    #[arg(long, value_name = "DESIGN")]
    baseline: Option<PathBuf>,
    /// Write CSV with semicolons and decimal commas
    #[arg(long)]
    decimal_comma: bool,
    /// The units of the axes and labels
    #[arg(long, default_value = "metric")]
    units: Units,
    /// Print the name of the file as JSON
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
pub struct ReportArguments {
    #[command(flatten)]
    question: Question,
    /// The PDF file to write
    #[arg(long, value_name = "FILE.pdf")]
    out: PathBuf,
    /// The units of the sheet
    #[arg(long, default_value = "metric")]
    units: Units,
}

impl From<ExportError> for Failure {
    fn from(error: ExportError) -> Self {
        Self::Other(error.to_string())
    }
}

fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|end| end.eq_ignore_ascii_case(extension))
}

pub fn plot(arguments: &PlotArguments, out: &mut impl Write) -> Result<(), Failure> {
    let formats =
        [Format::Svg, Format::Png, if arguments.decimal_comma { Format::CsvWithCommas } else { Format::Csv }];
    let format = formats.into_iter().find(|format| has_extension(&arguments.out, format.extension()));
    let format = format.ok_or_else(|| {
        Failure::bad_input(format!("--out {}: end the name with .svg, .png or .csv", arguments.out.display()))
    })?;
    protect_inputs(&arguments.out, [&arguments.input.design].into_iter().chain(&arguments.baseline))?;
    let design = arguments.input.load()?;
    let baseline = arguments.baseline.as_deref().map(load_named).transpose()?;
    let (plot, cancel) = (arguments.choose(&design)?, Cancel::default());
    let draw = || {
        let mut figure = plot.figure(&design, &mut Solver::default(), &cancel).ok_or(Failure::Cancelled)?;
        if let Some(baseline) = baseline {
            overlay_plot(&mut figure, &plot.as_baseline(&baseline, &cancel).ok_or(Failure::Cancelled)?);
        }
        export_plot(&figure, &design, format, &arguments.out).map_err(Failure::from)
    };
    while_busy("plotting", || arguments.units.apply(draw))?;
    tell_written(&arguments.out, arguments.json, out)
}

pub fn report(arguments: &ReportArguments, out: &mut impl Write) -> Result<(), Failure> {
    if !has_extension(&arguments.out, "pdf") {
        return Err(Failure::bad_input(format!("--out {}: end the name with .pdf", arguments.out.display())));
    }
    protect_inputs(&arguments.out, [&arguments.question.input.design])?;
    let design = arguments.question.input.load()?;
    while_busy("writing the sheet", || arguments.units.apply(|| export_sheet(&design, &arguments.out)))?;
    tell_written(&arguments.out, arguments.question.json, out)
}

impl PlotArguments {
    fn choose(&self, design: &Design) -> Result<Plot, Failure> {
        let against = self.against.iter().map(|path| {
            design.parameter(path).map_err(|error| Failure::bad_input(format!("--against {error}")))
        });
        let against: Vec<Parameter> = against.collect::<Result<_, _>>()?;
        let sensor_mm = self.sensor_mm.unwrap_or(USUAL_SENSOR_SHARE * design.tube.length_mm);
        if !(0.0..=design.tube.length_mm).contains(&sensor_mm) {
            return Err(Failure::bad_input(format!(
                "--sensor-mm {sensor_mm}: use a value from 0 to the tube's {} mm",
                design.tube.length_mm
            )));
        }
        let usual = SceneOptions::default();
        let main = |index, against| Plot::Main(index, SceneOptions { against, ..usual });
        Ok(match (self.name, &against[..]) {
            (name @ (Name::HoleDiameter | Name::PlasticDeformation | Name::ContactAngle), [] | [_]) => {
                main(name as usize, against.first().copied().unwrap_or(usual.against))
            }
            (Name::Campbell, [x]) if *x == Parameter::speed() => {
                Plot::Main(CAMPBELL, SceneOptions { campbell_against: CampbellAxis::Speed, ..usual })
            }
            (Name::Campbell, [] | [_]) if against.iter().all(|x| *x == Parameter::depth()) => {
                Plot::Main(CAMPBELL, usual)
            }
            (Name::SpeedMap, []) => Plot::SpeedMap,
            (Name::Response, []) => Plot::Response { sensor_mm },
            (Name::ResponseOverDepth, []) => Plot::ResponseOverDepth { sensor_mm },
            (Name::Convergence, []) => Plot::Convergence,
            (Name::Lobes, []) => Plot::Lobes,
            (Name::LobesByPad, []) => Plot::LobesByPad { pad: 2, over_whole_hole: false },
            (Name::LobesByPad, [x]) if *x == Parameter::pad_angle(x.index) => {
                Plot::LobesByPad { pad: x.index, over_whole_hole: false }
            }
            (Name::Roots, []) => Plot::Roots,
            (Name::Rifling, []) => Plot::Rifling,
            (Name::Map, []) => Plot::Map(MapSpec {
                output: self.output(design, Output::OVERSIZE)?,
                ..MapSpec::of_pads(design)
            }),
            (Name::Map, &[x, y]) if x != y => {
                Plot::Map(MapSpec::fitted(design, [x, y], self.output(design, Output::OVERSIZE)?))
            }
            (Name::Sensitivity, []) => Plot::Ranking(self.output(design, Output::DIAMETER)?),
            (Name::TradeOff, []) => Plot::TradeOff,
            _ => {
                return Err(Failure::bad_input(
                    "--against does not suit this plot: the first three take any one parameter, campbell the depth or speed, lobes-by-pad a pad's angle, and map two different parameters",
                ));
            }
        })
    }

    fn output(&self, design: &Design, usual: Output) -> Result<Output, Failure> {
        let Some(path) = &self.result else { return Ok(usual) };
        Output::all(design).find(|output| output.path() == *path).ok_or_else(|| {
            let guess = nearest(&excerpt(path), Output::all(design).map(Output::path)).unwrap_or_default();
            Failure::bad_input(format!(
                "--result {}: there is no such result; did you mean {guess}?",
                excerpt(path)
            ))
        })
    }
}
