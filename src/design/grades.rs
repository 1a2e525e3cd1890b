//! Recognising a material's grade, however it is written.

/// These may stand before a grade, as in `AISI 4140` or `DIN EN 1.7225`.
const STANDARDS: [&str; 20] = [
    "aisi",
    "sae",
    "astm",
    "asme",
    "uns",
    "din",
    "en",
    "iso",
    "bs",
    "jis",
    "sus",
    "gb",
    "wnr",
    "werkstoff",
    "type",
    "alloy",
    "grade",
    "gr",
    "ss",
    "cda",
];
/// These stand only before a grade of aluminium, whose numbers mean something else in steel: 1060 is both.
const ALUMINIUM_STANDARDS: [&str; 5] = ["aw", "ac", "aa", "al", "aluminium"];
/// A grade with fewer letters and digits than this is too easily the start of another, as `45` is of `45CrNi`.
const MIN_LENGTH_FOR_SUFFIX: usize = 3;
/// No grade is longer than this, which keeps the search short in a long text.
const MAX_TYPED_CHARACTERS: usize = 80;

/// Only the letters and digits, in lower case and British spelling.
pub fn simplified(text: &str) -> String {
    let letters: String = text.to_lowercase().chars().filter(|letter| letter.is_alphanumeric()).collect();
    letters.replace("aluminum", "aluminium").replace("gray", "grey")
}

/// What a user has typed for a grade, in each way that it can be read.
pub struct TypedGrade {
    /// Each is simplified, and says whether it can only be aluminium.
    readings: Vec<(String, bool)>,
}

impl TypedGrade {
    pub fn new(typed: &str) -> Self {
        let typed: String = typed.trim().chars().take(MAX_TYPED_CHARACTERS).collect();
        // What follows a grade after a separator is its condition, as in `GJS-500-7` or `4140 28 HRC`.
        let ends =
            typed.match_indices([' ', '-', '+', '/', '(', ',']).map(|(end, _)| end).chain([typed.len()]);
        let mut readings: Vec<(String, bool)> = ends.map(|end| (simplified(&typed[..end]), false)).collect();

        let mut index = 0;
        while let Some((text, is_aluminium)) = readings.get(index).cloned() {
            for standard in STANDARDS.iter().chain(&ALUMINIUM_STANDARDS) {
                let Some(rest) = text.strip_prefix(standard) else { continue };
                // Only GB names a steel by two digits. `EN45`, `Alloy 20` and `Grade 55` are other metals.
                if rest.len() == 2 && rest.chars().all(char::is_numeric) && *standard != "gb" {
                    continue;
                }
                let reading = (rest.to_owned(), is_aluminium || ALUMINIUM_STANDARDS.contains(standard));
                if !readings.contains(&reading) {
                    readings.push(reading);
                }
            }
            index += 1;
        }
        Self { readings }
    }

    fn readings_for(&self, is_light_metal: bool) -> impl Iterator<Item = &str> {
        let possible = self.readings.iter().filter(move |(_, is_aluminium)| is_light_metal || !is_aluminium);
        possible.map(|(text, _)| text.as_str())
    }

    /// Whether it is this grade, perhaps with a standard before it or a condition after it, as in `6061T6`.
    pub fn names(&self, grade: &str, is_light_metal: bool) -> bool {
        let grade = simplified(grade);
        let is_grade = |text: &str| match text.strip_prefix(&grade) {
            Some("") => true,
            Some(suffix) => grade.len() >= MIN_LENGTH_FOR_SUFFIX && !suffix.starts_with(char::is_numeric),
            None => false,
        };
        !grade.is_empty() && self.readings_for(is_light_metal).any(is_grade)
    }

    /// How like a grade or a name it is, from 0 to 1. Related grades start alike, so the start counts most.
    pub fn likeness(&self, other: &str, is_light_metal: bool) -> f64 {
        let other = simplified(other);
        self.readings_for(is_light_metal).map(|text| strsim::jaro_winkler(text, &other)).fold(0.0, f64::max)
    }
}
