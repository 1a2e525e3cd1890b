//! A picture that fills a plot's axes.

/// Colours for a range of values. Both read in grey and to colour-blind eyes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ramp {
    Rising,
    AboutZero,
}

impl Ramp {
    /// `share` runs from 0 to 1.
    pub fn rgb(self, share: f64) -> [u8; 3] {
        match self {
            Self::Rising => colorous::VIRIDIS.eval_continuous(share),
            Self::AboutZero => colorous::RED_BLUE.eval_continuous(1.0 - share),
        }
        .as_array()
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Raster {
    /// Left to right, each from the bottom up.
    pub columns: Vec<Vec<f32>>,
    pub ramp: Ramp,
    /// The values at the ramp's ends.
    pub range: [f64; 2],
    /// The unit that hovering reads values in; `None` if they mean nothing alone.
    pub unit: Option<&'static str>,
}

impl Raster {
    pub fn size(&self) -> [usize; 2] {
        [self.columns.len(), self.columns.first().map_or(0, Vec::len)]
    }

    /// The value at shares of the width and of the height.
    pub fn at(&self, shares: [f64; 2]) -> Option<f64> {
        let [column, row] = [0, 1].map(|axis| (shares[axis] * self.size()[axis] as f64) as usize);
        self.columns.get(column)?.get(row).map(|value| f64::from(*value))
    }

    /// Red, green and blue, in rows from the top.
    pub fn pixels(&self) -> Vec<u8> {
        let share = |value: f32| {
            ((f64::from(value) - self.range[0]) / (self.range[1] - self.range[0])).clamp(0.0, 1.0)
        };
        let row = |row: usize| self.columns.iter().flat_map(move |column| self.ramp.rgb(share(column[row])));
        (0..self.size()[1]).rev().flat_map(row).collect()
    }
}

/// The centres of `count` pixels across a range.
pub fn pixel_centres([from, to]: [f64; 2], count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..count).map(move |pixel| from + (to - from) * (pixel as f64 + 0.5) / count as f64)
}
