//! Figures, design sheets and the head as files.

mod cad;
mod canvas;
mod chart;
mod csv;
mod expectations;
mod family;
mod flow;
mod operator_page;
mod overwriting;
mod parameter_page;
mod preset_list;
mod render;
mod scene;
mod sheet;

use std::path::Path;

use serde::{Deserialize, Serialize};

pub use self::cad::CadFormat;
pub use self::csv::{Field, Records};
pub use self::family::{JUDGING_SHARE, family_files, zip_file};
pub use self::overwriting::check_replaceable;
pub use self::render::{REGULAR, SEMIBOLD, missing_letters_note};
pub use self::scene::scene_file;
pub use self::sheet::LIMITS;
use super::Plot;
use crate::analysis::{Analysis, EvaluateError};
use crate::design::file::FileError;
use crate::design::library::LibraryEntry;
use crate::design::{Design, Units};
use crate::platform::write_atomically;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Format {
    Svg,
    Png,
    Csv,
    /// CSV with semicolons and decimal commas, which spreadsheets in much of Europe expect.
    CsvWithCommas,
}

impl Format {
    /// The format that a file's name asks for.
    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        [Self::Svg, Self::Png, Self::Csv]
            .into_iter()
            .find(|format| extension.eq_ignore_ascii_case(format.extension()))
    }

    pub fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Csv | Self::CsvWithCommas => "csv",
        }
    }
}

/// Why a figure was not exported.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ExportError {
    /// The file could not be written.
    #[error(transparent)]
    File(#[from] FileError),
    /// The design has no results.
    #[error(transparent)]
    Design(#[from] EvaluateError),
    /// The file's name does not end in a known format.
    #[error("end the name with .svg, .png or .csv")]
    UnknownFormat,
    /// The library that draws the picture failed.
    #[error("the picture could not be made: {0}")]
    Render(String),
    /// The work was cancelled.
    #[error("the export was cancelled")]
    Cancelled,
}

/// The contents of a file that holds one plot.
pub fn plot_file(plot: &Plot, design_name: &str, format: Format) -> Result<Vec<u8>, ExportError> {
    match format {
        Format::Svg => Ok(chart::page(plot, design_name)?.into_bytes()),
        Format::Png => render::png(&chart::page(plot, design_name)?),
        Format::Csv | Format::CsvWithCommas => {
            csv::plot_records(plot).into_file(format == Format::CsvWithCommas).map_err(ExportError::render)
        }
    }
}

/// The contents of a CSV file with a row for each preset.
pub fn preset_list_file(
    presets: &[LibraryEntry<Design>],
    units: Units,
    decimal_comma: bool,
) -> Result<Vec<u8>, ExportError> {
    preset_list::records(presets, units).into_file(decimal_comma).map_err(ExportError::render)
}

/// The design sheet as a PDF. `progress` is called with the share of the work that is done.
pub fn sheet_file(analysis: &Analysis, progress: &dyn Fn(f64)) -> Result<Vec<u8>, ExportError> {
    let analysis = &analysis.for_design(analysis.design().within_hole());
    // The results take about as long as drawing the pages.
    let pages = sheet::pages(analysis, &|share| progress(share / 2.0))?;
    render::pdf(&pages, &analysis.design().name, &|share| {
        progress(0.5 + share / 2.0);
        analysis.cancel_token().proceed().ok_or(ExportError::Cancelled)
    })
}

/// Writes the file whole or not at all.
pub fn write_export(path: &Path, bytes: &[u8]) -> Result<(), ExportError> {
    Ok(write_atomically(path, bytes).map_err(|source| FileError::Write { path: path.to_owned(), source })?)
}

impl ExportError {
    pub(crate) fn render(cause: impl std::fmt::Display) -> Self {
        Self::Render(cause.to_string())
    }
}
