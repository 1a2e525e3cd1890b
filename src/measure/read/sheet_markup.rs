//! What calamine does not report of an xlsx sheet: hidden rows and columns, and formulas that were never worked out.

use std::io::{Cursor, Read};
use std::ops::RangeInclusive;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};
use zip::ZipArchive;

/// Rows and columns are counted from 1.
#[derive(Debug, Default)]
pub struct SheetMarkup {
    pub hidden_rows: Vec<usize>,
    pub hidden_columns: Vec<RangeInclusive<usize>>,
    /// The name of the first cell, such as `C2`, whose formula has no stored value.
    pub first_formula_without_value: Option<String>,
}

impl SheetMarkup {
    /// Returns `None` for a workbook of another format. The archive's size must have been checked.
    pub fn read(workbook: &[u8], sheet: &str) -> Option<Self> {
        let mut archive = ZipArchive::new(Cursor::new(workbook)).ok()?;
        let mut part = |path: &str| {
            let mut text = String::new();
            archive.by_name(path).ok()?.read_to_string(&mut text).ok()?;
            Some(text)
        };
        let id = look_up(&part("xl/workbook.xml")?, ["name", sheet], "id")?;
        let target = look_up(&part("xl/_rels/workbook.xml.rels")?, ["Id", &id], "Target")?;
        let path = target.strip_prefix('/').map_or_else(|| format!("xl/{target}"), str::to_owned);
        Self::parse(&part(&path)?)
    }

    fn parse(xml: &str) -> Option<Self> {
        let mut markup = Self::default();
        let mut row: usize = 0;
        let mut formulas: Vec<Formula> = Vec::new();
        let mut cell = None;
        let mut is_formula = false;
        let mut reader = Reader::from_str(xml);
        reader.config_mut().expand_empty_elements = true;
        loop {
            let element = match reader.read_event().ok()? {
                Event::Start(element) => element,
                Event::Eof => break,
                _ => continue,
            };
            let number = |name: &str| attribute(&element, name)?.parse::<usize>().ok();
            let is_hidden =
                || attribute(&element, "hidden").is_some_and(|value| value == "1" || value == "true");
            match element.local_name().as_ref() {
                "row" => {
                    row = number("r").unwrap_or(row.saturating_add(1));
                    if is_hidden() {
                        markup.hidden_rows.push(row);
                    }
                }
                "col" if is_hidden() => markup.hidden_columns.push(number("min")?..=number("max")?),
                "c" => {
                    // A formula that gives text may rightly give none.
                    cell = attribute(&element, "r")
                        .filter(|_| attribute(&element, "t").is_none_or(|kind| kind != "str"));
                    is_formula = false;
                }
                "f" if let Some(cell) = cell.take() => {
                    formulas.push(Formula { cell, value: String::new() });
                    is_formula = true;
                }
                "v" if is_formula && let Some(formula) = formulas.last_mut() => {
                    if let Event::Text(text) = reader.read_event().ok()? {
                        formula.value = text.into_inner().into_owned();
                    }
                }
                _ => {}
            }
        }
        // Some programs that write workbooks store a zero for every formula.
        let are_all_zero = formulas.len() > 1 && formulas.iter().all(|formula| formula.value == "0");
        let without_value = formulas.into_iter().find(|formula| are_all_zero || formula.value.is_empty());
        markup.first_formula_without_value = without_value.map(|formula| formula.cell);
        Some(markup)
    }
}

struct Formula {
    cell: String,
    value: String,
}

/// The attribute `wanted` of the first element whose attribute `key` has this value.
fn look_up(xml: &str, [key, value]: [&str; 2], wanted: &str) -> Option<String> {
    let mut reader = Reader::from_str(xml);
    loop {
        match reader.read_event().ok()? {
            Event::Start(element) | Event::Empty(element)
                if attribute(&element, key).as_deref() == Some(value) =>
            {
                return attribute(&element, wanted);
            }
            Event::Eof => return None,
            _ => {}
        }
    }
}

fn attribute(element: &BytesStart<'_>, name: &str) -> Option<String> {
    let found =
        element.attributes().flatten().find(|attribute| attribute.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}
