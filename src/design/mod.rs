//! The design as data: its parameters, checks, file format, presets and materials.

#[cfg(test)]
pub mod arbitrary;
mod assign;
mod build;
mod check;
mod choice;
mod data;
mod equivalent;
pub mod file;
mod geometry;
mod grades;
pub mod iso286;
mod layouts;
pub mod library;
mod limits;
mod list;
mod machine;
mod machine_card;
pub mod made_name;
mod materials;
mod measured;
mod new_items;
pub mod number;
mod operation;
#[cfg(feature = "gui")]
pub mod own_entries;
mod parameter;
mod path_titles;
mod problem;
pub mod proportions;
mod provenance;
pub mod quantity;
#[cfg(test)]
pub mod reference_page;
pub mod seats;
mod section;
mod slider;
mod table;
mod table_choices;
mod table_macros;
mod target;
mod tolerance;
pub mod tubes;
mod turning;
pub mod units;

pub use assign::SetError;
pub use choice::{Choice, ChoiceOption, Control};
pub use data::*;
pub use equivalent::Equivalent;
pub use geometry::angle_between_deg;
pub use layouts::HeadLayout;
pub use limits::{Limit, MachineLimits};
pub use list::List;
pub use machine::{Bush, Damper, Machine, Oil, OwnedTube, Rest, Seal};
pub use machine_card::MachineCard;
pub use materials::MaterialMatch;
pub use measured::MeasuredHole;
pub use operation::{Operation, ROOMY_CORE_SHARE};
pub use parameter::Parameter;
pub use path_titles::with_titles_for_paths;
pub use problem::{InvalidDesign, Problem, ProblemKind};
pub use provenance::{Origin, Provenance};
pub use section::{Block, Section};
pub use slider::SliderRange;
pub use table::{Group, SECTIONS};
pub use target::Target;
pub use turning::Turning;
pub use units::{Unit, Units};

/// The candidate that `word` is most likely a misspelling of, for a “did you mean” hint.
pub fn nearest<T: AsRef<str>>(word: &str, candidates: impl IntoIterator<Item = T>) -> Option<T> {
    let word = word.to_lowercase();
    let similarity = |candidate: &T| {
        let candidate = candidate.as_ref().to_lowercase();
        // Leaving off the unit is the most common mistake.
        let prefix_bonus = if candidate.starts_with(&word) { 1.0 } else { 0.0 };
        strsim::normalized_damerau_levenshtein(&word, &candidate) + prefix_bonus
    };
    candidates
        .into_iter()
        .map(|candidate| (similarity(&candidate), candidate))
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, candidate)| candidate)
}

/// A user's text, cut to a length that suits a message.
pub fn excerpt(text: &str) -> String {
    const MAX_CHARS: usize = 80;
    let mut shown: String = text.chars().take(MAX_CHARS).collect();
    if shown.len() < text.len() {
        shown.push('…');
    }
    shown.replace(char::is_control, " ")
}

pub fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

pub fn yes_or_no(is_so: bool) -> String {
    if is_so { "yes" } else { "no" }.to_owned()
}
