//! The names that the program gives to designs. Such a name follows the design, until the user edits it.
//!
//! Nothing marks a name as made: it is recognised by being the one that the design would get.

use super::library::Library;
use super::number::brief;
use super::{Design, MaterialMatch, Operation, Target, Units, excerpt};

const COUNT_WORDS: [&str; 9] = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight"];

/// Such as `three teeth`.
pub fn counted(count: usize, [one, several]: [&str; 2]) -> String {
    let number = COUNT_WORDS.get(count).map_or_else(|| count.to_string(), |word| (*word).to_owned());
    format!("{number} {}", if count == 1 { one } else { several })
}

/// Such as `Ø 38 mm H9, 1200 mm deep`.
pub fn hole_text(target: Target, length_mm: f64, units: Units) -> String {
    format!("Ø {}, {} deep", target.text(units), units.exact(length_mm, "mm"))
}

impl Design {
    /// Changes the material, and with it a made name, which takes the grade that was asked for.
    pub(crate) fn use_material(&mut self, material: MaterialMatch<'_>) {
        let units = self.name_made_from_hole().map(|(units, _)| units);
        material.card.apply_to(self);
        if let Some(units) = units {
            self.name = self.name_from_hole(material.name(), units);
        }
    }

    /// The name of a design that was made for a hole.
    pub(crate) fn name_from_hole(&self, material: &str, units: Units) -> String {
        let length_mm = self.process.hole_length_mm;
        let hole = match self.target {
            Some(target) => hole_text(target, length_mm, units),
            None => format!(
                "Ø {}, {} deep",
                units.brief(self.head.diameter_mm, "mm"),
                units.exact(length_mm, "mm")
            ),
        };
        let operation = match self.head.operation() {
            Operation::Solid => String::new(),
            operation => format!(", {}", operation.key()),
        };
        format!("{hole}{operation}, {}", excerpt(material))
    }

    /// The name of this design as a member of the family of `master`.
    pub(crate) fn name_in_family_of(&self, master: &Self, nominal_mm: f64, units: Units) -> String {
        match master.name_made_from_hole() {
            Some((own_units, material)) => self.name_from_hole(material, own_units),
            None => format!("Ø {}, like {}", units.exact(nominal_mm, "mm"), excerpt(&master.name)),
        }
    }

    /// Brings a name up to date that was made for `before`, and has been kept since.
    pub(super) fn follow_made_name(&mut self, before: &Self) {
        if self.name != before.name {
            return;
        }
        if let Some((units, grade)) = before.name_made_from_hole() {
            let material =
                if self.material.name == before.material.name { grade } else { &self.material.name };
            self.name = self.name_from_hole(material, units);
            return;
        }
        let mut presets = Library::built_in().presets.iter().map(|entry| &entry.item);
        if let Some(preset) = presets.find(|preset| before.name_like(preset) == before.name) {
            self.name = self.name_like(preset);
        }
    }

    /// The units and the material that the name states, if it is one that [`Self::name_from_hole`] gives.
    fn name_made_from_hole(&self) -> Option<(Units, &str)> {
        [Units::Metric, Units::Inch].into_iter().find_map(|units| {
            let stated = self.name.strip_prefix(&self.name_from_hole("", units))?;
            let is_grade = || {
                let found = Library::built_in().find_material(stated);
                found.is_ok_and(|found| {
                    found.name() == stated && found.card.material.name == self.material.name
                })
            };
            (stated == excerpt(&self.material.name) || is_grade()).then_some((units, stated))
        })
    }

    /// A preset's name, with this design's diameter and counts in place of the preset's.
    fn name_like(&self, preset: &Self) -> String {
        let mut name = preset.name.clone();
        if preset.target.is_none() {
            for (old, new) in preset.name_parts().into_iter().zip(self.name_parts()) {
                name = name.replace(&old, &new);
            }
        }
        name
    }

    fn name_parts(&self) -> [String; 3] {
        [
            format!("{} mm", brief(self.head.diameter_mm)),
            counted(self.head.teeth.len(), ["tooth", "teeth"]),
            counted(self.head.pads.len(), ["pad", "pads"]),
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn name_after(preset: &str, assignments: &[(&str, &str)]) -> String {
        let mut design = Design::preset(preset).unwrap();
        for (path, text) in assignments {
            let before = design.clone();
            design.assign(path, text).unwrap();
            design.follow_edit(&before);
        }
        design.name
    }

    #[test]
    fn a_made_name_follows_the_hole_and_the_material() {
        let cases = [
            ("process.hole_length_mm", "500", "Ø 20 mm H10, 500 mm deep, 316L"),
            ("target", "22 H9", "Ø 22 mm H9, 600 mm deep, 316L"),
            ("material", "42CrMo4", "Ø 20 mm H10, 600 mm deep, 42CrMo4"),
            ("material", "304", "Ø 20 mm H10, 600 mm deep, 304"),
            ("material.name", "17-4PH", "Ø 20 mm H10, 600 mm deep, 17-4PH"),
        ];
        for (path, text, name) in cases {
            assert_eq!(name_after("stainless-20", &[(path, text)]), name);
        }
        let twice = [("head.diameter_mm", "30"), ("head.diameter_mm", "25")];
        assert_eq!(name_after("bta-17.75", &twice), "BTA 25 mm, three teeth");
    }

    #[test]
    fn an_edited_name_stays() {
        for name in
            ["Sleeve 7", "Ø 20 mm H10, 600 mm deep, 316L, second try", "Ø 20 mm H10, 600 mm deep, 9.9999"]
        {
            let edits = [("name", name), ("process.hole_length_mm", "500"), ("material", "42CrMo4")];
            assert_eq!(name_after("stainless-20", &edits), name);
        }
    }
}
