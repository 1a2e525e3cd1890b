//! The parameters that are not numbers: names, and choices between alternatives.

use serde::de::DeserializeOwned;

use super::table_choices::{CHOICES, DETAILS};
use super::{Design, Group, Parameter, file};

/// Changes a design from text as `--set` takes it. The error says what is wrong with the text.
pub type Setter = fn(&mut Design, &str) -> Result<(), String>;

/// The row of the parameter table for a name, or for a choice between alternatives.
#[derive(Debug)]
pub struct Choice {
    pub path: &'static str,
    pub group: Group,
    pub label: &'static str,
    pub help: &'static str,
    pub control: Control,
    /// The design's value, in words.
    pub describe: fn(&Design) -> String,
    pub assign: Setter,
}

/// How the window lets the user make a choice.
#[derive(Clone, Copy, Debug)]
pub enum Control {
    /// Radio buttons. Lessons and classroom mode can offer these too.
    OneOf(&'static [ChoiceOption]),
    /// Options with short labels, side by side in one row. Lessons offer them as radio buttons.
    Row(&'static [ChoiceOption]),
    /// As `Row`, for options that need the whole width and no label.
    Bar(&'static [ChoiceOption]),
    /// A checkbox, with its options for off and for on. Lessons offer them as radio buttons.
    Checkbox(&'static [ChoiceOption; 2]),
    /// One line of text.
    Line,
    /// Several lines of text.
    Paragraph,
    /// A list of the built-in materials and those of the user.
    MaterialLibrary,
    /// A list of the user's machines, above the verdict on the job.
    MachineLibrary,
    /// A list of the built-in tubes and those of the user.
    TubeLibrary,
    /// One line of text in the user's units, above the limits that it means.
    Target,
    /// The choice between the beam and the chain, with the number of masses.
    BeamOrChain,
    /// The control for the watched multiples of the spindle frequency.
    Multiples,
    /// The value is shown above its group's numbers, and cannot be changed there.
    Heading,
    /// Only a file or `--set` changes it.
    None,
}

/// One of the alternatives of a choice.
#[derive(Debug)]
pub struct ChoiceOption {
    pub label: &'static str,
    /// The value as it is written after `--set` and in a design file.
    pub value: &'static str,
    pub is_chosen: fn(&Design) -> bool,
}

/// A number that matters under only one option of a choice. The panel shows it below that choice, and only then.
#[derive(Debug)]
pub struct Detail {
    pub choice_path: &'static str,
    pub number_path: &'static str,
    pub applies: fn(&Design) -> bool,
}

impl PartialEq for Choice {
    fn eq(&self, other: &Self) -> bool {
        self.path == other.path
    }
}

impl Choice {
    pub fn all() -> impl Iterator<Item = &'static Self> {
        CHOICES.iter()
    }

    pub fn from_path(path: &str) -> Option<&'static Self> {
        Self::all().find(|choice| choice.path == path)
    }

    /// The choices that comparisons and the design sheet list: those that the user picks in the panel.
    pub fn reported() -> impl Iterator<Item = &'static Self> {
        Self::all().filter(|choice| {
            !matches!(
                choice.control,
                Control::Line | Control::Paragraph | Control::Heading | Control::TubeLibrary | Control::None
            )
        })
    }

    /// The alternatives to pick from. A text or a control of its own kind has none.
    pub fn options(&self) -> &'static [ChoiceOption] {
        match self.control {
            Control::OneOf(options) | Control::Row(options) | Control::Bar(options) => options,
            Control::Checkbox(options) => options,
            _ => &[],
        }
    }

    /// The numbers that belong to the option that `design` has chosen.
    pub fn details(&self, design: &Design) -> Vec<Parameter> {
        let details =
            DETAILS.iter().filter(|detail| detail.choice_path == self.path && (detail.applies)(design));
        details.map(|detail| Parameter::named(detail.number_path, 0)).collect()
    }

    /// Whether a number is the [`Detail`] of some choice.
    pub fn is_detail(parameter: Parameter) -> bool {
        DETAILS.iter().any(|detail| detail.number_path == parameter.spec.pattern)
    }
}

/// Replaces `field` by a value that is written as in a design file.
pub(super) fn set_from_ron<T: DeserializeOwned>(field: &mut T, text: &str) -> Result<(), String> {
    *field = file::parse_value(text)?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn setting_an_option_chooses_it_and_no_other() {
        let mut design = Design::default_preset();
        for choice in Choice::all() {
            for option in choice.options() {
                design.assign(choice.path, option.value).unwrap();
                let chosen = choice.options().iter().filter(|other| (other.is_chosen)(&design));
                assert_eq!(chosen.map(|other| other.value).collect::<Vec<_>>(), [option.value]);
            }
        }
    }
}
