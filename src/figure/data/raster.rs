//! A picture that fills a plot's axes.

use serde::{Deserialize, Serialize};

use super::{Axis, ColorRole, Palette};
use crate::analysis::Cell;

/// Colours for a range of values. Colour-blind readers can read them all.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Ramp {
    Rising,
    /// As `Rising`, but a value at the top of the range is highlighted.
    Capped,
    AboutZero,
}

impl Ramp {
    /// `share` runs from 0 to 1.
    pub fn rgb(self, share: f64) -> [u8; 3] {
        match self {
            Self::Capped if share >= 1.0 => return Palette::Light.rgb(ColorRole::Highlight),
            Self::Rising | Self::Capped => colorous::VIRIDIS.eval_continuous(share),
            Self::AboutZero => colorous::RED_BLUE.eval_continuous(1.0 - share),
        }
        .as_array()
    }

    /// The steps of a legend's sample: the share of its width at which each starts, and its colour.
    pub fn steps(self) -> impl Iterator<Item = (f64, [u8; 3])> {
        const STEP_COUNT: u8 = 12;
        (0..STEP_COUNT).map(move |step| {
            let start = f64::from(step) / f64::from(STEP_COUNT);
            (start, self.rgb(start + 0.5 / f64::from(STEP_COUNT)))
        })
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Raster {
    /// The columns run from left to right, and each from the bottom up.
    pub columns: Vec<Vec<Cell>>,
    pub ramp: Ramp,
    /// The colour bar. Values beyond it take the colour of its end.
    pub scale: Axis,
}

impl Raster {
    /// The numbers of columns and of rows.
    pub fn size(&self) -> [usize; 2] {
        [self.columns.len(), self.columns.first().map_or(0, Vec::len)]
    }

    /// The cell at shares of the width and of the height.
    pub fn at(&self, shares: [f64; 2]) -> Option<Cell> {
        if shares.iter().any(|share| *share < 0.0) {
            return None;
        }
        let [column, row] = [0, 1].map(|axis| (shares[axis] * self.size()[axis] as f64) as usize);
        self.columns.get(column)?.get(row).copied()
    }

    /// Red, green, blue and opacity, in rows from the top. A cell with no value is clear.
    pub fn pixels(&self) -> Vec<u8> {
        let [width, height] = self.size();
        let mut bytes = Vec::with_capacity(4 * width * height);
        for row in (0..height).rev() {
            for column in &self.columns {
                bytes.extend(self.rgba(column[row]));
            }
        }
        bytes
    }

    fn rgba(&self, cell: Cell) -> [u8; 4] {
        let Ok(value) = cell else { return [0; 4] };
        let [red, green, blue] = self.ramp.rgb(self.scale.share_of(value).clamp(0.0, 1.0));
        [red, green, blue, u8::MAX]
    }
}

/// The centres of `count` pixels across a range.
pub fn pixel_centres([from, to]: [f64; 2], count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..count).map(move |pixel| from + (to - from) * (pixel as f64 + 0.5) / count as f64)
}
