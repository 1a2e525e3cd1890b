//! What turns while the hole is drilled.

use serde::{Deserialize, Serialize};

/// What turns while the hole is drilled. A design holds it as `process.tool_speed_share`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Turning {
    /// The work turns, and the tool stands still. This gives the straightest hole.
    #[default]
    Work,
    /// The tool turns, and the work stands still.
    Tool,
    /// Work and tool turn against each other.
    Both,
}

impl Turning {
    pub(crate) const ALL: [Self; 3] = [Self::Work, Self::Tool, Self::Both];

    /// The tool's share of the speed. When both turn, it is a half until the user sets another.
    pub(crate) fn tool_speed_share(self) -> f64 {
        match self {
            Self::Work => 0.0,
            Self::Tool => 1.0,
            Self::Both => 0.5,
        }
    }

    pub(crate) fn of_share(tool_speed_share: f64) -> Self {
        match tool_speed_share {
            0.0 => Self::Work,
            1.0 => Self::Tool,
            _ => Self::Both,
        }
    }

    /// Its name in commands.
    pub(crate) const fn key(self) -> &'static str {
        match self {
            Self::Work => "work",
            Self::Tool => "tool",
            Self::Both => "both",
        }
    }

    pub(crate) const fn label(self) -> &'static str {
        match self {
            Self::Work => "Work",
            Self::Tool => "Tool",
            Self::Both => "Both",
        }
    }
}

impl super::Process {
    /// What turns, by the tool's share of the speed.
    pub fn turning(&self) -> Turning {
        Turning::of_share(self.tool_speed_share)
    }
}
