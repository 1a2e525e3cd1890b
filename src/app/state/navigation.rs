//! The tabs, pages and enlarged views that an action can switch to.

use serde::{Deserialize, Serialize};

use crate::figure::FigureKind;
use crate::link::ViewChoices;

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

    pub fn from_key(key: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|tab| tab.key() == key)
    }

    /// The name that links hold. It stays as it is when a label changes, or released links would lose their tab.
    pub fn key(self) -> &'static str {
        match self {
            Self::Design => "Design",
            Self::Dynamics => "Dynamics",
            Self::Explore => "Explore",
            Self::Measure => "Measure",
            Self::Learn => "Learn",
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::Design => "Design",
            Self::Dynamics => "Dynamics",
            Self::Explore => "Explore",
            Self::Measure => "Measure",
            Self::Learn => "Learn",
        }
    }
}

/// Where a link leads.
#[derive(Clone, Debug, PartialEq)]
pub struct Destination {
    pub tab: Tab,
    pub view: ViewChoices,
}

/// Links hold the names of the variants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum LearnPage {
    #[default]
    Lessons,
    Working,
    CloseUp,
    Glossary,
    Validation,
    SetHomework,
    MarkHomework,
}

impl LearnPage {
    /// Whether the page shows the user's design, as opposed to a lesson's design or none.
    pub fn shows_user_design(self) -> bool {
        matches!(self, Self::Working | Self::CloseUp | Self::SetHomework)
    }
}

/// A figure that fills the whole tab, in place of the tab's cards.
#[derive(Clone, Debug, PartialEq)]
pub enum Enlarged {
    /// The tab's own plot with this title.
    Card(String),
    /// Any figure of the catalogue, whether or not the tab has it.
    Figure(&'static FigureKind),
}
