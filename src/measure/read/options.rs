//! What a user can say about a file, in place of the reader's guesses.

use serde::{Deserialize, Serialize};

use crate::design::number::DecimalMark;

/// Overrides for reading a file. A field that is `None` is taken from the file.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct ReadOptions {
    /// The name of a workbook's sheet, or its number from 1.
    pub sheet: Option<String>,
    /// The line that names the columns, counted from 1. Zero says that there is none.
    pub header_row: Option<usize>,
    pub separator: Option<Separator>,
    pub decimal_mark: Option<DecimalMark>,
    pub time_column: Option<TimeColumn>,
    /// If a rate is given, the samples are taken as evenly spaced, whatever times the file gives.
    pub rate_hz: Option<f64>,
}

impl ReadOptions {
    /// Whether anything but the rate is given.
    pub(super) fn sets_layout(&self) -> bool {
        *self != Self { rate_hz: self.rate_hz, ..Self::default() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Separator {
    Comma,
    Semicolon,
    Tab,
    Bar,
    /// Any run of white space.
    Space,
}

impl Separator {
    pub const ALL: [Self; 5] = [Self::Comma, Self::Semicolon, Self::Tab, Self::Bar, Self::Space];

    pub fn character(self) -> char {
        match self {
            Self::Comma => ',',
            Self::Semicolon => ';',
            Self::Tab => '\t',
            Self::Bar => '|',
            Self::Space => ' ',
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Comma => "comma",
            Self::Semicolon => "semicolon",
            Self::Tab => "tab",
            Self::Bar => "bar",
            Self::Space => "space",
        }
    }

    pub(super) fn from_character(character: char) -> Option<Self> {
        Self::ALL.into_iter().find(|separator| separator.character() == character)
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum TimeColumn {
    /// Every column of numbers is a channel.
    Absent,
    /// The column's number, from 1.
    Number(usize),
    Named(String),
}
