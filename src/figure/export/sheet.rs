//! The design sheet.

use super::canvas::{Area, TextStyle};
use super::flow::{BODY, Flow};
use super::{ExportError, chart};
use crate::analysis::Analysis;
use crate::design::{Choice, Design, Parameter, Units, excerpt};
use crate::figure::catalogue::main_plots;
use crate::figure::drawings::dimensions::dimensioned_head;
use crate::figure::drawings::side::side_view;
use crate::figure::headline::headlines;
use crate::figure::scatter::{draw_scatter, scatter_bands};
use crate::figure::tables::dynamics::plan_table;
use crate::figure::{ColorRole, FigureOptions, Headline, Plot};

pub const PROGRAM: &str = concat!("BTA Studio ", env!("CARGO_PKG_VERSION"));

pub const LIMITS: &str = "Forces and pad loads follow Li 2018, hole size Li 2022, the tube Szepannek 2006, and lobes Chen.\n\
    Forces were checked against measurements on one 17.75 mm head in one steel. Hole size was checked only for \
    plausibility, on that same head: trust its trend before its size. The tube is a slender beam that does not rotate. \
    The wall's stiffness is assumed, so trust the sign of lobe growth before its size. Wear, heat, oil and chips are not modelled.";

/// Each page as SVG. `progress` is told the share of the work that is done.
pub fn pages(analysis: &Analysis, progress: &dyn Fn(f64)) -> Result<Vec<String>, ExportError> {
    let design = analysis.design();
    let units = analysis.units();
    analysis.evaluation()?;
    progress(0.1);
    let alerts = analysis.alerts();
    progress(0.4);
    let plots = plots_with_scatter(analysis).ok_or(ExportError::Cancelled)?;
    progress(0.9);

    let mut flow = Flow::default();
    flow.paragraph(&design.name, TextStyle { size_pt: 22.0, ..TextStyle::TITLE });
    flow.paragraph(
        &format!("Design sheet · {} · results are calculated, not measured", design.material.name),
        TextStyle { color: ColorRole::Muted, ..BODY },
    );
    flow.paragraph(&design.notes, BODY);
    write_headlines(&mut flow, &headlines(analysis));
    let [left, right] = halves(flow.take(330.0));
    flow.canvas.drawing(left, &dimensioned_head(analysis));
    flow.canvas.drawing(Area { bottom: right.top + 200.0, ..right }, &side_view(analysis));
    let legend = right.top + 230.0;
    for (line, text) in (0..).zip(sizes(design, units)) {
        flow.canvas.text([right.left, legend + 16.0 * f64::from(line)], &text, TextStyle::LABEL);
    }
    for pair in plots.chunks(2) {
        let places = halves(flow.take(250.0));
        pair.iter().zip(places).try_for_each(|(plot, area)| chart::draw(&mut flow.canvas, area, plot))?;
    }

    flow.heading("Alerts");
    let rows: Vec<Vec<String>> =
        alerts.into_iter().map(|alert| vec![alert.severity.word().to_owned(), alert.message]).collect();
    flow.table(&[("Severity", 0.1), ("What to know and change", 0.9)], &rows);
    flow.paragraph(if rows.is_empty() { "None." } else { "" }, BODY);
    if analysis.speed_plan().is_ok() {
        let table = plan_table(analysis);
        flow.heading(table.title);
        flow.paragraph(&table.remark, BODY);
        flow.table(&table.columns.iter().map(|name| (name.as_str(), 0.2)).collect::<Vec<_>>(), &table.rows);
    }
    flow.heading("Limits of the model");
    flow.paragraph(LIMITS, BODY);
    flow.heading("Parameters");
    flow.table(
        &[("Parameter", 0.27), ("Value", 0.22), ("Origin", 0.11), ("Source", 0.4)],
        &parameter_rows(design, units),
    );
    Ok(flow.finish(&format!("{PROGRAM} · {}", excerpt(&design.name))))
}

/// `None` if the work is cancelled.
fn plots_with_scatter(analysis: &Analysis) -> Option<Vec<Plot>> {
    let options = FigureOptions::default();
    let mut plots: Vec<Plot> = main_plots().iter().filter_map(|kind| kind.plot(analysis, &options)).collect();
    if !analysis.design().toleranced().is_empty() {
        for (plot, bands) in plots.iter_mut().zip(scatter_bands(analysis, &main_plots(), &options)?) {
            draw_scatter(plot, &bands);
        }
    }
    Some(plots)
}

/// The tube and the process, a line each.
fn sizes(Design { tube, process, .. }: &Design, units: Units) -> [String; 2] {
    let [outer, inner, length, depth] =
        [tube.outer_diameter_mm, tube.inner_diameter_mm, tube.length_mm, process.hole_length_mm]
            .map(|mm| units.exact(mm, "mm"));
    [
        format!("Tube Ø {outer}, bore {inner}, {length} long"),
        format!(
            "{} rpm, {}, hole {depth} deep",
            process.speed_rpm,
            units.exact(process.feed_mm_per_rev, "mm/rev")
        ),
    ]
}

fn halves(area: Area) -> [Area; 2] {
    let (middle, top) = (area.at([0.5; 2])[0], area.top + 8.0);
    [Area { right: middle - 8.0, top, ..area }, Area { left: middle + 8.0, top, ..area }]
}

fn write_headlines(flow: &mut Flow, headlines: &[Headline]) {
    let area = flow.take(66.0);
    for (headline, share) in headlines.iter().zip([0.0, 0.26, 0.47, 0.64, 0.81]) {
        let (x, muted) =
            (area.at([share, 0.0])[0], TextStyle { color: ColorRole::Muted, ..TextStyle::LABEL });
        flow.canvas.text([x, area.top + 12.0], &headline.label, muted);
        flow.canvas.text(
            [x, area.top + 31.0],
            &headline.value,
            TextStyle { size_pt: 18.0, color: headline.color, ..TextStyle::TITLE },
        );
        flow.canvas.text([x, area.top + 49.0], &headline.remark, muted);
    }
}

fn parameter_rows(design: &Design, units: Units) -> Vec<Vec<String>> {
    let numbers = Parameter::values_by_part(design).into_iter().map(|(parameter, value)| {
        let tolerance = design
            .tolerances
            .get(&parameter.path())
            .map_or_else(String::new, |size| format!(" ± {}", parameter.show(*size, units)));
        let (origin, source) = design.origin(parameter);
        vec![
            parameter.title(),
            parameter.show(value, units) + &tolerance,
            origin.word().to_owned(),
            source.to_owned(),
        ]
    });
    Choice::reported()
        .map(|choice| vec![choice.label.to_owned(), (choice.describe)(design)])
        .chain(numbers)
        .collect()
}
