//! Keeps `docs/reference/parameters.md` in step with the parameter table.

use std::fmt::Write;

use super::number::exact;
use super::{Choice, Equivalent, List, Parameter, Units};

const INTRODUCTION: &str = "# Parameters

Every number, list and choice of a design. `#` in a path stands for the place in a list, counted from 1. A value must lie in its valid
range; sliders offer a narrower one. `bta-studio parameters DESIGN` lists a design's values and where each comes from.

This page is made from `src/design/table.rs` by `BTA_STUDIO_UPDATE_DOCS=1 cargo test reference_page`.

## Numbers

| Path | Name | Unit | Valid | Meaning |
|---|---|---|---|---|
";

#[test]
fn the_page_lists_the_table() {
    let mut page = INTRODUCTION.to_owned();
    for spec in Parameter::rows().map(|row| row.spec) {
        let [min, max] = spec.valid.map(exact);
        writeln!(
            page,
            "| `{}` | {}, {} | {} | {min} to {max} | {} |",
            spec.pattern,
            spec.label,
            spec.symbol,
            Units::Metric.unit(spec.unit).label,
            spec.help
        )
        .unwrap();
    }

    page += "\nThese are not stored. Setting one sets the spindle speed, the feed or a tooth's share of the radius.\n\n| Path | Name | Unit |\n|---|---|---|\n";
    for equivalent in Parameter::rows().filter_map(Equivalent::of) {
        let pattern = equivalent.path().replace(".1.", ".#.");
        writeln!(page, "| `{pattern}` | {} | {} |", equivalent.label(), equivalent.unit()).unwrap();
    }

    page += "\n## Lists\n\n| Path | Item | Items |\n|---|---|---|\n";
    for list in List::all() {
        let [min, max] = list.limits;
        writeln!(page, "| `{}` | {} | {min} to {max} |", list.path, list.item_name).unwrap();
    }

    page += "\n## Names and choices\n\n| Path | Name | Meaning |\n|---|---|---|\n";
    for choice in Choice::all() {
        let values: Vec<String> =
            choice.options().iter().map(|option| format!("`{}`", option.value)).collect();
        let values =
            if values.is_empty() { String::new() } else { format!(" Write {}.", values.join(" or ")) };
        writeln!(page, "| `{}` | {} | {}{values} |", choice.path, choice.label, choice.help).unwrap();
    }

    assert_page_is("reference/parameters.md", &page);
}

/// Asserts that the file `name` in `docs` holds `page`. With `BTA_STUDIO_UPDATE_DOCS` set, it writes the file first.
pub fn assert_page_is(name: &str, page: &str) {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("docs").join(name);
    if std::env::var_os("BTA_STUDIO_UPDATE_DOCS").is_some() {
        std::fs::write(&path, page).unwrap();
    }
    assert_eq!(std::fs::read_to_string(path).unwrap().replace("\r\n", "\n"), page);
}
