//! The design sheet's first page: whom it is for, and what the operator sets, expects and watches.

use super::canvas::{Area, TextStyle};
use super::expectations::{BUSH_ALIGNMENT_MM, write_expectations, write_machine_verdict};
use super::flow::{BODY, Flow};
use crate::analysis::Analysis;
use crate::analysis::alerts::{Alert, ESTIMATE_CODE, MACHINE_LIMIT, Severity};
use crate::design::iso286::g6_limits_mm;
use crate::design::number::{join_with_and, join_with_or};
use crate::design::{Design, OwnedTube, TitleBlock, Units};
use crate::figure::ColorRole;
use crate::figure::drawings::dimensions::dimensioned_head;
use crate::figure::drawings::side::side_view;
use crate::model::oil::oil_flow;
use crate::model::tube::Crossing;
use crate::platform::today;
use crate::study::{WARNING_GAIN_LOG10, growth_text};

const DRAWINGS_HEIGHT: f64 = 262.0;

pub fn write(flow: &mut Flow, analysis: &Analysis, alerts: &[Alert]) {
    let design = analysis.design();
    let units = analysis.units();
    let subtitle =
        format!("For the operator · {} · results are calculated, not measured", design.material.name);
    flow.paragraph(&design.name, TextStyle { size_pt: 22.0, ..TextStyle::TITLE });
    flow.paragraph(&subtitle, TextStyle { color: ColorRole::Muted, ..BODY });
    write_title_block(flow, &design.title_block);

    let [left, right] = flow.take_halves(DRAWINGS_HEIGHT);
    flow.canvas.drawing(left, &dimensioned_head(analysis));
    let mut at_start = design.clone();
    at_start.process.depth_mm = 0.0;
    flow.canvas
        .drawing(Area { bottom: right.top + 220.0, ..right }, &side_view(&analysis.for_design(at_start)));

    flow.heading("Set up");
    flow.list(&[
        ("Hole", hole_text(design, units)),
        ("Head", head_text(design, units)),
        ("Tube", OwnedTube::of(&design.tube).text(units)),
        ("Bush", bush_text(design, units)),
        ("Machine", machine_text(design, units)),
        ("Rests", rests_text(design, units)),
        ("Speed", speed_text(analysis)),
        ("Feed", units.exact(design.process.feed_mm_per_rev, "mm/rev")),
        ("Oil", oil_text(design, units)),
    ]);
    write_speed_plan(flow, analysis);
    write_machine_verdict(flow, analysis);
    write_expectations(flow, analysis);
    flow.heading("Watch");
    flow.list(&things_to_watch(analysis, alerts));
}

/// An empty field is left blank, for a pen.
fn write_title_block(flow: &mut Flow, block: &TitleBlock) {
    let date = if block.date.trim().is_empty() { today() } else { block.date.clone() };
    let texts = vec![block.customer.clone(), block.part.clone(), block.author.clone(), date];
    flow.table(&[("Customer", 0.3), ("Part", 0.3), ("Author", 0.25), ("Date", 0.15)], &[texts]);
}

fn bush_text(design: &Design, units: Units) -> String {
    let [min_mm, max_mm] = g6_limits_mm(design.head.diameter_mm);
    format!(
        "Ø {} to {} (G6 on the head), aligned with the spindle within {}",
        units.fixed_number(min_mm, "mm", 3),
        units.fixed(max_mm, "mm", 3),
        units.significant(BUSH_ALIGNMENT_MM, "mm", 1)
    )
}

fn hole_text(design: &Design, units: Units) -> String {
    let depth = units.exact(design.process.hole_length_mm, "mm");
    let depth = match design.head.operation_text(units) {
        Some(operation) => format!("{depth} deep, by {operation}"),
        None => format!("{depth} deep"),
    };
    match design.target {
        Some(target) if target.fit_name().is_some() => {
            format!("Ø {} ({}), {depth}", target.text(units), target.limits_text(units))
        }
        Some(target) => format!("Ø {}, {depth}", target.limits_text(units)),
        None => format!("{depth}; no tolerance is set"),
    }
}

fn head_text(design: &Design, units: Units) -> String {
    let head = &design.head;
    let teeth =
        if head.teeth.len() == 1 { "1 tooth".to_owned() } else { format!("{} teeth", head.teeth.len()) };
    let angles = join_with_and(head.pads.iter().map(|pad| units.exact(pad.angle_deg, "°")));
    let mut text = format!("Ø {}, {teeth}, pads at {angles}", units.fixed(head.diameter_mm, "mm", 3));
    if head.has_lead_in() {
        text += &format!(", lead-in {}", units.exact(head.pad_lead_in_deg, "°"));
    }
    if head.pads.iter().any(|pad| pad.undersize_um != 0.0) {
        let undersizes = join_with_and(head.pads.iter().map(|pad| units.brief(pad.undersize_um, "µm")));
        text += &format!(", ground {undersizes} under the radius");
    }
    text
}

fn machine_text(design: &Design, units: Units) -> String {
    let turning = match design.process.tool_speed_share {
        0.0 => "The work turns".to_owned(),
        1.0 => "The tool turns".to_owned(),
        share => format!("Work and tool turn, the tool with {:.0} % of the speed", 100.0 * share),
    };
    let lie = if design.machine.horizontal { "horizontal" } else { "upright" };
    let mut text = format!(
        "{turning}; {lie}; seal {} from the work",
        units.brief(design.machine.seal.standoff_mm, "mm")
    );
    for damper in &design.machine.dampers {
        text += &format!("; damper {} from the spindle", units.brief(damper.position_mm, "mm"));
    }
    text
}

fn rests_text(design: &Design, units: Units) -> String {
    let rests = &design.machine.rests;
    if rests.is_empty() {
        return "None".to_owned();
    }
    let positions_at = |depth_mm: f64| {
        join_with_and(rests.iter().map(|rest| match rest.position_at_mm(depth_mm) {
            ..=0.0 => "released".to_owned(),
            position_mm => units.fixed(position_mm, "mm", 0),
        }))
    };
    format!(
        "From the spindle, at the start: {}. At full depth: {}.",
        positions_at(0.0),
        positions_at(design.full_depth_mm())
    )
}

fn oil_text(design: &Design, units: Units) -> String {
    match oil_flow(design, design.full_depth_mm()) {
        Ok(oil) => format!(
            "{}. The oil alone needs {} at full depth, and the chips add to that.",
            units.significant(oil.flow_l_per_min, "l/min", 3),
            units.oil_pressure(oil.least_pressure_mpa)
        ),
        Err(_) => format!(
            "Not calculated. The customary flow is {}.",
            units.significant(design.customary_flow_l_per_min(), "l/min", 3)
        ),
    }
}

fn speed_text(analysis: &Analysis) -> String {
    let units = analysis.units();
    let stage = match analysis.ordered_speeds().map(|ordered| &ordered.stages[..]) {
        Ok([only]) => only.applied_to(analysis.design()),
        Ok(_) => return "It changes with depth, as in the table below".to_owned(),
        Err(reason) => return format!("No result: {reason}"),
    };
    format!(
        "{}, which is {}. At a feed rate of {}, the hole takes {}.",
        units.exact(stage.process.speed_rpm, "rpm"),
        units.significant(stage.cutting_speed_m_per_min(), "m/min", 3),
        units.significant(stage.feed_rate_mm_per_min(), "mm/min", 3),
        units.significant(stage.drilling_time_min(), "min", 2)
    )
}

/// Writes nothing if one speed serves the whole hole.
fn write_speed_plan(flow: &mut Flow, analysis: &Analysis) {
    let units = analysis.units();
    let Some(ordered) = analysis.ordered_speeds().ok().filter(|ordered| ordered.stages.len() > 1) else {
        return;
    };
    let mut rows = Vec::new();
    for stretch in &ordered.stages {
        let stage = stretch.applied_to(analysis.design());
        rows.push(vec![
            format!(
                "{} to {}",
                units.fixed_number(stretch.from_mm, "mm", 0),
                units.fixed(stretch.to_mm, "mm", 0)
            ),
            units.exact(stretch.speed_rpm, "rpm"),
            units.significant(stage.feed_rate_mm_per_min(), "mm/min", 3),
            units.significant(stage.cutting_speed_m_per_min(), "m/min", 3),
            units.significant(stage.drilling_time_min(), "min", 2),
        ]);
    }
    flow.heading("Speeds by depth");
    flow.table(
        &[("Depth", 0.28), ("Speed", 0.18), ("Feed rate", 0.2), ("Cutting speed", 0.2), ("Time", 0.14)],
        &rows,
    );
}

/// The design's errors and warnings, and then the signs of trouble that the operator can see.
fn things_to_watch(analysis: &Analysis, alerts: &[Alert]) -> Vec<(&'static str, String)> {
    let mut rows = Vec::new();
    let plan_in_use = analysis.ordered_speeds().ok().filter(|ordered| ordered.follows_plan);
    for alert in alerts {
        match alert.severity {
            // These two are about the design's own speed, which the operator then does not keep to.
            _ if plan_in_use.is_some() && ["spiralling_crossing", "lobes_grow"].contains(&alert.code) => {}
            // The machine's verdict has its own section above.
            _ if alert.code == MACHINE_LIMIT => {}
            Severity::Error => rows.push(("Do not drill", alert.message.clone())),
            Severity::Warning => rows.push(("Warning", alert.message.clone())),
            Severity::Info => {}
        }
    }
    if let Some(gain) = plan_in_use.and_then(|ordered| ordered.planned_lobe_gain)
        && gain.log10 >= WARNING_GAIN_LOG10
    {
        let text = format!(
            "At these speeds, {} lobes grow {}. Check the roundness.",
            gain.count,
            growth_text(gain.log10)
        );
        rows.push(("Warning", text));
    }
    if alerts.iter().any(|alert| alert.code == ESTIMATE_CODE) {
        let text = "The size is an estimate. Measure the first hole, and note the depth of each reading.";
        rows.push(("First hole", text.to_owned()));
    }
    if plan_in_use.is_some() {
        let text =
            "Keep to the speeds above. At others, the tube can vibrate and leave a spiral on the wall.";
        rows.push(("Speed", text.to_owned()));
    } else if let Some(text) = depths_to_watch(analysis) {
        rows.push(("Depths", text));
    }
    let text = "Stop if thrust, torque or oil pressure climbs. An edge may be worn, or chips may be jammed.";
    rows.push(("Loads", text.to_owned()));
    rows
}

/// Each crossing's depth with its lobe counts. `None` if there is none.
fn depths_to_watch(analysis: &Analysis) -> Option<String> {
    const MAX_DEPTHS: usize = 8;
    let crossings = analysis.crossings().ok().filter(|crossings| !crossings.is_empty())?;
    let mut places = Vec::new();
    for shared in crossings.chunk_by(Crossing::coincides_with) {
        let counts = join_with_or(shared.iter().map(|crossing| crossing.multiple));
        let word = if places.is_empty() { " lobes" } else { "" };
        places.push(format!("{} ({counts}{word})", analysis.units().fixed(shared[0].depth_mm, "mm", 0)));
    }
    if places.len() > MAX_DEPTHS {
        let more = places.len() - MAX_DEPTHS;
        places.truncate(MAX_DEPTHS);
        places.push(format!("{more} more"));
    }
    Some(format!(
        "Spiral marks would start near {}. If they do, ask for the speed plan in the designer's pages.",
        join_with_and(places)
    ))
}
