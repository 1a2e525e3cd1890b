//! Plots, drawings and tables as plain data, the catalogue that lists them, and their exports.

pub mod bore_view;
pub mod catalogue;
mod data;
pub mod drawings;
pub mod export;
pub mod headline;
mod options;
pub mod overlay;
pub mod plot_data;
pub mod plots;
pub mod scatter;
pub mod solid;
pub mod tables;
#[cfg(test)]
mod tests;
pub mod verdict;

pub use self::catalogue::FigureKind;
pub use self::data::*;
pub use self::headline::{Headline, HeadlineRow, PENDING_TEXT, ResultTopic};
pub use self::options::{CampbellAxis, DEFAULT_SENSOR_SHARE, FigureOptions};

/// The program's icon: a head from the front, on its two pads.
pub const ICON_SVG: &str = include_str!("../../assets/icon.svg");
