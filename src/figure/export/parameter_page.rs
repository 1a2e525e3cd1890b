//! The design sheet's last page: every parameter, with where its value comes from.

use super::canvas::TextStyle;
use super::flow::Flow;
use crate::design::{Choice, Control, Design, Group, List, Origin, Parameter, Units};
use crate::figure::ColorRole;

/// The page takes the first of these sizes of text at which it is one page.
const SIZES_PT: [f64; 5] = [11.0, 10.0, 9.0, 8.0, 7.0];

/// The texts of the page. A table's first row is its header.
struct Listing {
    singles: Vec<[String; 2]>,
    tables: Vec<Vec<Vec<String>>>,
    /// A value names its source by the place that it has here.
    sources: Vec<(Origin, String)>,
}

pub fn write(flow: &mut Flow, design: &Design, units: Units) {
    let listing = Listing::of(design, units);
    let fits = |size_pt: &f64| {
        let mut trial = Flow::default();
        listing.write(&mut trial, *size_pt);
        trial.is_one_page()
    };
    let size_pt = SIZES_PT.into_iter().find(fits).unwrap_or(SIZES_PT[SIZES_PT.len() - 1]);
    flow.start_page();
    listing.write(flow, size_pt);
}

impl Listing {
    fn of(design: &Design, units: Units) -> Self {
        let mut listing = Self { singles: Vec::new(), tables: Vec::new(), sources: Vec::new() };
        for choice in Choice::reported() {
            let text = match design.target {
                Some(target) if matches!(choice.control, Control::Target) => target.text(units),
                _ => (choice.describe)(design),
            };
            listing.singles.push([choice.label.to_owned(), text]);
        }
        for (parameter, value) in Parameter::values_by_part(design) {
            if List::of_group(parameter.spec.group).is_none() && !parameter.is_unused(design) {
                let text = listing.marked(parameter.show(value, units), parameter, design, units);
                let prefix = if parameter.spec.group == Group::Limits { "Limit: " } else { "" };
                listing.singles.push([format!("{prefix}{}", parameter.title()), text]);
            }
        }
        // The tubes that lie in the shop play no part in this design.
        for list in List::all().filter(|list| list.len(design) > 0 && list.group != Group::OwnedTube) {
            listing.add_table(list, design, units);
        }
        listing
    }

    /// Adds a row for each item of a list.
    fn add_table(&mut self, list: &List, design: &Design, units: Units) {
        let heading =
            |parameter: Parameter| format!("{}\n{}", parameter.spec.label, parameter.unit(units).label);
        let headings = Parameter::in_group(design, list.group, 0).map(heading);
        let mut rows = vec![[String::new()].into_iter().chain(headings).collect()];
        for index in 0..list.len(design) {
            let mut row = vec![list.item_title(index)];
            for parameter in Parameter::in_group(design, list.group, index) {
                let text = parameter.text(parameter.get(design).unwrap_or_default(), units);
                row.push(self.marked(text, parameter, design, units));
            }
            rows.push(row);
        }
        self.tables.push(rows);
    }

    /// Adds to a value's text its tolerance, and the mark of its source.
    fn marked(&mut self, mut text: String, parameter: Parameter, design: &Design, units: Units) -> String {
        if let Some(tolerance) = design.tolerances.get(&parameter.path()) {
            text += &format!(" ± {}", parameter.show(*tolerance, units));
        }
        let (origin, source) = design.origin(parameter);
        if origin == Origin::Assumed && source.is_empty() {
            return text;
        }
        let known = self.sources.iter().position(|other| other.0 == origin && other.1 == source);
        let index = known.unwrap_or_else(|| {
            self.sources.push((origin, source.to_owned()));
            self.sources.len() - 1
        });
        format!("{text}  {}", mark(origin, index))
    }

    fn write(&self, flow: &mut Flow, size_pt: f64) {
        let style = TextStyle { size_pt, ..TextStyle::LABEL };
        let muted = TextStyle { color: ColorRole::Muted, ..style };
        flow.heading("Parameters");
        flow.paragraph("A mark names the source below: P is published, F fitted and A assumed. A value with no mark is assumed.", muted);

        // The values that are in no list stand side by side in this many columns.
        let column_count = if size_pt < 9.0 { 3 } else { 2 };
        let row_count = self.singles.len().div_ceil(column_count);
        let columns = [("", 0.46), ("", 0.54)]
            .map(|(name, share)| (name, share / column_count as f64))
            .repeat(column_count);
        for row in 0..row_count {
            let cells: Vec<String> =
                self.singles.iter().skip(row).step_by(row_count).flatten().cloned().collect();
            flow.row(&columns, &cells, style);
        }
        for table in &self.tables {
            flow.gap(size_pt / 2.0);
            let columns = [("", 1.0 / 7.0); 7];
            for (index, row) in table.iter().enumerate() {
                flow.row(&columns, row, if index == 0 { muted } else { style });
            }
        }
        flow.gap(size_pt / 2.0);
        for (index, (origin, source)) in self.sources.iter().enumerate() {
            flow.row(&[("", 0.06), ("", 0.94)], &[mark(*origin, index), source.clone()], muted);
        }
    }
}

/// Such as `[P2]`.
fn mark(origin: Origin, index: usize) -> String {
    format!("[{}{}]", origin.word()[..1].to_uppercase(), index + 1)
}
