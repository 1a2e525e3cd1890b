//! Finding a material by its name or grade, and its range of cutting speeds.

use std::sync::LazyLock;

use super::grades::{TypedGrade, simplified};
use super::library::{Library, LibraryEntry, MATERIALS, MaterialCard, find_entry};
use super::number::join_with_and;
use super::proportions::spindle_rpm;
use super::{Design, Material, excerpt, file};

/// The range of a material that states none and is not built in. It spans most of the built-in ones, and is assumed.
const FALLBACK_SPEEDS_M_PER_MIN: [f64; 2] = [50.0, 150.0];
/// An unknown grade is offered this many groups.
const NEAREST_COUNT: usize = 3;
/// Aluminium has a modulus below this, and every steel one far above it.
const LIGHT_METAL_MODULUS_GPA: f64 = 100.0;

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

        // The longest grade that fits is the one that is meant: `42CrMo4` before `42CrMo`.
        let typed = TypedGrade::new(name);
        let fitting =
            self.materials.iter().filter_map(|entry| Some((entry, entry.item.grade_named(&typed)?)));
        let best = fitting.max_by_key(|(entry, grade)| (entry.is_user_defined, simplified(grade).len()));
        if let Some((entry, grade)) = best {
            return Ok(MaterialMatch { card: &entry.item, grade: Some(grade) });
        }

        let nearest: Vec<&str> =
            self.nearest_materials(name).iter().map(|entry| entry.key.as_str()).collect();
        let mut others: Vec<&str> = self.materials.iter().map(|entry| entry.key.as_str()).collect();
        others.retain(|key| !nearest.contains(key));
        Err(format!(
            "there is no material “{}”. In spelling, the nearest groups are {}: start from a similar metal, and calibrate it. The others are {}",
            excerpt(name),
            join_with_and(nearest),
            others.join(", ")
        ))
    }

    /// The groups whose names and grades are spelt most like an unknown grade, the nearest first.
    pub fn nearest_materials(&self, name: &str) -> Vec<&LibraryEntry<MaterialCard>> {
        let typed = TypedGrade::new(name);
        let mut ranked = Vec::new();
        for entry in &self.materials {
            let card = &entry.item;
            let words = card.material.name.split_whitespace().chain(card.grades.iter().map(String::as_str));
            let likeness = words.map(|word| typed.likeness(word, card.is_light_metal())).fold(0.0, f64::max);
            ranked.push((likeness, entry));
        }
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        ranked.into_iter().take(NEAREST_COUNT).map(|(_, entry)| entry).collect()
    }
}

impl MaterialCard {
    fn is_light_metal(&self) -> bool {
        self.material.modulus_gpa < LIGHT_METAL_MODULUS_GPA
    }

    /// The longest of its grades that the typed one names.
    fn grade_named(&self, typed: &TypedGrade) -> Option<&String> {
        let named = self.grades.iter().filter(|grade| typed.names(grade, self.is_light_metal()));
        named.max_by_key(|grade| simplified(grade).len())
    }

    /// Whether its name or one of its grades fits what has been typed so far.
    pub fn fits_search(&self, typed: &str) -> bool {
        let wanted = simplified(typed);
        let mut names = self.grades.iter().chain([&self.material.name]);
        names.any(|name| simplified(name).contains(&wanted))
            || self.grade_named(&TypedGrade::new(typed)).is_some()
    }

    /// Whether the design has this card's values.
    pub fn is_used_by(&self, design: &Design) -> bool {
        self.material.with_stated_speeds() == design.material.with_stated_speeds()
    }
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
            ("1.7225", "Low-alloy steel"),
            ("EN19T", "Low-alloy steel"),
            ("en 24", "Low-alloy steel"),
            ("JIS SCM440", "Low-alloy steel"),
            ("UNS G41400", "Low-alloy steel"),
            ("4140 28-32 HRC", "Low-alloy steel"),
            ("DIN EN W.Nr. 1.0503", "Mild steel"),
            ("45#", "Mild steel"),
            ("GB 45", "Mild steel"),
            ("SAE 1060", "High-carbon steel"),
            ("SUS316L", "Austenitic stainless"),
            ("SUS420J2", "Martensitic stainless"),
            ("17-4 PH H1150", "Precipitation-hardened"),
            ("S32205", "Duplex"),
            ("EN-GJS-500-7", "Ductile iron"),
            ("Alloy 718", "Nickel alloy"),
            ("Ti6Al4V", "Titanium"),
            ("Grade 5", "Titanium"),
            ("C36000", "Brass"),
        ];
        for (grade, group) in cases {
            let found = Library::built_in().find_material(grade).unwrap();
            assert!(found.group_note().unwrap().contains(group), "{grade}");
        }
        assert_eq!(Library::built_in().find_material("Gray cast iron").unwrap().group_note(), None);
        for unknown in ["", "41400", "EN AW-1060", "45CrNi", "Grade 55", "Alloy 35"] {
            assert!(Library::built_in().find_material(unknown).is_err(), "{unknown}");
        }
    }

    #[test]
    fn every_listed_grade_finds_its_own_group() {
        for entry in &Library::built_in().materials {
            for grade in &entry.item.grades {
                assert_eq!(*Library::built_in().find_material(grade).unwrap().card, entry.item, "{grade}");
            }
        }
    }

    #[test]
    fn an_unknown_grade_leads_to_its_relatives() {
        for (grade, key) in
            [("Inconel 783", "nickel-alloy"), ("41CrMo5", "low-alloy-steel"), ("GJS-900", "ductile-iron")]
        {
            assert!(
                Library::built_in().find_material(grade).unwrap_err().contains(&format!("groups are {key}")),
                "{grade}"
            );
        }
    }
}
