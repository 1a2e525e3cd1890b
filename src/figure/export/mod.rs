//! Figures and design sheets as files.

mod canvas;
mod chart;
mod csv;
mod flow;
mod render;
mod sheet;

use std::path::Path;

pub use self::render::{REGULAR, SEMIBOLD};
pub use self::sheet::LIMITS;
use super::Figure;
use crate::design::Design;
use crate::design::file::{FileError, write_atomically};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Svg,
    Png,
    Csv,
    /// With semicolons and decimal commas, as spreadsheets in much of Europe want it.
    CsvWithCommas,
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Csv | Self::CsvWithCommas => "csv",
        }
    }
}

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Design(#[from] crate::model::EvaluateError),
    #[error("the picture could not be made: {0}")]
    Render(String),
}

/// The file is written whole or not at all.
pub fn export_plot(figure: &Figure, design: &Design, format: Format, path: &Path) -> Result<(), ExportError> {
    let picture = || chart::page(figure, &design.name);
    let bytes = match format {
        Format::Svg => picture()?.into_bytes(),
        Format::Png => render::png(&picture()?)?,
        Format::Csv | Format::CsvWithCommas => {
            csv::table(figure, format == Format::CsvWithCommas).map_err(ExportError::render)?
        }
    };
    write(path, &bytes)
}

/// The design sheet as a PDF. The file is written whole or not at all.
pub fn export_sheet(design: &Design, path: &Path) -> Result<(), ExportError> {
    write(path, &render::pdf(&sheet::pages(design)?, &design.name)?)
}

fn write(path: &Path, bytes: &[u8]) -> Result<(), ExportError> {
    Ok(write_atomically(path, bytes).map_err(|source| FileError::Write { path: path.to_owned(), source })?)
}

impl ExportError {
    fn render(cause: impl std::fmt::Display) -> Self {
        Self::Render(cause.to_string())
    }
}
