//! The places of the window that an action can lead to.

use serde::{Deserialize, Serialize};

use crate::figure::FigureKind;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Tab {
    #[default]
    Design,
    Dynamics,
    Explore,
    Measure,
    Learn,
}

impl Tab {
    pub const ALL: [Self; 5] = [Self::Design, Self::Dynamics, Self::Explore, Self::Measure, Self::Learn];

    pub fn label(self) -> &'static str {
        ["Design", "Dynamics", "Explore", "Measure", "Learn"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LearnPage {
    #[default]
    Lessons,
    Working,
    CloseUp,
    Glossary,
    Validation,
}

impl LearnPage {
    pub fn shows_own_design(self) -> bool {
        matches!(self, Self::Working | Self::CloseUp)
    }
}

/// What fills the tab, in place of its cards.
#[derive(Clone, Debug, PartialEq)]
pub enum Enlarged {
    /// The tab's own plot with this title.
    Card(String),
    /// Any figure of the catalogue, whether or not the tab has it.
    Figure(&'static FigureKind),
}
