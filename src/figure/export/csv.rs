//! A figure's numbers. No text of the user's goes in, so no cell can be taken for a formula.

use crate::design::number::exact;
use crate::figure::{Axis, Band, Mark, Pen, Plot, Series};
use crate::study::Cell;

enum Field {
    Number(Option<f64>),
    Text(String),
}
use Field::{Number, Text};

/// In the unit that the axis shows.
fn number(axis: &Axis, value: impl Into<Option<f64>>) -> Field {
    Number(value.into().map(|value| axis.unit.shown(value)))
}

type Rows = (Vec<String>, Vec<Vec<Field>>);

pub fn table(plot: &Plot, decimal_comma: bool) -> Result<Vec<u8>, Box<dyn std::error::Error>> {
    let (header, rows) = rows(plot);
    let mut writer =
        csv::WriterBuilder::new().delimiter(if decimal_comma { b';' } else { b',' }).from_writer(Vec::new());
    writer.write_record(header)?;
    for row in rows {
        writer.write_record(row.into_iter().map(|field| match field {
            Number(value) => {
                value.map(exact).unwrap_or_default().replace('.', if decimal_comma { "," } else { "." })
            }
            Text(text) => text,
        }))?;
    }
    let bytes = writer.into_inner()?;
    // Excel reads µ and ° rightly only after a byte-order mark. A file without them spares scripts the mark.
    let needs_mark = decimal_comma || !bytes.is_ascii();
    Ok(if needs_mark { ["\u{feff}".as_bytes(), &bytes].concat() } else { bytes })
}

fn rows(plot: &Plot) -> Rows {
    let (x, y) = (&plot.x, &plot.y);
    if let Some(raster) = &plot.raster {
        let share = |cell: usize, axis: usize| (cell as f64 + 0.5) / raster.size()[axis] as f64;
        let cells =
            raster.columns.iter().enumerate().flat_map(|(column, cells)| {
                cells.iter().enumerate().map(move |(row, cell)| (column, row, cell))
            });
        let row = |(column, row, cell): (usize, usize, &Cell)| {
            vec![
                number(x, x.at_share(share(column, 0))),
                number(y, y.at_share(share(row, 1))),
                number(&raster.scale, cell.ok()),
            ]
        };
        (vec![x.label(), y.label(), raster.scale.label()], cells.map(row).collect())
    } else if !plot.series.is_empty() {
        curves(plot)
    } else if !plot.bands.is_empty() {
        let bar = |band: &Band| {
            vec![Text(band.name.clone()), number(x, band.edges.iter().map(|[x, ..]| x).sum::<f64>())]
        };
        (vec!["Bar".to_owned(), x.label()], plot.bands.iter().map(bar).collect())
    } else {
        let mark = |mark: &Mark| vec![number(x, mark.at[0]), number(y, mark.at[1]), Text(mark.text.clone())];
        (vec![x.label(), y.label(), "Remark".to_owned()], plot.marks.iter().map(mark).collect())
    }
}

/// A row for each x of the finest curve. Straight guides and steps are read at those.
fn curves(plot: &Plot) -> Rows {
    let mut columns: Vec<(String, Vec<Series>)> =
        plot.series.iter().map(|series| (series.name.clone(), vec![series.clone()])).collect();
    for band in plot.bands.iter().filter(|band| !band.name.is_empty()) {
        for (side, word) in [(1, "from"), (2, "to")] {
            let name = format!("{} {word}", band.name);
            let edge = Series::new(
                &name,
                Pen::thin(band.color),
                band.edges.iter().map(|edge| (edge[0], Some(edge[side]))).collect(),
            );
            // A band that a gap cuts in two is still one column.
            match columns.iter_mut().find(|(other, _)| *other == name) {
                Some((_, pieces)) => pieces.push(edge),
                None => columns.push((name, vec![edge])),
            }
        }
    }
    let own = columns.iter().filter(|(name, _)| !name.ends_with("baseline")).flat_map(|(_, pieces)| pieces);
    let finest = own.rev().max_by_key(|series| series.points.len()).map_or(&[][..], |series| &series.points);
    let row = |(x, _): &(f64, Option<f64>)| {
        let heights = columns.iter().map(|(_, pieces)| pieces.iter().find_map(|piece| piece.at(*x)));
        [number(&plot.x, *x)].into_iter().chain(heights.map(|y| number(&plot.y, y))).collect()
    };
    let named = |(name, _): &(String, _)| plot.y.labelled(name);
    (
        [plot.x.label()].into_iter().chain(columns.iter().map(named)).collect(),
        finest.iter().map(row).collect(),
    )
}
