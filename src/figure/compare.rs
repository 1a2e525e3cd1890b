//! One design against another: overlays, what differs, and the optimiser's trade-off.

use super::plot::Mark;
use super::tables::{Table, headings, labelled};
use super::{Axis, Dash, Drawing, Figure, Ink, KeyEntry, Pen, Series, Shape, Swatch};
use crate::design::number::{significant, stated};
use crate::design::{Design, Parameter, Unit, excerpt};
use crate::model::Solver;
use crate::study::{Goal, Objective, Output};

const BASELINE: Pen = Pen { ink: Ink::Muted, width_pt: 2.0, dash: Dash::Dotted };

/// Adds the same plot of the baseline in dots, if it has the same axes.
pub fn overlay_plot(figure: &mut Figure, baseline: &Figure) {
    if (figure.x.label(), figure.y.label()) != (baseline.x.label(), baseline.y.label()) {
        return;
    }
    let dotted = |name: &str, ink, points| {
        Series::guide(format!("{name}, baseline"), Pen { ink, ..BASELINE }, points, "")
    };
    let results = baseline.series.iter().filter(|series| !series.is_guide);
    let mut curves: Vec<Series> =
        results.map(|series| dotted(&series.name, series.pen.ink, series.points.clone())).collect();
    // On the speed map the bands are the results.
    for band in baseline.bands.iter().filter(|_| figure.y.parameter.is_some()) {
        curves.extend([1, 2].map(|side| {
            dotted(&band.name, band.ink, band.edges.iter().map(|edge| (edge[0], Some(edge[side]))).collect())
        }));
    }
    let marks = baseline.marks.iter().filter(|mark| curves.is_empty() && !mark.text.is_empty());
    let marks: Vec<Mark> =
        marks.map(|mark| Mark::new(mark.at, Ink::Steel, format!("Baseline: {}", mark.text))).collect();
    figure.more_key.extend(curves.first().map(|_| KeyEntry::new(Swatch::Line(BASELINE), "Baseline")));
    figure.more_key.extend(marks.first().map(|_| KeyEntry::new(Swatch::Diamond(Ink::Steel), "Baseline")));
    figure.marks.splice(0..0, marks);
    // The axis widens for the baseline, but not so far that the design's own curves go flat.
    let [low, high] = figure.y.range;
    if figure.raster.is_none() && figure.y.parameter.is_none() {
        figure.y.range = [
            baseline.y.range[0].clamp(low - (high - low), low),
            baseline.y.range[1].clamp(high, high + (high - low)),
        ];
    }
    figure.series.extend(curves);
}

/// Outlines the baseline's solid parts and bold lines. `scale` is its unit over the drawing's.
pub fn overlay_drawing(drawing: &mut Drawing, baseline: &Drawing, scale: f64) {
    let outline = |shape: &Shape| match shape {
        Shape::Area { sides: [near, far], opacity: 1.0, .. } => {
            Some(near.iter().chain(far.iter().rev()).chain(near.first()).copied().collect())
        }
        Shape::Line { points, pen } if pen.width_pt > 1.0 && points.len() > 2 => Some(points.clone()),
        _ => None,
    };
    let pen = Pen { ink: Ink::Text, width_pt: 1.6, ..BASELINE };
    let scaled = |points: Vec<[f64; 2]>| Shape::Line {
        points: points.into_iter().map(|at| at.map(|part| scale * part)).collect(),
        pen,
    };
    drawing.shapes.extend(baseline.shapes.iter().filter_map(outline).map(scaled));
    drawing.key.push(KeyEntry::new(Swatch::Line(pen), "Baseline"));
    drawing.key_room += 1;
    if !drawing.to_scale {
        drawing.x_range =
            [drawing.x_range[0].min(baseline.x_range[0]), drawing.x_range[1].max(baseline.x_range[1])];
    }
}

fn row(
    title: String,
    unit: &'static str,
    [before, after]: [Option<f64>; 2],
    show: impl Fn(f64) -> String,
) -> Option<Vec<String>> {
    let change = before.zip(after).map_or_else(String::new, |(before, after)| {
        format!(
            "{}{}",
            if after > before { "+" } else { "" },
            significant(Unit::of(unit).shown(after - before), 3)
        )
    });
    let [before, after] = [before, after].map(|value| value.map_or_else(|| "–".to_owned(), &show));
    (before != after).then(|| vec![labelled(title, unit), before, after, change])
}

/// The values that differ. `columns` name the value, the two designs and the change.
pub fn input_differences(
    title: &'static str,
    columns: &'static [&'static str; 4],
    designs: [&Design; 2],
) -> Table {
    let mut parameters: Vec<Parameter> =
        Parameter::values(designs[1]).map(|(parameter, _)| parameter).collect();
    parameters.extend(
        Parameter::values(designs[0])
            .map(|(parameter, _)| parameter)
            .filter(|parameter| parameter.get(designs[1]).is_none()),
    );
    let numbers = parameters.into_iter().filter_map(|parameter| {
        row(parameter.title(), parameter.spec.unit, designs.map(|design| parameter.get(design)), |value| {
            parameter.text(value)
        })
    });
    let [before, after] = designs.map(Design::choices);
    let choices = before.into_iter().zip(after).filter(|(before, after)| before != after);
    let choices = choices.map(|((name, before), (_, after))| {
        vec![name.to_owned(), excerpt(&before), excerpt(&after), String::new()]
    });
    let rows: Vec<Vec<String>> = choices.chain(numbers).collect();
    Table {
        title,
        columns: headings(*columns),
        remark: if rows.is_empty() { "No value differs.".to_owned() } else { String::new() },
        rows,
    }
}

/// The results that differ, each design at its own depth.
pub fn result_differences(
    title: &'static str,
    columns: &'static [&'static str; 4],
    designs: [&Design; 2],
) -> Table {
    let mut solvers = [Solver::default(), Solver::default()];
    let more_pads =
        if designs[0].head.pads.len() > designs[1].head.pads.len() { designs[0] } else { designs[1] };
    let rows: Vec<Vec<String>> = Output::all(more_pads)
        .filter_map(|output| {
            let values = [0, 1].map(|side| output.solve(designs[side], &mut solvers[side]).ok());
            row(output.title(), output.unit(), values, |value| {
                significant(
                    Unit::of(output.unit()).shown(value),
                    if output == Output::DIAMETER { 6 } else { 4 },
                )
            })
        })
        .collect();
    let [before, after] = designs.map(|design| stated(design.process.depth_mm, "mm"));
    let depth = if before == after {
        format!("At {after} depth.")
    } else {
        format!("At {before} and at {after} depth.")
    };
    Table {
        title,
        columns: headings(*columns),
        remark: if rows.is_empty() { format!("{depth} No result differs.") } else { depth },
        rows,
    }
}

/// What the optimiser changed, and the results of that at full depth.
pub fn before_and_after(before: &Design, after: &Design) -> Table {
    const COLUMNS: &[&str; 4] = &["", "Before", "After", "Change"];
    let mut table = input_differences("Before and after", COLUMNS, [before, after]);
    let [before, after] = [before, after].map(Design::at_full_depth);
    let results = result_differences(table.title, COLUMNS, [&before, &after]);
    table.rows.extend(results.rows);
    Table { remark: results.remark, ..table }
}

/// `front` is margin and least oversize.
pub fn trade_off_plot(design: &Design, goal: &Goal, front: &[[f64; 2]]) -> Figure {
    let x = Axis::new(
        "Least support margin",
        "°",
        [0.0, front.last().map_or(0.0, |[margin, _]| *margin).max(goal.least_margin_deg) + 2.5],
    );
    let mut figure = Figure::new("Oversize against margin", x, Axis::new("At full depth", "µm", [0.0, 1.0]));
    if front.is_empty() {
        return figure.unanswered("no design within the bounds works");
    }
    figure.series = vec![Series::new(
        "Least oversize",
        Pen::bold(Ink::Text),
        front.iter().map(|[x, y]| (*x, Some(*y))).collect(),
    )];
    let unconstrained = Goal {
        least_margin_deg: 0.0,
        most_load_n: None,
        forbids_lobes: false,
        objective: Objective::LeastOversize,
        ..goal.clone()
    };
    let own = unconstrained.judge(design, &mut Solver::default(), &[]).ok();
    figure.marks = own
        .iter()
        .map(|own| Mark::new([own.margin_deg, own.oversize_um], Ink::Danger, "This design"))
        .collect();
    figure.more_key = vec![KeyEntry::new(Swatch::Diamond(Ink::Danger), "This design")];
    figure.cursor = Some(goal.least_margin_deg);
    figure.fit_y(own.map(|own| own.oversize_um));
    figure
}
