//! `bta-studio plot` and `bta-studio report`.

use std::io::Write;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use super::input::{
    DesignInput, UnitsFlag, check_not_an_input, check_same_kind, load_named, parse_length_mm,
};
use super::progress::{Progress, with_spinner};
use super::{Failure, print_notes, write_file_name};
use crate::analysis::{Analysis, Output, find_output};
use crate::design::Design;
use crate::figure::export::{ExportError, Format, missing_letters_note, plot_file, sheet_file, write_export};
use crate::figure::overlay::overlay_plot;
use crate::figure::{Figure, FigureKind, FigureOptions};

fn plot_parser() -> impl TypedValueParser<Value = &'static FigureKind> {
    PossibleValuesParser::new(Analysis::plot_names()).map(|name| FigureKind::named(&name))
}

#[derive(clap::Args)]
pub struct PlotArguments {
    #[command(flatten)]
    input: DesignInput,
    /// The name of the plot
    #[arg(value_name = "NAME", value_parser = plot_parser())]
    kind: &'static FigureKind,
    /// The file to write: .svg, .png or .csv
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// The parameter along the x axis; give it twice for a map
    #[arg(long, value_name = "PATH")]
    against: Vec<String>,
    /// What a map or the sensitivity shows, such as support_margin_deg
    #[arg(long, value_name = "PATH")]
    result: Option<String>,
    /// The sensor's distance from the spindle, for the responses
    #[arg(long, value_name = "Z", value_parser = parse_length_mm)]
    sensor_mm: Option<f64>,
    /// A second design, to draw with dotted lines
    #[arg(long, value_name = "DESIGN")]
    baseline: Option<PathBuf>,
    /// Write CSV with semicolons and decimal commas
    #[arg(long)]
    decimal_comma: bool,
    #[command(flatten)]
    units: UnitsFlag,
    /// Print the name of the file as JSON
    #[arg(long)]
    json: bool,
}

#[derive(clap::Args)]
pub struct ReportArguments {
    #[command(flatten)]
    input: DesignInput,
    /// Print the name of the file as JSON
    #[arg(long)]
    json: bool,
    /// The PDF file to write
    #[arg(long, value_name = "FILE.pdf")]
    out: PathBuf,
    #[command(flatten)]
    units: UnitsFlag,
}

impl From<ExportError> for Failure {
    fn from(error: ExportError) -> Self {
        Self::other(error)
    }
}

pub fn plot(arguments: &PlotArguments, out: &mut impl Write) -> Result<(), Failure> {
    let format = arguments.format()?;
    check_not_an_input(&arguments.out, [&arguments.input.design].into_iter().chain(&arguments.baseline))?;
    let analysis = Analysis::new(arguments.input.load()?).with_units(arguments.units.chosen());
    check_same_kind(&arguments.out, format.extension(), analysis.design())?;
    let baseline = arguments.baseline.as_deref().map(load_named).transpose()?;
    let options = arguments.options(analysis.design())?;

    let draw = || {
        let mut plot = arguments.kind.finished_plot(&analysis, &options).ok_or(Failure::Cancelled)?;
        if let Some(baseline) = baseline
            && let Some(Figure::Plot(baseline_plot)) =
                arguments.kind.baseline_figure(&analysis.for_design(baseline), &options)
        {
            overlay_plot(&mut plot, &baseline_plot);
        }
        plot_file(&plot, &analysis.design().name, format).map_err(Failure::from)
    };
    let bytes = with_spinner("plotting", draw)?;

    write_export(&arguments.out, &bytes)?;
    if format == Format::Png {
        print_notes(missing_letters_note(&analysis.design().name));
    }
    write_file_name(&arguments.out, arguments.json, out)
}

pub fn report(arguments: &ReportArguments, out: &mut impl Write) -> Result<(), Failure> {
    if !arguments.out.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("pdf")) {
        return Err(Failure::bad_out(&arguments.out, "end the name with .pdf"));
    }
    check_not_an_input(&arguments.out, [&arguments.input.design])?;
    let analysis = Analysis::new(arguments.input.load()?).with_units(arguments.units.chosen());

    check_same_kind(&arguments.out, "pdf", analysis.design())?;
    let progress = Progress::bar("writing the sheet");
    let sheet = sheet_file(&analysis, &|fraction| progress.set(fraction))?;
    drop(progress);

    write_export(&arguments.out, &sheet)?;
    print_notes(missing_letters_note(&analysis.design().users_text()));
    write_file_name(&arguments.out, arguments.json, out)
}

impl PlotArguments {
    fn format(&self) -> Result<Format, Failure> {
        match Format::of_path(&self.out) {
            Some(Format::Csv) if self.decimal_comma => Ok(Format::CsvWithCommas),
            Some(format) => Ok(format),
            None => Err(Failure::bad_out(&self.out, ExportError::UnknownFormat)),
        }
    }

    fn options(&self, design: &Design) -> Result<FigureOptions, Failure> {
        let mut against = Vec::new();
        for path in &self.against {
            let parameter =
                design.parameter(path).map_err(|error| Failure::bad_input(format!("--against {error}")))?;
            against.push(parameter);
        }

        let length_mm = design.tube.length_mm;
        if let Some(sensor_mm) = self.sensor_mm
            && !(0.0..=length_mm).contains(&sensor_mm)
        {
            return Err(Failure::bad_input(format!(
                "--sensor-mm {sensor_mm}: use a value from 0 to the tube's {length_mm} mm"
            )));
        }

        let mut options = self
            .kind
            .options_against(design, &against)
            .map_err(|reason| Failure::bad_input(format!("--against does not suit this plot: {reason}")))?;
        // The default distance is resolved here, so that the baseline's sensor sits at the same distance.
        options.sensor_mm = Some(self.sensor_mm.unwrap_or(options.sensor_mm(design)));
        if let Some(path) = &self.result {
            let output = find_output(path, Output::mappable(design));
            options.result = Some(output.map_err(|error| Failure::bad_input(format!("--result {error}")))?);
        }
        Ok(options)
    }
}
