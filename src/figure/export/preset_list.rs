//! Presets as a table for a shop's tool list, with a row for each design.

use super::csv::{Field, Records};
use crate::analysis::Analysis;
use crate::analysis::family::AnalysedMember;
use crate::design::library::LibraryEntry;
use crate::design::number::rounded;
use crate::design::{Choice, Design, Parameter, Units};

const FIRST_HEADING: &str = "Preset";
/// Results are rounded to this many digits, which keeps a micrometre of a diameter.
const DIGITS: usize = 6;

/// The headings and paths of the design's own values that are listed, after those of the pads.
const VALUES: [(&str, &str); 8] = [
    ("Pad lead-in", "head.pad_lead_in_deg"),
    ("Tube outer diameter", "tube.outer_diameter_mm"),
    ("Tube bore", "tube.inner_diameter_mm"),
    ("Tube length", "tube.length_mm"),
    ("Seal standoff", "machine.seal.standoff_mm"),
    ("Speed", "process.speed_rpm"),
    ("Feed", "process.feed_mm_per_rev"),
    ("Oil flow", "oil.flow_l_per_min"),
];
const PAD_VALUES: [&str; 4] =
    ["head.pads.#.angle_deg", "head.pads.#.width_mm", "head.pads.#.length_mm", "head.pads.#.undersize_um"];

const TOOTH_VALUES: [&str; 5] = [
    "head.teeth.#.angle_deg",
    "head.teeth.#.rake_deg",
    "head.teeth.#.approach_deg",
    "head.teeth.#.inclination_deg",
    "head.teeth.#.lead_mm",
];

/// One design's cells, each with its heading.
struct Row {
    units: Units,
    cells: Vec<(String, Field)>,
}

impl Row {
    fn text(&mut self, heading: &str, text: impl Into<String>) {
        self.cells.push((heading.to_owned(), Field::UserText(text.into())));
    }

    fn number(&mut self, heading: &str, metric_unit: &'static str, value: Option<f64>) {
        let unit = self.units.unit(metric_unit);
        let shown = value.map(|value| rounded(unit.to_display(value), DIGITS));
        self.cells.push((unit.heading(heading), Field::Number(shown)));
    }

    fn parameter(&mut self, heading: &str, parameter: Parameter, design: &Design) {
        self.number(heading, parameter.spec.unit, parameter.get(design));
    }

    fn add_hole(&mut self, design: &Design) {
        let limits_mm = design.target.map(|target| target.limits_mm());
        self.text("Material", &design.material.name);
        self.text("Fit", design.target.and_then(|target| target.fit_name()).unwrap_or_default());
        self.number("Target from", "mm", limits_mm.map(|[min_mm, _]| min_mm));
        self.number("Target to", "mm", limits_mm.map(|[_, max_mm]| max_mm));
        self.number("Hole length", "mm", Some(design.process.hole_length_mm));
    }

    fn add_tool(&mut self, design: &Design, pad_count: usize) {
        self.parameter("Head diameter", Parameter::diameter(), design);
        self.number("Teeth", "", Some(design.head.teeth.len() as f64));
        for pad in 0..pad_count {
            for pattern in PAD_VALUES {
                let parameter = Parameter::named(pattern, pad);
                self.parameter(&parameter.title(), parameter, design);
            }
        }
        for (heading, path) in VALUES {
            self.parameter(heading, Parameter::named(path, 0), design);
        }
        self.number("Rests", "", Some(design.machine.rests.len() as f64));
        let turning = Choice::from_path("process.turning").map(|choice| (choice.describe)(design));
        self.text("What turns", turning.unwrap_or_default());
    }

    fn add_teeth(&mut self, design: &Design, tooth_count: usize) {
        self.text("Operation", design.head.operation().key());
        self.number("Pre-bore or core", "mm", Some(design.head.inner_diameter_mm));
        self.parameter("Pad setback", Parameter::named("head.pad_setback_mm", 0), design);
        for tooth in 0..tooth_count {
            let span_mm = design.head.tooth_spans_mm().nth(tooth);
            for (end, name) in ["inner radius", "outer radius"].into_iter().enumerate() {
                self.number(
                    &format!("Tooth {} {name}", tooth + 1),
                    "mm",
                    span_mm.map(|span_mm| span_mm[end]),
                );
            }
            for pattern in TOOTH_VALUES {
                let parameter = Parameter::named(pattern, tooth);
                self.parameter(&parameter.title(), parameter, design);
            }
        }
    }

    fn add_results(&mut self, analysis: &Analysis) {
        let design = analysis.design();
        let diameter_at = |depth_mm: f64| analysis.hole_at(depth_mm).ok().map(|hole| hole.diameter_mm);
        self.number("Calculated hole at the mouth", "mm", diameter_at(0.0));
        self.number("Calculated hole at full depth", "mm", diameter_at(design.full_depth_mm()));
        for (heading, unit, path) in [
            ("Cutting speed", "m/min", "cutting_speed_m_per_min"),
            ("Feed rate", "mm/min", "feed_rate_mm_per_min"),
            ("Time for the hole", "min", "time_min"),
            ("Thrust", "N", "thrust_n"),
            ("Torque", "N·m", "torque_nm"),
            ("Power at the cut", "kW", "power_kw"),
            ("Support margin", "°", "support_margin_deg"),
        ] {
            self.number(heading, unit, analysis.result_as_ordered(path).ok().map(|value| rounded(value, 4)));
        }
    }
}

/// Whether a file starts as such a list does.
pub fn is_preset_list(start: &[u8]) -> bool {
    String::from_utf8_lossy(start).trim_start_matches('\u{feff}').split([',', ';']).next()
        == Some(FIRST_HEADING)
}

/// Released columns keep their places, so new ones go to the end.
///
/// Every row has columns for the most teeth and pads of any of the `listed` designs.
fn design_row(key: String, source: &str, analysis: &Analysis, listed: &[&Design]) -> Row {
    let design = analysis.design();
    let units = analysis.units();
    let mut row = Row { units, cells: Vec::new() };
    row.text(FIRST_HEADING, key);
    row.text("Name", &design.name);
    row.text("Source", source);
    row.add_hole(design);
    row.add_tool(design, listed.iter().map(|design| design.head.pads.len()).max().unwrap_or(0));
    row.add_results(analysis);
    row.text("Notes", &design.notes);
    row.text(
        "Speeds ordered",
        analysis.ordered_speeds().map(|ordered| ordered.text(units)).unwrap_or_default(),
    );
    row.add_teeth(design, listed.iter().map(|design| design.head.teeth.len()).max().unwrap_or(0));
    row
}

fn into_records(rows: Vec<Row>) -> Records {
    let mut records = Records { header: vec![FIRST_HEADING.to_owned()], rows: Vec::new() };
    for row in rows {
        let (header, fields) = row.cells.into_iter().unzip();
        records.header = header;
        records.rows.push(fields);
    }
    records
}

pub fn records(presets: &[LibraryEntry<Design>], units: Units) -> Records {
    let listed: Vec<&Design> = presets.iter().map(|entry| &entry.item).collect();
    let mut rows = Vec::new();
    for entry in presets {
        let analysis = Analysis::new(entry.item.within_hole()).with_units(units);
        let source = if entry.is_user_defined { "own" } else { "built in" };
        rows.push(design_row(entry.name_among(presets), source, &analysis, &listed));
    }
    into_records(rows)
}

/// A row for each member that can be made, which ends with its verdict.
pub fn family_records(members: &[AnalysedMember]) -> Records {
    let listed: Vec<&Design> =
        members.iter().filter_map(|analysed| analysed.member.design.as_ref()).collect();
    let mut rows = Vec::new();
    for AnalysedMember { member, analysis } in members {
        let Some(analysis) = analysis else { continue };
        let mut row = design_row(member.file_stem(analysis.units()), "family", analysis, &listed);
        row.number("Nominal diameter", "mm", Some(member.diameter_mm));
        row.text("Verdict", &member.verdict);
        row.text("Warnings", member.warnings.join(" "));
        row.text("Forced changes", member.changes.join("; "));
        rows.push(row);
    }
    into_records(rows)
}
