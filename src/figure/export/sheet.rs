//! The design sheet.

use super::canvas::TextStyle;
use super::flow::{BODY, Flow};
use super::{ExportError, chart, operator_page, parameter_page};
use crate::analysis::Analysis;
use crate::analysis::alerts::Alert;
use crate::design::excerpt;
use crate::figure::catalogue::main_plots;
use crate::figure::headline::headlines;
use crate::figure::plots::straightness;
use crate::figure::scatter::{draw_scatter, scatter_bands};
use crate::figure::tables::drift::drift_table;
use crate::figure::tables::dynamics::plan_table;
use crate::figure::{FigureOptions, Headline, Plot, Table};

pub const PROGRAM: &str = concat!("BTA Studio ", env!("CARGO_PKG_VERSION"));

pub const LIMITS: &str = "Forces and pad loads follow Li 2018, hole size Li 2022, the tube Szepannek 2006, and lobes Chen, \
on a wall of our own.\n\
Forces were checked against measurements on one 17.75 mm head in one steel. With handbook constants, the torque is 47 to \
100 % above that measured on one 60 mm head: calibrate it with a reading from your machine. Hole size was checked only for \
plausibility: trust its trend before its size. No measured roundness has checked the lobes. The bearing wall lets \
customary heads drill round holes, but misses the spiralling that Szepannek saw, so no crossing is proved harmless. \
No measurement has checked the effects of oil, thrust, shear, steady rests, a turning tool, or the pads' lead-in and \
undersize, nor the buckling load, the drift, the oil's pressure, counterboring or trepanning. The pressure on the pads shows where they wear. The rate \
of wear, heat and chips are not modelled.";

/// Each page as SVG. `progress` is called with the share of the work that is done.
pub fn pages(analysis: &Analysis, progress: &dyn Fn(f64)) -> Result<Vec<String>, ExportError> {
    let design = analysis.design();
    analysis.evaluation()?;
    progress(0.1);
    let alerts = analysis.alerts();
    progress(0.4);
    let plots = plots_with_scatter(analysis).ok_or(ExportError::Cancelled)?;
    progress(0.9);

    let mut flow = Flow::default();
    operator_page::write(&mut flow, analysis, &alerts);
    // Many warnings run on to a second page, which would otherwise stay nearly empty.
    if flow.is_one_page() {
        flow.start_page();
    }
    flow.heading("For the designer");
    flow.paragraph(&design.notes, BODY);
    write_headlines(&mut flow, &headlines(analysis));
    for pair in plots.chunks(2) {
        for (plot, area) in pair.iter().zip(flow.take_halves(250.0)) {
            chart::draw(&mut flow.canvas, area, plot)?;
        }
    }
    write_alerts(&mut flow, alerts);
    if analysis.speed_plan().is_ok() {
        write_table(&mut flow, &plan_table(analysis));
    }
    write_straightness(&mut flow, analysis)?;
    flow.heading("Limits of the model");
    flow.paragraph(LIMITS, BODY);
    parameter_page::write(&mut flow, design, analysis.units());
    Ok(flow.finish(&format!("{PROGRAM} · {}", excerpt(&design.name))))
}

/// The main plots, with the scatter of any tolerances. Returns `None` if the work is cancelled.
fn plots_with_scatter(analysis: &Analysis) -> Option<Vec<Plot>> {
    let options = FigureOptions::default();
    let mut plots: Vec<Plot> = main_plots().iter().filter_map(|kind| kind.plot(analysis, &options)).collect();
    if analysis.design().has_tolerances() {
        for (plot, bands) in plots.iter_mut().zip(scatter_bands(analysis, &main_plots(), &options)?) {
            draw_scatter(plot, &bands);
        }
    }
    Some(plots)
}

fn write_headlines(flow: &mut Flow, headlines: &[Headline]) {
    /// Where each headline starts, as a share of the page's width.
    const STARTS: [f64; 5] = [0.0, 0.32, 0.48, 0.62, 0.78];

    let area = flow.take(66.0);
    for (headline, start) in headlines.iter().zip(STARTS) {
        let [x, _] = area.at([start, 0.0]);
        let value_style = TextStyle { size_pt: 18.0, color: headline.color, ..TextStyle::TITLE };
        flow.canvas.text([x, area.top + 12.0], &headline.label, TextStyle::MUTED);
        flow.canvas.text([x, area.top + 31.0], &headline.value, value_style);
        flow.canvas.text([x, area.top + 49.0], &headline.remark, TextStyle::MUTED);
    }
}

fn write_alerts(flow: &mut Flow, alerts: Vec<Alert>) {
    let rows: Vec<Vec<String>> =
        alerts.into_iter().map(|alert| vec![alert.severity.word().to_owned(), alert.message]).collect();
    flow.heading("Alerts");
    flow.table(&[("Severity", 0.1), ("What to know and change", 0.9)], &rows);
    flow.paragraph(if rows.is_empty() { "None." } else { "" }, BODY);
}

/// The hole's path beside the buckling load, and what steers the hole.
fn write_straightness(flow: &mut Flow, analysis: &Analysis) -> Result<(), ExportError> {
    let options = FigureOptions::default();
    let plots = [straightness::hole_path(analysis, &options), straightness::buckling(analysis, &options)];
    for (plot, area) in plots.iter().zip(flow.take_halves(210.0)) {
        chart::draw(&mut flow.canvas, area, plot)?;
    }
    if analysis.hole_path().is_ok_and(|path| path.main_cause().is_some()) {
        write_table(flow, &drift_table(analysis));
    }
    Ok(())
}

fn write_table(flow: &mut Flow, table: &Table) {
    let columns: Vec<(&str, f64)> = table.columns.iter().map(|name| (name.as_str(), 0.2)).collect();
    flow.heading(table.title);
    flow.paragraph(&table.remark, BODY);
    flow.table(&columns, &table.rows);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::{Design, List};

    fn sheet(design: Design) -> Vec<String> {
        pages(&Analysis::new(design), &|_| {}).unwrap()
    }

    #[test]
    fn the_first_page_has_all_that_a_customer_reads() {
        let mut design = Design::preset("trepanning-100").unwrap();
        design.title_block.customer = "Bolts & <Nuts>".to_owned();
        design.machine.limits.max_power_kw = Some(15.0);
        let first = sheet(design).remove(0);
        let today = crate::platform::today();
        for words in [
            "Bolts &amp; &lt;Nuts",
            &today,
            "it lacks power",
            "G6",
            "1 mm/m",
            "weight of the core",
            "Stop if thrust",
        ] {
            assert!(first.contains(words), "{words}");
        }
    }

    #[test]
    fn the_parameters_of_a_design_with_every_list_full_fit_on_one_page() {
        let mut design = Design::default_preset().with_oil_and_thrust();
        for list in List::all() {
            while list.add(&mut design).is_some() {}
        }
        let mut flow = Flow::default();
        parameter_page::write(&mut flow, &design, crate::design::Units::Inch);
        assert!(flow.is_one_page());
        let page = flow.finish("").remove(0);
        assert!(["Rest 12", "Tooth 8", "Burnish factor", "Li 2018"].iter().all(|words| page.contains(words)));
    }
}
