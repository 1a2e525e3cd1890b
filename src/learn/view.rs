//! A figure of the catalogue, as a lesson names it and as the classroom shows it.

use std::fmt;
use std::sync::LazyLock;

use serde::de::{self, EnumAccess, VariantAccess, Visitor};
use serde::{Deserialize, Deserializer};

use crate::design::{Design, Parameter, SliderRange, capitalised};
use crate::figure::catalogue::Item;
use crate::figure::{FigureKind, FigureOptions};
use crate::model::tube::MODES;

/// A figure to show. In a lesson's file it is written like `HoleDiameter`, or like `PadContact(2)` for the second pad.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct View {
    pub kind: &'static FigureKind,
    /// The pad or mode that the figure is about, counted from 1.
    pub number: Option<usize>,
}

/// The x axis of the static plots.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Against {
    pub parameter: Parameter,
    /// The range of the axis, if it is not that of the parameter's slider.
    pub range: Option<SliderRange>,
}

impl From<Parameter> for Against {
    fn from(parameter: Parameter) -> Self {
        Self { parameter, range: None }
    }
}

impl View {
    /// A view of a figure, with its default pad or mode.
    pub fn of(kind: &'static FigureKind) -> Self {
        Self { kind, number: kind.item.map(|(_, index)| index + 1) }
    }

    /// An error message if the design has no such pad or mode.
    pub fn range_error(self, design: &Design) -> Option<String> {
        let (item, count) = match self.kind.item? {
            (Item::Pad, _) => ("pad", design.head.pads.len()),
            (Item::Mode, _) => ("mode", MODES),
        };
        let number = self.number.filter(|number| !(1..=count).contains(number))?;
        Some(format!("there is no {item} {number}; use one from 1 to {count}"))
    }

    /// `phase` is how far the animation has run, from 0 to 1.
    pub fn options(self, against: Against, phase: f64) -> FigureOptions {
        FigureOptions {
            against: Some(against.parameter),
            range: against.range,
            item: self.number.map(|number| number - 1),
            covers_whole_hole: true,
            is_simplified: true,
            phase,
            ..FigureOptions::default()
        }
    }
}

/// It is written as in a lesson's file.
impl fmt::Display for View {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&camel_case(self.kind.name))?;
        self.number.map_or(Ok(()), |number| write!(f, "({number})"))
    }
}

/// The catalogue's names in the CamelCase that a lesson uses, in the catalogue's order.
fn variant_names() -> &'static [&'static str] {
    // serde takes the names of variants only as a static slice of static strings.
    static OWNED: LazyLock<Vec<String>> =
        LazyLock::new(|| FigureKind::all().map(|kind| camel_case(kind.name)).collect());
    static BORROWED: LazyLock<Vec<&str>> = LazyLock::new(|| OWNED.iter().map(String::as_str).collect());
    &BORROWED
}

fn camel_case(name: &str) -> String {
    name.split('-').map(capitalised).collect()
}

/// A view is read as a variant of an enum whose variants are the rows of the catalogue.
impl<'de> Deserialize<'de> for View {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_enum("View", variant_names(), ViewVisitor)
    }
}

struct ViewVisitor;

impl<'de> Visitor<'de> for ViewVisitor {
    type Value = View;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a figure")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<View, A::Error> {
        let (KindName(kind), variant) = data.variant()?;
        if kind.item.is_some() {
            return Ok(View { kind, number: Some(variant.newtype_variant()?) });
        }
        variant.unit_variant()?;
        Ok(View { kind, number: None })
    }
}

/// The name of a figure, looked up in the catalogue.
struct KindName(&'static FigureKind);

impl<'de> Deserialize<'de> for KindName {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_identifier(KindNameVisitor)
    }
}

struct KindNameVisitor;

impl Visitor<'_> for KindNameVisitor {
    type Value = KindName;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name of a figure")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<KindName, E> {
        let found = FigureKind::all().zip(variant_names()).find(|(_, variant)| **variant == name);
        found.map(|(kind, _)| KindName(kind)).ok_or_else(|| E::unknown_variant(name, variant_names()))
    }
}
