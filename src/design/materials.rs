//! Finding a material by its name or grade, and its range of cutting speeds.

use std::sync::LazyLock;

use super::library::{Library, LibraryEntry, MATERIALS, MaterialCard, find_entry};
use super::proportions::spindle_rpm;
use super::{Design, Material, excerpt, file};

/// The range of a material that states none and is not built in. It spans most of the built-in ones, and is assumed.
const FALLBACK_SPEEDS_M_PER_MIN: [f64; 2] = [50.0, 150.0];
/// These may stand before a grade, as in `AISI 4140` or `EN AW-6082`.
const STANDARDS: [&str; 5] = ["aisi", "sae", "enaw", "enac", "en"];

/// A material of the library, and how it was found.
#[derive(Clone, Copy, Debug)]
pub struct MaterialMatch<'a> {
    pub card: &'a MaterialCard,
    /// The grade that was asked for, if the material stands for a group of grades.
    pub grade: Option<&'a str>,
}

impl MaterialMatch<'_> {
    /// The grade, or else the material's own name.
    pub fn name(&self) -> &str {
        self.grade.unwrap_or(&self.card.material.name)
    }

    /// Tells the user that a grade has no values of its own.
    pub fn group_note(&self) -> Option<String> {
        let group = excerpt(&self.card.material.name);
        Some(format!("{} uses the values of its group, {group}", excerpt(self.grade?)))
    }
}

impl Library {
    /// The material with this key, name or grade. The user's own come first. Case and punctuation do not count.
    pub fn find_material(&self, name: &str) -> Result<MaterialMatch<'_>, String> {
        let wanted = simplified(name);
        let own_first = || self.materials.iter().rev();
        let has_name = |entry: &&LibraryEntry<MaterialCard>| {
            !wanted.is_empty()
                && [&entry.key, &entry.item.material.name].iter().any(|own| simplified(own) == wanted)
        };
        if let Some(entry) = find_entry(&self.materials, name).or_else(|| own_first().find(has_name)) {
            return Ok(MaterialMatch { card: &entry.item, grade: None });
        }
        for card in own_first().map(|entry| &entry.item) {
            if let Some(grade) = card.grades.iter().find(|grade| names_grade(&wanted, grade)) {
                return Ok(MaterialMatch { card, grade: Some(grade) });
            }
        }
        let keys: Vec<&str> = self.materials.iter().map(|entry| entry.key.as_str()).collect();
        Err(format!(
            "there is no material “{}”; use a grade such as 42CrMo4, or one of {}",
            excerpt(name),
            keys.join(", ")
        ))
    }
}

impl MaterialCard {
    /// Whether its name or one of its grades fits what has been typed so far.
    pub fn fits_search(&self, typed: &str) -> bool {
        let wanted = simplified(typed);
        let fits_grade = |grade: &String| simplified(grade).contains(&wanted) || names_grade(&wanted, grade);
        simplified(&self.material.name).contains(&wanted) || self.grades.iter().any(fits_grade)
    }

    /// Whether the design has this card's values.
    pub fn is_used_by(&self, design: &Design) -> bool {
        self.material.with_stated_speeds() == design.material.with_stated_speeds()
    }
}

/// Only the letters and digits, in lower case and British spelling.
fn simplified(text: &str) -> String {
    let letters: String = text.to_lowercase().chars().filter(|letter| letter.is_alphanumeric()).collect();
    letters.replace("aluminum", "aluminium").replace("gray", "grey")
}

/// Whether simplified text is this grade, perhaps with a standard before it or a condition after it, as in `6061-T6`.
fn names_grade(wanted: &str, grade: &str) -> bool {
    let grade = simplified(grade);
    let starts_with_grade = |text: &str| {
        text.strip_prefix(&grade)
            .is_some_and(|condition| !condition.starts_with(|next: char| next.is_numeric()))
    };
    let without_standard = STANDARDS.iter().find_map(|standard| wanted.strip_prefix(standard));
    !grade.is_empty() && (starts_with_grade(wanted) || without_standard.is_some_and(starts_with_grade))
}

impl Design {
    /// The spindle speeds at the two ends of the material's range of cutting speeds.
    pub(crate) fn customary_rpm(&self) -> [f64; 2] {
        self.material.speed_range_m_per_min().map(|speed| spindle_rpm(speed, self.head.diameter_mm))
    }
}

impl Material {
    /// The slowest and fastest customary cutting speed.
    pub(crate) fn speed_range_m_per_min(&self) -> [f64; 2] {
        let [default_min, default_max] = self.default_speeds_m_per_min();
        let min = self.min_speed_m_per_min.unwrap_or(default_min);
        let max = self.max_speed_m_per_min.unwrap_or(default_max);
        [min.min(max), max.max(min)]
    }

    /// What stands in for a range that is not stated: that of the built-in material of the same name, if there is one.
    pub(super) fn default_speeds_m_per_min(&self) -> [f64; 2] {
        // The library cannot be asked, since it checks its materials with this very function.
        static BUILT_IN: LazyLock<Vec<MaterialCard>> =
            LazyLock::new(|| MATERIALS.iter().filter_map(|(_, text)| file::parse(text).ok()).collect());
        let namesake = BUILT_IN.iter().map(|card| &card.material).find(|material| material.name == self.name);
        let range =
            namesake.and_then(|material| material.min_speed_m_per_min.zip(material.max_speed_m_per_min));
        range.map_or(FALLBACK_SPEEDS_M_PER_MIN, Into::into)
    }

    /// A copy whose range of speeds no longer depends on its name.
    pub(super) fn with_stated_speeds(&self) -> Self {
        let [min, max] = self.speed_range_m_per_min();
        Self { min_speed_m_per_min: Some(min), max_speed_m_per_min: Some(max), ..self.clone() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_grade_finds_its_group() {
        let cases = [
            ("42CrMo4", "Low-alloy steel"),
            ("42 crmo 4+QT", "Low-alloy steel"),
            ("AISI 4140", "Low-alloy steel"),
            ("S355J2", "Mild steel"),
            ("1.4404", "Austenitic stainless"),
            ("EN AW-6082-T6", "Wrought aluminium"),
            ("EN-GJL-250", "Grey cast iron"),
            ("18MND5", "SA-508"),
        ];
        for (grade, group) in cases {
            let found = Library::built_in().find_material(grade).unwrap();
            assert!(found.group_note().unwrap().contains(group), "{grade}");
        }
        assert_eq!(Library::built_in().find_material("Gray cast iron").unwrap().group_note(), None);
        for unknown in ["", "41400", "Ti-6Al-4V"] {
            assert!(Library::built_in().find_material(unknown).is_err(), "{unknown}");
        }
    }
}
