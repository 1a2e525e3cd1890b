//! CSV files, and a plot's numbers as one.

use crate::design::number::exact;
use crate::figure::{Axis, Pen, Plot, Raster, Series, pixel_centres};

const BYTE_ORDER_MARK: &str = "\u{feff}";

pub enum Field {
    Number(Option<f64>),
    /// Text that the program wrote.
    Text(String),
    /// Text of the user's. It gets a leading apostrophe if a spreadsheet would take it for a formula.
    UserText(String),
}

impl Field {
    /// A value in the unit that the axis shows.
    fn number(axis: &Axis, value: impl Into<Option<f64>>) -> Self {
        Self::Number(value.into().map(|value| axis.unit.to_display(value)))
    }

    fn into_text(self, decimal_comma: bool) -> String {
        match self {
            Self::Number(None) => String::new(),
            Self::Number(Some(value)) if decimal_comma => exact(value).replace('.', ","),
            Self::Number(Some(value)) => exact(value),
            Self::UserText(text) if text.trim_start().starts_with(['=', '+', '-', '@']) => format!("'{text}"),
            Self::Text(text) | Self::UserText(text) => text,
        }
    }
}

pub struct Records {
    pub header: Vec<String>,
    pub rows: Vec<Vec<Field>>,
}

impl Records {
    pub fn into_file(self, decimal_comma: bool) -> Result<Vec<u8>, Box<dyn std::error::Error>> {
        let delimiter = if decimal_comma { b';' } else { b',' };
        let mut writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer(Vec::new());
        writer.write_record(self.header)?;
        for row in self.rows {
            writer.write_record(row.into_iter().map(|field| field.into_text(decimal_comma)))?;
        }
        let bytes = writer.into_inner()?;

        // Excel reads µ and ° correctly only after a byte-order mark. A plain ASCII file has none, for the sake of scripts.
        let needs_mark = decimal_comma || !bytes.is_ascii();
        Ok(if needs_mark { [BYTE_ORDER_MARK.as_bytes(), &bytes].concat() } else { bytes })
    }
}

/// The numbers of a plot, laid out to suit its kind.
pub fn plot_records(plot: &Plot) -> Records {
    if let Some(raster) = &plot.raster {
        raster_records(plot, raster)
    } else if let Some(raster) = plot.color_bar() {
        face_records(plot, &raster.scale)
    } else if !plot.series.is_empty() {
        curve_records(plot)
    } else if !plot.bands.is_empty() {
        bar_records(plot)
    } else {
        mark_records(plot)
    }
}

/// A row for the centre of each cell.
fn raster_records(plot: &Plot, raster: &Raster) -> Records {
    let [width, height] = raster.size();
    let mut rows = Vec::new();
    for (column, cells) in raster.columns.iter().enumerate() {
        let x = plot.x.at_share((column as f64 + 0.5) / width as f64);
        for (row, cell) in cells.iter().enumerate() {
            let y = plot.y.at_share((row as f64 + 0.5) / height as f64);
            rows.push(vec![
                Field::number(&plot.x, x),
                Field::number(&plot.y, y),
                Field::number(&raster.scale, cell.ok()),
            ]);
        }
    }
    Records { header: vec![plot.x.label(), plot.y.label(), raster.scale.label()], rows }
}

/// A row for the centre of each cell of each face. A cell with no value carries no load.
fn face_records(plot: &Plot, scale: &Axis) -> Records {
    let mut rows = Vec::new();
    for face in &plot.faces {
        let Some((raster, top)) = &face.picture else { continue };
        let [width, height] = raster.size();
        for (x, cells) in pixel_centres([-face.width / 2.0, face.width / 2.0], width).zip(&raster.columns) {
            for (y, cell) in pixel_centres([0.0, *top], height).zip(cells) {
                rows.push(vec![
                    Field::Text(face.name.clone()),
                    Field::number(&plot.x, x),
                    Field::number(&plot.y, y),
                    Field::number(scale, cell.unwrap_or(0.0)),
                ]);
            }
        }
    }
    let header =
        vec!["Pad".to_owned(), plot.x.unit.heading("Across from the middle"), plot.y.label(), scale.label()];
    Records { header, rows }
}

/// A row for each bar of a bar chart.
fn bar_records(plot: &Plot) -> Records {
    let mut rows = Vec::new();
    for band in &plot.bands {
        // One end of a bar is at zero, so the sum of its ends is its signed length.
        let length: f64 = band.edges.iter().map(|[x, ..]| x).sum();
        rows.push(vec![Field::Text(band.name.clone()), Field::number(&plot.x, length)]);
    }
    Records { header: vec!["Bar".to_owned(), plot.x.label()], rows }
}

fn mark_records(plot: &Plot) -> Records {
    let mut rows = Vec::new();
    for mark in &plot.marks {
        let [x, y] = mark.at;
        rows.push(vec![Field::number(&plot.x, x), Field::number(&plot.y, y), Field::Text(mark.text.clone())]);
    }
    Records { header: vec![plot.x.label(), plot.y.label(), "Remark".to_owned()], rows }
}

/// A curve, or one edge of a band. A band that gaps cut into pieces is still one column.
struct Column<'a> {
    name: String,
    axis: &'a Axis,
    pieces: Vec<Series>,
}

fn curve_columns(plot: &Plot) -> Vec<Column<'_>> {
    let mut columns = Vec::new();
    for series in &plot.series {
        columns.push(Column { name: series.name.clone(), axis: &plot.y, pieces: vec![series.clone()] });
    }
    for band in plot.bands.iter().filter(|band| !band.name.is_empty()) {
        for (points, word) in band.edge_curves().into_iter().zip(["from", "to"]) {
            let name = format!("{} {word}", band.name);
            let edge = Series::new(&name, Pen::thin(band.color), points);
            match columns.iter_mut().find(|column| column.name == name) {
                Some(column) => column.pieces.push(edge),
                None => columns.push(Column { name, axis: &plot.y, pieces: vec![edge] }),
            }
        }
    }
    columns
}

/// A row for each x of the design's most finely sampled curve. Other curves are interpolated there.
fn curve_records(plot: &Plot) -> Records {
    let columns: Vec<Column<'_>> = plot.with_panels().flat_map(curve_columns).collect();
    let mut header = vec![plot.x.label()];
    header.extend(columns.iter().map(|column| column.axis.unit.heading(&column.name)));

    let mut finest: &[(f64, Option<f64>)] = &[];
    for column in columns.iter().filter(|column| !column.name.ends_with("baseline")) {
        for piece in &column.pieces {
            if piece.points.len() > finest.len() {
                finest = &piece.points;
            }
        }
    }

    let mut rows = Vec::new();
    for &(x, _) in finest {
        let mut row = vec![Field::number(&plot.x, x)];
        for column in &columns {
            row.push(Field::number(column.axis, column.pieces.iter().find_map(|piece| piece.at(x))));
        }
        rows.push(row);
    }
    Records { header, rows }
}
