//! A handle on one number of a design.

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::table::NUMBERS;
use super::{Design, Group, List, Operation, SliderRange, Unit, Units, number, quantity};

/// The row of the parameter table for one number.
#[derive(Debug)]
pub struct NumberSpec {
    /// The path, with `#` for the number of a list item.
    pub pattern: &'static str,
    pub group: Group,
    pub label: &'static str,
    pub symbol: &'static str,
    /// The metric unit that the value is stored in.
    pub unit: &'static str,
    /// The minimum and maximum, both included.
    pub valid: [f64; 2],
    pub help: &'static str,
    pub(super) slider: fn(&Design, usize) -> SliderRange,
    pub(super) read: fn(&Design, usize) -> Option<f64>,
    pub(super) write: fn(&mut Design, usize) -> Option<&mut f64>,
    /// Only a number that a design may leave unset has this.
    pub(super) clear: Option<fn(&mut Design)>,
}

/// One number of a design: a row of the table and, in a list, which item.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    pub spec: &'static NumberSpec,
    /// The index of the list item, counted from 0. It is 0 for a number that is not in a list.
    pub index: usize,
}

impl PartialEq for Parameter {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.spec, other.spec) && self.index == other.index
    }
}

/// It travels to a worker as its path.
impl Serialize for Parameter {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.path().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Parameter {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let path: String = Deserialize::deserialize(deserializer)?;
        Self::from_path(&path).ok_or_else(|| de::Error::custom(format!("there is no parameter {path}")))
    }
}

impl Parameter {
    /// One parameter for each row of the table. In a list, it is that of the first item.
    pub fn rows() -> impl Iterator<Item = Self> {
        NUMBERS.iter().map(|spec| Self { spec, index: 0 })
    }

    /// Every parameter that `design` has, with its value, in the table's order.
    pub fn values(design: &Design) -> impl Iterator<Item = (Self, f64)> {
        Self::rows().flat_map(move |row| {
            let max_count = if row.spec.pattern.contains('#') { usize::MAX } else { 1 };
            (0..max_count).map_while(move |index| {
                let parameter = Self { index, ..row };
                Some((parameter, parameter.get(design)?))
            })
        })
    }

    /// As [`Self::values`], with all values of one tooth, pad or damper together.
    pub fn values_by_part(design: &Design) -> Vec<(Self, f64)> {
        let mut values: Vec<(Self, f64)> = Self::values(design).collect();
        values.sort_by_key(|(parameter, _)| (parameter.spec.group as usize, parameter.index));
        values
    }

    /// The parameters of one group, or of one item of it. Optional ones are among them even while they are unset.
    pub fn in_group(design: &Design, group: Group, index: usize) -> impl Iterator<Item = Self> {
        Self::rows()
            .filter(move |row| row.spec.group == group)
            .map(move |row| Self { index, ..row })
            .filter(|parameter| parameter.is_optional() || parameter.get(design).is_some())
    }

    /// The parameter at `path`, whether or not a given design has it.
    pub fn from_path(path: &str) -> Option<Self> {
        Self::rows().find_map(|row| match row.spec.pattern.split_once('#') {
            None => (row.spec.pattern == path).then_some(row),
            Some((before, after)) => {
                let item_number: usize = path.strip_prefix(before)?.strip_suffix(after)?.parse().ok()?;
                Some(Self { index: item_number.checked_sub(1)?, ..row })
            }
        })
    }

    /// The parameter with this pattern, for a pattern that is written in the program's own code.
    ///
    /// # Panics
    /// If the table has no such row.
    pub fn named(pattern: &'static str, index: usize) -> Self {
        let row = Self::rows().find(|row| row.spec.pattern == pattern);
        Self { index, ..row.expect("the program names only rows of the table") }
    }

    pub fn diameter() -> Self {
        Self::named("head.diameter_mm", 0)
    }

    pub fn depth() -> Self {
        Self::named("process.depth_mm", 0)
    }

    pub fn feed() -> Self {
        Self::named("process.feed_mm_per_rev", 0)
    }

    pub fn speed() -> Self {
        Self::named("process.speed_rpm", 0)
    }

    pub fn flow() -> Self {
        Self::named("oil.flow_l_per_min", 0)
    }

    pub fn form_error() -> Self {
        Self::named("wall.form_error_um", 0)
    }

    pub fn width_share() -> Self {
        Self::named("wall.bearing.width_share", 0)
    }

    pub fn damper_position(index: usize) -> Self {
        Self::named("machine.dampers.#.position_mm", index)
    }

    pub fn tooth_radius(index: usize) -> Self {
        Self::named("head.teeth.#.outer_radius_ratio", index)
    }

    pub fn pad_angle(index: usize) -> Self {
        Self::named("head.pads.#.angle_deg", index)
    }

    pub fn path(self) -> String {
        self.spec.pattern.replace('#', &(self.index + 1).to_string())
    }

    /// A name that stands alone, such as “Pad 1 position angle”.
    pub fn title(self) -> String {
        self.title_for(self.spec.label)
    }

    /// Its title, with another label in place of its own.
    pub(super) fn title_for(self, label: &str) -> String {
        match List::of_group(self.spec.group) {
            Some(list) => format!("{} {}", list.item_title(self.index), label.to_lowercase()),
            None => label.to_owned(),
        }
    }

    /// Whether each word of `typed` is in its title, symbol or path.
    pub fn fits_search(self, typed: &str) -> bool {
        let texts = format!("{} {} {}", self.title(), self.spec.symbol, self.path()).to_lowercase();
        typed.to_lowercase().split_whitespace().all(|word| texts.contains(word))
    }

    pub fn is_optional(self) -> bool {
        self.spec.clear.is_some()
    }

    /// Unsets an optional number if `text` is empty or `none`. Returns whether it did.
    pub fn clear_if_blank(self, design: &mut Design, text: &str) -> bool {
        let is_blank = text.trim().is_empty() || text.trim().eq_ignore_ascii_case("none");
        let Some(clear) = self.spec.clear.filter(|_| is_blank) else { return false };
        clear(design);
        true
    }

    /// Whether it only says what the job is held against, so that there is no point in varying it.
    pub fn is_requirement(self) -> bool {
        matches!(self.spec.group, Group::Limits | Group::OwnedTube | Group::Target)
    }

    pub fn get(self, design: &Design) -> Option<f64> {
        (self.spec.read)(design, self.index)
    }

    pub fn is_pad_angle(self) -> bool {
        self == Self::pad_angle(self.index)
    }

    /// Whether it plays no part in this design: Chen's wall beside the bearing wall, or a solid drill's inner diameter.
    pub fn is_unused(self, design: &Design) -> bool {
        let pattern = self.spec.pattern;
        if pattern == "head.inner_diameter_mm" {
            return design.head.operation() == Operation::Solid;
        }
        let is_of_chens_wall = ["wall.pad.", "wall.margin."].iter().any(|part| pattern.starts_with(part));
        is_of_chens_wall && design.wall.bearing.is_some()
    }

    /// Sets the value, if `design` has this parameter.
    pub fn set(self, design: &mut Design, value: f64) {
        if let Some(slot) = (self.spec.write)(design, self.index) {
            *slot = value;
        }
    }

    /// The parameters that get a slider where there is room for only a few.
    pub fn most_used(design: &Design) -> Vec<Self> {
        let pad_angles = (0..design.head.pads.len()).map(Self::pad_angle);
        pad_angles.chain([Self::depth(), Self::feed(), Self::speed()]).collect()
    }

    /// The range of its slider for this design, kept within the valid range.
    pub fn slider(self, design: &Design) -> SliderRange {
        let range = (self.spec.slider)(design, self.index);
        let [min, max] = self.spec.valid;
        let ends = range.ends.map(|end| number::rounded(end, 6).clamp(min, max));
        SliderRange { ends, unit: self.spec.unit, ..range }
    }

    /// The slider's span, widened to include the design's value.
    pub fn plot_range(self, design: &Design) -> SliderRange {
        let range = self.slider(design);
        let [from, to] = range.ends;
        let value = self.get(design).unwrap_or(from);
        SliderRange { ends: [from.min(value), to.max(value)], ..range }
    }

    /// The unit that it is shown and typed in.
    pub fn unit(self, units: Units) -> Unit {
        units.unit(self.spec.unit)
    }

    /// A value as text for an input field, without its unit.
    pub fn text(self, value: f64, units: Units) -> String {
        number::exact(self.unit(units).to_display_rounded(value))
    }

    /// A value as text with this parameter's unit.
    pub fn show(self, value: f64, units: Units) -> String {
        number::with_unit(&self.text(value, units), self.unit(units).label)
    }

    /// Parses text that was typed in `units` into a metric value, and checks its range.
    pub fn read(self, design: &Design, text: &str, units: Units) -> Result<f64, String> {
        self.read_in(self.unit(units), design, text, units)
    }

    /// As [`Self::read`], for a field that shows another unit than the parameter's own.
    pub fn read_in(self, unit: Unit, design: &Design, text: &str, units: Units) -> Result<f64, String> {
        let typed =
            quantity::parse_typed(text, unit, self.slider(design).ends).map_err(|error| error.to_string())?;

        // A limit is shown rounded. Typing that rounded number must give the exact limit.
        let shows_as_typed = |limit: &f64| unit.to_metric_rounded(unit.to_display_rounded(*limit)) == typed;
        let value = self.spec.valid.into_iter().find(shows_as_typed).unwrap_or(typed);
        match self.range_error(value, units) {
            Some(error) => Err(error),
            None => Ok(value),
        }
    }

    /// Parses a command-line argument. Its range is not checked.
    pub fn parse_argument(self, design: &Design, text: &str) -> Result<f64, number::NumberError> {
        quantity::parse_argument(text, self.unit(Units::Metric), self.slider(design).ends)
    }

    /// Says why `value` is not valid here, if it is not.
    pub fn range_error(self, value: f64, units: Units) -> Option<String> {
        let [min, max] = self.spec.valid;
        if (min..=max).contains(&value) {
            return None;
        }
        let reason = if value.is_finite() { "is out of range" } else { "is not a finite number" };
        Some(format!(
            "{} {reason}; use a value from {} to {}",
            self.text(value, units),
            self.text(min, units),
            self.show(max, units)
        ))
    }
}
