//! What the job needs of its machine, beside what the machine has.

use crate::analysis::Analysis;
use crate::design::Limit;
use crate::figure::{Table, headings};

const TITLE: &str = "The job on its machine";

/// A row for every limit. One that the machine lacks still shows what is needed.
pub fn machine_table(analysis: &Analysis) -> Table {
    let units = analysis.units();
    let verdict = match analysis.machine_verdict() {
        Ok(verdict) => verdict,
        Err(reason) => return Table::without_result(TITLE, reason),
    };
    let mut rows = Vec::new();
    for limit in Limit::ALL {
        let needed =
            analysis.need_of(limit).map_or_else(|_| "–".to_owned(), |need| limit.needed_text(need, units));
        let [available, state] = match verdict.checks.iter().find(|check| check.limit == limit) {
            Some(check) => [check.available_text(units), check.state_text()],
            None => ["–".to_owned(), String::new()],
        };
        rows.push(vec![limit.label(), needed, available, state]);
    }
    Table {
        title: TITLE,
        columns: headings(["", "Needed", "Available", "Used"]),
        rows,
        remark: verdict.text(units),
    }
}
