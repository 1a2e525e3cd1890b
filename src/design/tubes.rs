//! Tables of tubes: the built-in one, and those of a shop.

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::file::{self, CurrentFormat, FileError, ParseError};
use super::library::Library;
use super::number::{self, rounded};
use super::{Design, InvalidDesign, OwnedTube, Parameter, Tube, Units, excerpt, quantity};

/// A tube that is kept from a design serves heads within this share of that design's.
const KEPT_HEAD_SHARE: f64 = 0.04;

/// The content of a file of tubes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TubeTable {
    format: CurrentFormat,
    pub name: String,
    pub tubes: Vec<TubeSize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct TubeSize {
    /// The smallest and the largest head that it serves.
    pub heads_mm: [f64; 2],
    pub outer_diameter_mm: f64,
    pub inner_diameter_mm: f64,
}

/// The tube for a head, and where it comes from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TubeChoice<'a> {
    pub size: TubeSize,
    pub table: &'a TubeTable,
    /// Whether no tube serves this head, so that the nearest one was scaled.
    pub is_scaled: bool,
}

impl TubeTable {
    /// A table of the design's one tube.
    pub fn of(design: &Design, name: &str) -> Self {
        let head_mm = design.head.diameter_mm;
        let tube = &design.tube;
        let smallest_mm = ((1.0 - KEPT_HEAD_SHARE) * head_mm).max((head_mm + tube.outer_diameter_mm) / 2.0);
        let size = TubeSize {
            heads_mm: [smallest_mm, (1.0 + KEPT_HEAD_SHARE) * head_mm].map(|end_mm| rounded(end_mm, 4)),
            outer_diameter_mm: tube.outer_diameter_mm,
            inner_diameter_mm: tube.inner_diameter_mm,
        };
        Self { format: CurrentFormat, name: name.to_owned(), tubes: vec![size] }
    }

    pub fn from_ron(text: &str) -> Result<Self, ParseError> {
        let table: Self = file::parse(text)?;
        let [_, max_head_mm] = Parameter::diameter().spec.valid;
        for (number, size) in (1..).zip(&table.tubes) {
            let [smallest_mm, largest_mm] = size.heads_mm;
            let is_in_order = (0.0..size.outer_diameter_mm).contains(&size.inner_diameter_mm)
                && size.outer_diameter_mm < smallest_mm
                && (smallest_mm..=max_head_mm).contains(&largest_mm);
            if !is_in_order {
                let message = format!(
                    "its sizes must rise from the bore, through the outer diameter, to the smallest and the largest head, \
                     and lie between 0 and {max_head_mm} mm"
                );
                return Err(InvalidDesign::at(format!("tubes.{number}"), message).into());
            }
        }
        Ok(table)
    }

    pub fn save(&self, path: &Path) -> Result<(), FileError> {
        file::save(path, self, Self::from_ron)
    }
}

impl TubeSize {
    pub fn serves(self, head_mm: f64) -> bool {
        (self.heads_mm[0]..=self.heads_mm[1]).contains(&head_mm)
    }

    pub fn is_used_by(self, design: &Design) -> bool {
        self.outer_diameter_mm == design.tube.outer_diameter_mm
            && self.inner_diameter_mm == design.tube.inner_diameter_mm
    }

    pub fn apply_to(self, design: &mut Design) {
        design.tube.outer_diameter_mm = self.outer_diameter_mm;
        design.tube.inner_diameter_mm = self.inner_diameter_mm;
    }

    pub fn text(self, units: Units) -> String {
        size_text(self.outer_diameter_mm, self.inner_diameter_mm, units)
    }

    /// The heads that it serves, such as `36.2 to 39.6 mm`.
    pub fn heads_text(self, units: Units) -> String {
        let [smallest_mm, largest_mm] = self.heads_mm;
        format!(
            "{} to {}",
            number::brief(units.unit("mm").to_display(smallest_mm)),
            units.brief(largest_mm, "mm")
        )
    }

    /// The head that it serves which is nearest to this one.
    fn nearest_head_mm(self, head_mm: f64) -> f64 {
        head_mm.clamp(self.heads_mm[0], self.heads_mm[1])
    }
}

/// A tube as a shop names it, such as `33/23 mm`.
pub fn size_text(outer_mm: f64, inner_mm: f64, units: Units) -> String {
    format!("{}/{}", number::brief(units.unit("mm").to_display(outer_mm)), units.brief(inner_mm, "mm"))
}

/// Sets the tube's two diameters from text such as `33/23`.
pub(super) fn assign_size(design: &mut Design, text: &str) -> Result<(), String> {
    [design.tube.outer_diameter_mm, design.tube.inner_diameter_mm] =
        parse_size(text, Units::Metric, design.head.diameter_mm)?;
    Ok(())
}

/// Reads the outer and inner diameter of a tube for this head from text such as `33/23`.
pub fn parse_size(text: &str, units: Units, head_mm: f64) -> Result<[f64; 2], String> {
    let Some((outer, inner)) = text.split_once('/') else {
        return Err(format!(
            "“{}” is no tube; write its outer and inner diameter, like 33/23",
            excerpt(text)
        ));
    };
    let diameter_mm = |text: &str| {
        quantity::parse_argument(text, units.unit("mm"), [0.0, head_mm]).map_err(|error| error.to_string())
    };
    // A unit at the end, as in `1.3/0.9 in`, is that of both diameters.
    let shared_unit = inner.rsplit(char::is_numeric).next().unwrap_or_default();
    let has_own_unit = !outer.trim_end().ends_with(char::is_numeric);
    let outer_mm =
        if has_own_unit { diameter_mm(outer)? } else { diameter_mm(&format!("{outer}{shared_unit}"))? };
    Ok([outer_mm, diameter_mm(inner)?])
}

impl OwnedTube {
    pub(crate) fn of(tube: &Tube) -> Self {
        Self::new(tube.length_mm, tube.outer_diameter_mm, tube.inner_diameter_mm)
    }

    pub(crate) fn apply_to(self, tube: &mut Tube) {
        tube.length_mm = self.length_mm;
        tube.outer_diameter_mm = self.outer_diameter_mm;
        tube.inner_diameter_mm = self.inner_diameter_mm;
    }

    /// Such as `22/14 mm, 2000 mm long`.
    pub(crate) fn text(self, units: Units) -> String {
        let size = size_text(self.outer_diameter_mm, self.inner_diameter_mm, units);
        format!("{size}, {} long", units.exact(self.length_mm, "mm"))
    }
}

impl Library {
    /// Every tube with its table, the shop's own first.
    pub fn tube_sizes(&self) -> impl Iterator<Item = (TubeSize, &TubeTable)> {
        let tables = self.tubes.iter().rev().map(|entry| &entry.item);
        tables.flat_map(|table| table.tubes.iter().map(move |size| (*size, table)))
    }

    /// The first tube that serves this head, or else the nearest one, scaled.
    pub fn tube_for(&self, head_mm: f64) -> TubeChoice<'_> {
        let distance = |size: TubeSize| (size.nearest_head_mm(head_mm) / head_mm).ln().abs();
        let nearest = self.tube_sizes().min_by(|a, b| distance(a.0).total_cmp(&distance(b.0)));
        let (size, table) = nearest.expect("the built-in table has tubes");
        if size.serves(head_mm) {
            return TubeChoice { size, table, is_scaled: false };
        }
        let scaled = |length_mm: f64| rounded(length_mm * head_mm / size.nearest_head_mm(head_mm), 3);
        let size = TubeSize {
            heads_mm: [head_mm; 2],
            outer_diameter_mm: scaled(size.outer_diameter_mm),
            inner_diameter_mm: scaled(size.inner_diameter_mm),
        };
        TubeChoice { size, table, is_scaled: true }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_head_on_a_boundary_gets_the_smaller_tube_and_one_outside_a_scaled_one() {
        let tube = |head_mm: f64| {
            let choice = Library::built_in().tube_for(head_mm);
            (choice.size.outer_diameter_mm, choice.size.inner_diameter_mm, choice.is_scaled)
        };
        assert_eq!(tube(39.6), (33.0, 23.0, false));
        assert_eq!(tube(39.61), (36.0, 25.5, false));
        assert_eq!(tube(248.0), (212.0, 180.0, true));
        assert_eq!(tube(7.8), (7.0, 4.5, true));
    }
}
