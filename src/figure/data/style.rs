//! Colours and line styles by role, so that a pad or a tooth looks the same everywhere.

use serde::{Deserialize, Serialize};

use super::Ramp;

/// What a colour stands for. Items are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum ColorRole {
    Paper,
    Text,
    Muted,
    Grid,
    Accent,
    Danger,
    Caution,
    Safe,
    Steel,
    Workpiece,
    /// The outline of a part that is pointed at.
    Glow,
    /// What stands out on a raster, whose colours are the same in both palettes.
    Highlight,
    Pad(usize),
    Tooth(usize),
    Mode(usize),
    /// A pattern with this number of lobes.
    Lobes(u32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Palette {
    Light,
    Dark,
}

/// Each colour is given for the light palette, then for the dark one.
type ColorPair = [u32; 2];

/// The pads' colours follow Okabe and Ito's set for colour-blind readers.
const PADS: [ColorPair; 6] = [
    [0x0072b2, 0x56b4e9],
    [0xd55e00, 0xff9142],
    [0x00875f, 0x2fcf9f],
    [0xb8568f, 0xe79ac5],
    [0x5a4bc4, 0xa79cf7],
    [0x7a7200, 0xe3d94e],
];
/// The teeth share one hue, so that none is taken for a pad. They differ in lightness and are numbered.
const TEETH: [ColorPair; 4] =
    [[0x8a6410, 0xb8892b], [0xd9a826, 0xf5da8a], [0x5f4a1e, 0xe0b040], [0xb08a3c, 0x94784a]];
const MODES: [ColorPair; 4] =
    [[0x4b3fb0, 0xb0a6ff], [0x00798a, 0x4fd0dc], [0x9b3d8c, 0xe896d8], [0x567a1c, 0xa8cf62]];

/// The colours of odd lobe counts. Even counts are grey.
const LOBES: [ColorPair; 6] =
    [[0x6b5a3a, 0xc9b48a], MODES[0], MODES[1], MODES[2], MODES[3], [0xb3541e, 0xf0a070]];

impl Palette {
    pub fn rgb(self, color: ColorRole) -> [u8; 3] {
        let pair: ColorPair = match color {
            ColorRole::Paper => [0xffffff, 0x16191e],
            ColorRole::Text => [0x1b2028, 0xe8ebf0],
            ColorRole::Muted => [0x5c6675, 0x9aa4b3],
            ColorRole::Grid => [0xdfe3e9, 0x2e343d],
            ColorRole::Accent => [0x1f62d0, 0x6ea8ff],
            ColorRole::Danger => [0xc62838, 0xff6f78],
            ColorRole::Caution => [0x9a6200, 0xf0b440],
            ColorRole::Safe => [0x1d8a5a, 0x48c78e],
            ColorRole::Steel => [0x8994a3, 0x788494],
            ColorRole::Workpiece => [0xa89a84, 0x8a7d69],
            ColorRole::Glow => [0xe0199b, 0xff6fd0],
            ColorRole::Highlight => [0xff7a66, 0xff7a66],
            ColorRole::Pad(index) => PADS[index % PADS.len()],
            ColorRole::Tooth(index) => TEETH[index % TEETH.len()],
            ColorRole::Lobes(count) if count % 2 == 0 => return self.rgb(ColorRole::Muted),
            ColorRole::Lobes(count) => LOBES[count as usize / 2 % LOBES.len()],
            ColorRole::Mode(index) => MODES[index % MODES.len()],
        };
        let [_, red, green, blue] = pair[self as usize].to_be_bytes();
        [red, green, blue]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Dash {
    Solid,
    Long,
    Short,
    Dotted,
}

impl Dash {
    /// The styles that tell up to three curves apart. Dots are kept for the baseline.
    pub const DISTINCT: [Self; 3] = [Self::Solid, Self::Long, Self::Short];

    /// A gap is this share of a dash.
    pub const GAP_SHARE: f32 = 0.618;

    pub const DOT_SPACING_PT: f32 = 4.5;

    /// The length of a dash; `None` for a solid line and for dots.
    pub fn length_pt(self) -> Option<f32> {
        match self {
            Self::Solid | Self::Dotted => None,
            Self::Long => Some(7.0),
            Self::Short => Some(4.0),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Pen {
    pub color: ColorRole,
    pub width_pt: f32,
    pub dash: Dash,
}

impl Pen {
    /// For a line that is only there to compare with.
    pub const GUIDE: Self = Self { color: ColorRole::Muted, width_pt: 1.0, dash: Dash::Short };

    pub const fn solid(color: ColorRole, width_pt: f32) -> Self {
        Self { color, width_pt, dash: Dash::Solid }
    }

    pub fn thin(color: ColorRole) -> Self {
        Self::solid(color, 1.0)
    }

    pub fn bold(color: ColorRole) -> Self {
        Self::solid(color, 2.0)
    }

    pub fn scaled(self, scale: f32) -> Self {
        Self { width_pt: scale * self.width_pt, ..self }
    }

    pub fn dashed(self, dash: Dash) -> Self {
        Self { dash, ..self }
    }

    /// The line style backs up the pad's colour.
    pub fn pad(index: usize) -> Self {
        Self::bold(ColorRole::Pad(index)).dashed(Dash::DISTINCT[index % 3])
    }
}

/// The sample beside an entry of a legend.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Swatch {
    Line(Pen),
    /// A filled square, with its opacity.
    Patch(ColorRole, f32),
    Diamond(ColorRole),
    Dot(ColorRole),
    Hatch,
    /// The colours of a scale, from its low end to its high end.
    Ramp(Ramp),
}

impl Swatch {
    pub fn width_pt(self) -> f32 {
        match self {
            Self::Line(_) => 18.0,
            Self::Ramp(_) => 36.0,
            _ => 10.0,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct LegendEntry {
    pub swatch: Swatch,
    pub text: String,
}

impl LegendEntry {
    pub fn new(swatch: Swatch, text: impl Into<String>) -> Self {
        Self { swatch, text: text.into() }
    }
}
