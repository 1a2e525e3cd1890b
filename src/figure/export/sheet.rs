//! The design sheet.

use super::canvas::{Area, Type};
use super::flow::{BODY, Flow};
use super::{ExportError, chart};
use crate::design::number::stated;
use crate::design::{Design, Parameter, excerpt};
use crate::figure::dimensions::dimensioned_head;
use crate::figure::growth::lobes_along_hole;
use crate::figure::scatter::{draw_scatter, scatter_bands};
use crate::figure::tables::plan_table;
use crate::figure::{Headline, Ink, Scene, SceneOptions};
use crate::model::Solver;
use crate::study::{Cancel, SpeedPlan};

pub const PROGRAM: &str = concat!("BTA Studio ", env!("CARGO_PKG_VERSION"));

pub const LIMITS: &str = "Forces and pad loads follow Li 2018, hole size Li 2022, the tube Szepannek 2006, and lobes Chen.\n\
    Forces were checked against measurements on one 17.75 mm head in one steel. Hole size was checked only for \
    plausibility, on that same head: trust its trend before its size. The tube is a slender beam that does not rotate. \
    The wall's stiffness is assumed, so trust the sign of lobe growth before its size. Wear, heat, oil and chips are not modelled.";

/// Each page as SVG.
pub fn pages(design: &Design) -> Result<Vec<String>, ExportError> {
    let (mut solver, cancel, options) = (Solver::default(), Cancel::default(), SceneOptions::default());
    let mut alerts = solver.evaluate(design)?.alerts;
    let scene = Scene::new(design, &options, &mut solver);
    let plan = solver.spectrum(design).ok().and_then(|spectrum| SpeedPlan::new(design, &spectrum, &cancel));
    alerts.extend(
        lobes_along_hole(design, &mut solver, &cancel)
            .and_then(|(_, trace)| trace.ok())
            .iter()
            .flat_map(|trace| trace.alerts(design)),
    );
    alerts.extend(plan.iter().filter_map(|plan| plan.alert(design)));
    alerts.sort_by_key(|alert| alert.severity);

    let mut flow = Flow::default();
    flow.paragraph(&design.name, Type { size_pt: 22.0, ..Type::TITLE });
    flow.paragraph(
        &format!("Design sheet · {} · results are calculated, not measured", design.material.name),
        Type { ink: Ink::Muted, ..BODY },
    );
    flow.paragraph(&design.notes, BODY);
    headlines(&mut flow, &scene.headlines);
    let [left, right] = halves(flow.take(330.0));
    flow.canvas.drawing(left, &dimensioned_head(design));
    flow.canvas.drawing(Area { bottom: right.top + 200.0, ..right }, &scene.side);
    let key = right.top + 230.0;
    for (line, text) in (0..).zip(sizes(design)) {
        flow.canvas.text([right.left, key + 16.0 * f64::from(line)], &text, Type::LABEL);
    }
    let mut plots = scene.plots;
    let scatter =
        (!design.toleranced().is_empty()).then(|| scatter_bands(design, &options, &solver, &cancel));
    plots
        .iter_mut()
        .zip(scatter.into_iter().flatten().flatten())
        .for_each(|(plot, bands)| draw_scatter(plot, &bands));
    for pair in plots.chunks(2) {
        let places = halves(flow.take(250.0));
        pair.iter().zip(places).try_for_each(|(plot, area)| chart::draw(&mut flow.canvas, area, plot))?;
    }

    flow.heading("Alerts");
    let rows: Vec<Vec<String>> =
        alerts.into_iter().map(|alert| vec![alert.severity.word().to_owned(), alert.message]).collect();
    flow.table(&[("Severity", 0.1), ("What to know and change", 0.9)], &rows);
    flow.paragraph(if rows.is_empty() { "None." } else { "" }, BODY);
    if let Some(table) = plan.map(|plan| plan_table(design, &plan)) {
        flow.heading(table.title);
        flow.paragraph(&table.remark, BODY);
        flow.table(&table.columns.iter().map(|name| (name.as_str(), 0.2)).collect::<Vec<_>>(), &table.rows);
    }
    flow.heading("Limits of the model");
    flow.paragraph(LIMITS, BODY);
    flow.heading("Parameters");
    flow.table(
        &[("Parameter", 0.27), ("Value", 0.22), ("Origin", 0.11), ("Source", 0.4)],
        &parameter_rows(design),
    );
    Ok(flow.finish(&format!("{PROGRAM} · {}", excerpt(&design.name))))
}

/// The tube and the process, a line each.
fn sizes(Design { tube, process, .. }: &Design) -> [String; 2] {
    let [outer, inner, length, depth] =
        [tube.outer_diameter_mm, tube.inner_diameter_mm, tube.length_mm, process.hole_length_mm]
            .map(|mm| stated(mm, "mm"));
    [
        format!("Tube Ø {outer}, bore {inner}, {length} long"),
        format!(
            "{} rpm, {}, hole {depth} deep",
            process.speed_rpm,
            stated(process.feed_mm_per_rev, "mm/rev")
        ),
    ]
}

fn halves(area: Area) -> [Area; 2] {
    let (middle, top) = (area.at([0.5; 2])[0], area.top + 8.0);
    [Area { right: middle - 8.0, top, ..area }, Area { left: middle + 8.0, top, ..area }]
}

fn headlines(flow: &mut Flow, headlines: &[Headline]) {
    let area = flow.take(66.0);
    for (headline, share) in headlines.iter().zip([0.0, 0.26, 0.47, 0.64, 0.81]) {
        let (x, muted) = (area.at([share, 0.0])[0], Type { ink: Ink::Muted, ..Type::LABEL });
        flow.canvas.text([x, area.top + 12.0], &headline.label, muted);
        flow.canvas.text(
            [x, area.top + 31.0],
            &headline.value,
            Type { size_pt: 18.0, ink: headline.ink, ..Type::TITLE },
        );
        flow.canvas.text([x, area.top + 49.0], &headline.remark, muted);
    }
}

fn parameter_rows(design: &Design) -> Vec<Vec<String>> {
    let numbers = Parameter::values_by_part(design).into_iter().map(|(parameter, value)| {
        let tolerance = design
            .tolerances
            .get(&parameter.path())
            .map_or_else(String::new, |size| format!(" ± {}", parameter.show(*size)));
        let (origin, source) = design.origin(parameter);
        vec![
            parameter.title(),
            parameter.show(value) + &tolerance,
            origin.word().to_owned(),
            source.to_owned(),
        ]
    });
    design.choices().into_iter().map(|(name, choice)| vec![name.to_owned(), choice]).chain(numbers).collect()
}
