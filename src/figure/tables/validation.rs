//! The validation as tables.

use crate::analysis::validation::{Comparison, Finding, ValidationCheck};
use crate::design::number::{brief, exact, rounded, significant};
use crate::figure::{Table, headings};

pub fn check_table(check: &ValidationCheck) -> Table {
    let show = |finding: Finding, number: fn(f64) -> String| match finding {
        Finding::Number(value) => number(value),
        Finding::Range(ends) => ends.map(brief).join(" to "),
        Finding::Words(words) => words.to_owned(),
        Finding::Grows(grows) => if grows { "grow" } else { "die out" }.to_owned(),
    };
    let row = |comparison: &Comparison| {
        vec![
            comparison.quantity.clone(),
            show(comparison.theirs, |value| exact(rounded(value, 6))),
            show(comparison.ours, |value| significant(value, 5)),
            comparison.difference_percent.map_or_else(String::new, |percent| {
                // Rounding first and adding zero keeps a tiny negative difference from reading “-0.00”.
                format!("{:+.2} %", (100.0 * percent).round() / 100.0 + 0.0)
            }),
            comparison.agrees.map_or("", |agrees| if agrees { "agrees" } else { "DIFFERS" }).to_owned(),
        ]
    };
    Table {
        title: check.source,
        columns: headings(["", "Theirs", "Ours", "Difference", "Verdict"]),
        rows: check.comparisons.iter().map(row).collect(),
        remark: format!("Kind: {}. {}", check.kind.words(), check.basis),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::validation::validation;

    const INTRODUCTION: &str = "# Validation

Figures from outside the model, each beside the model's own. `bta-studio validate` computes the same tables, and
`BTA_STUDIO_UPDATE_DOCS=1 cargo test validation` makes this page from them. [The model](model.md) lists the sources.
";

    #[test]
    fn the_manual_has_the_same_tables() {
        let mut page = INTRODUCTION.to_owned();
        for table in validation().unwrap().iter().map(check_table) {
            page += &format!(
                "\n## {}\n\n{}\n\n|{} |\n|---|--:|--:|--:|---|\n",
                table.title,
                table.remark,
                table.columns.join(" | ")
            );
            page.extend(table.rows.iter().map(|row| format!("| {} |\n", row.join(" | "))));
        }
        crate::design::reference_page::assert_page_is("reference/validation.md", &page);
    }
}
