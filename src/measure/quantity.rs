//! The quantities that the fits need, and the names and units by which files call them.

use crate::design::number::join_with_or;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantity {
    Time,
    Thrust,
    Torque,
    Depth,
    Feed,
    Diameter,
}

/// Units that differ from one of ours only in their capitals: nanometre, megametre and megasecond.
const LOOK_ALIKE_UNITS: [&str; 3] = ["nm", "Mm", "Ms"];
/// Units that no fit needs, but that mark a heading's end or a row of units. They are compared in lower case.
const OTHER_UNITS: [&str; 27] = [
    "-", "%", "g", "v", "mv", "volt", "volts", "ma", "m/s^2", "m/s²", "m/s2", "mm/s", "nm", "hz", "khz",
    "db", "bar", "pa", "kpa", "mpa", "kw", "°c", "rpm", "1/min", "mm/min", "µm/m", "sequence",
];

impl Quantity {
    const ALL: [Self; 6] = [Self::Time, Self::Thrust, Self::Torque, Self::Depth, Self::Feed, Self::Diameter];

    /// The units that are understood, each with its size in the model's unit. The model's unit comes first.
    pub fn units(self) -> &'static [(&'static str, f64)] {
        match self {
            Self::Time => &[("s", 1.0), ("ms", 1e-3), ("µs", 1e-6), ("ns", 1e-9), ("min", 60.0)],
            Self::Thrust => &[("N", 1.0), ("daN", 10.0), ("kN", 1e3), ("lbf", 4.448_222)],
            Self::Torque => &[
                ("N·m", 1.0),
                ("N·cm", 0.01),
                ("N·mm", 1e-3),
                ("kN·m", 1e3),
                ("lbf·ft", 1.355_818),
                ("lbf·in", 0.112_985),
            ],
            Self::Depth | Self::Diameter => {
                &[("mm", 1.0), ("cm", 10.0), ("m", 1e3), ("µm", 1e-3), ("in", 25.4), ("thou", 0.0254)]
            }
            Self::Feed => &[("mm/rev", 1.0), ("in/rev", 25.4)],
        }
    }

    /// Those of [`Self::units`] that can be written in other ways, each with those ways.
    fn spellings(self) -> &'static [(&'static str, &'static [&'static str])] {
        match self {
            Self::Time => &[
                ("s", &["sec", "secs", "second", "seconds", "sek"]),
                ("ms", &["msec", "millis", "timems", "milliseconds"]),
                ("µs", &["us", "usec", "micros", "timeus", "microseconds"]),
                ("ns", &["nanos", "nanoseconds"]),
            ],
            Self::Thrust => &[("N", &["Newton", "Newtons"])],
            Self::Torque => &[("N·m", &["Newton meters"]), ("lbf·ft", &["ft·lbf"]), ("lbf·in", &["in·lbf"])],
            Self::Depth | Self::Diameter => {
                &[("µm", &["um", "micron", "microns"]), ("in", &["inch", "inches", "″"])]
            }
            Self::Feed => &[("mm/rev", &["mm/r", "mm/U", "mm per rev", "mm"]), ("in/rev", &["ipr"])],
        }
    }

    /// The words by which a heading may name this quantity, in lower case.
    fn names(self) -> &'static [&'static str] {
        match self {
            Self::Time => &[
                "time",
                "t",
                "timestamp",
                "datetime",
                "elapsed",
                "seconds",
                "second",
                "millis",
                "micros",
                "milliseconds",
                "microseconds",
                "timems",
                "timeus",
                "unix",
                "epoch",
                "zeit",
                "zeitstempel",
                "uhrzeit",
                "temps",
                "tiempo",
                "tempo",
                "时间",
                "時間",
            ],
            Self::Thrust => &["thrust", "fz", "axial", "ff", "vorschubkraft", "axialkraft"],
            Self::Torque => &["torque", "mz", "moment", "drehmoment", "bohrmoment"],
            Self::Depth => &[
                "depth",
                "tiefe",
                "bohrtiefe",
                "messtiefe",
                "profondeur",
                "profundidad",
                "profondità",
                "深度",
                "深さ",
            ],
            Self::Feed => &["feed", "vorschub", "f", "fn", "feedrate", "avance", "avanzamento"],
            Self::Diameter => &[
                "diameter",
                "durchmesser",
                "dia",
                "diam",
                "d",
                "ø",
                "⌀",
                "diamètre",
                "diámetro",
                "diametro",
                "直径",
            ],
        }
    }

    /// The quantity's name in messages.
    pub fn word(self) -> &'static str {
        self.names()[0]
    }

    /// The end of a message about a wrong unit, such as “the feed needs mm/rev or in/rev”.
    pub fn unit_advice(self) -> String {
        format!("the {} needs {}", self.word(), join_with_or(self.units().iter().map(|(unit, _)| unit)))
    }

    /// The size of a unit in the model's own. Capitals count only where they make it another unit.
    pub fn scale(self, unit: &str) -> Option<f64> {
        if LOOK_ALIKE_UNITS.contains(&unit.trim()) {
            return None;
        }
        let is_written_as = |known: &str| letters_of_unit(known).eq(letters_of_unit(unit));
        let spelling = self.spellings().iter().find(|(_, ways)| ways.iter().any(|way| is_written_as(way)));
        let (_, scale) = match spelling {
            Some((standard, _)) => self.units().iter().find(|(known, _)| known == standard)?,
            None => self.units().iter().find(|(known, _)| is_written_as(known))?,
        };
        Some(*scale)
    }

    /// Whether a column's or channel's name says that it holds this quantity.
    pub fn is_named_by(self, name: &str) -> bool {
        let name = name.to_lowercase();
        // A number after a word, as in “Time2”, only counts the columns.
        let words = name.split(|c: char| !c.is_alphabetic());
        // A single letter counts only when it is the whole name, and so does the word in “Second channel”.
        let mut words =
            words.filter(|word| word.chars().count() > 1 && *word != "second").chain([name.as_str()]);
        words.any(|word| self.names().contains(&word))
    }

    /// Whether `text` is a known unit of anything, even of a quantity that no fit needs.
    pub fn is_any_unit(text: &str) -> bool {
        OTHER_UNITS.contains(&text.to_lowercase().as_str())
            || Self::ALL.iter().any(|quantity| quantity.scale(text).is_some())
    }
}

/// A unit's letters for comparison: in lower case, with one kind of µ, and without signs between its factors.
fn letters_of_unit(unit: &str) -> impl Iterator<Item = char> {
    let letters = unit.chars().filter(|c| !['·', '⋅', '*', '.', '-', '_', ' '].contains(c));
    letters.flat_map(char::to_lowercase).map(|letter| if letter == 'μ' { 'µ' } else { letter })
}
