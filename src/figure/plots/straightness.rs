//! Whether the hole runs straight: the path of its centre, the tube's shape at rest, and the buckling load.

use crate::analysis::Analysis;
use crate::design::number::{evenly_spaced, exact, round_step, rounded};
use crate::design::{Design, Parameter};
use crate::figure::{
    Axis, Band, ColorRole, Dash, FigureOptions, Mark, Note, Pen, Plot, Series, ShadedSpan, Swatch,
};
use crate::model::tube::{BUCKLING_SAFETY_FACTOR, Buckling, Offset, Straightness};
use crate::study::plotted_values;

const DEPTH_SAMPLES: usize = 101;
const TUBE_SAMPLES: usize = 161;
/// The axis of the tube at rest takes in the wall, unless that would leave the tube's shape less than this share of it.
const MIN_SHAPE_SHARE: f64 = 0.08;
const WALL_OPACITY: f32 = 0.5;

/// The path of the hole's centre against depth.
pub fn hole_path(analysis: &Analysis, _: &FigureOptions) -> Plot {
    let design = analysis.design();
    let y = Axis::new("Off the axis", analysis.units().unit("µm"), [-1.0, 1.0]);
    let mut plot = Plot::over_depth(analysis, "Path of the hole's centre", y);
    let straightness = match analysis.hole_path() {
        Ok(straightness) => straightness,
        Err(reason) => return plot.without_result(reason),
    };

    let pens = [Pen::bold(ColorRole::Mode(1)).dashed(Dash::Long), Pen::bold(ColorRole::Mode(0))];
    for (direction, name) in ["To the side", "Upward"].into_iter().enumerate() {
        let offsets = straightness.path.iter().map(|centre| Some(centre[direction]));
        let points = straightness.depths_mm.iter().copied().zip(offsets).collect();
        plot.series.push(Series::new(name, pens[direction], points));
    }
    let (worst_mm, worst) = straightness.worst();
    if worst == Offset::zeros() {
        plot.y.range = [-10.0, 10.0];
        let text = "Nothing steers this hole off its axis".to_owned();
        plot.notes.push(Note { at: [plot.x.at_share(0.5), 5.0], text });
        return plot;
    }

    plot.fit_y(straightness.path.iter().flat_map(|centre| [centre.x, centre.y]).chain([0.0]));
    draw_slopes(&mut plot, analysis);
    let text = format!("Worst: {} off the axis", analysis.units().significant(worst.norm(), "µm", 3));
    plot.marks.push(Mark::new([worst_mm, worst[worst.iamax()]], ColorRole::Text, text));
    plot.add_legend(Swatch::Diamond(ColorRole::Text), "Worst");
    if let Some(from_mm) = straightness.touches_wall_mm(design) {
        let text = "the tube touches the wall";
        plot.shades.push(ShadedSpan::tinted([from_mm, plot.x.range[1]], ColorRole::Caution, text));
    }
    plot
}

/// Draws a fan of lines from the mouth of the hole, so that the drift can be read per length too.
fn draw_slopes(plot: &mut Plot, analysis: &Analysis) {
    let unit = analysis.units().unit("mm/m");
    let length_mm = plot.x.range[1];
    // A micrometre per millimetre is a millimetre per metre.
    let [min_slope, max_slope] = plot.y.range.map(|um| unit.to_display(um / length_mm));
    let step = round_step((max_slope - min_slope) / 6.0);
    for steps in (min_slope / step).ceil() as i32..=(max_slope / step).floor() as i32 {
        if steps == 0 {
            continue;
        }
        let slope = rounded(f64::from(steps) * step, 6);
        let points = vec![(0.0, Some(0.0)), (length_mm, Some(unit.to_metric(slope) * length_mm))];
        let tag = exact(slope.abs());
        plot.series.push(Series::guide(unit.appended_to(&exact(slope)), Pen::GUIDE, points, &tag));
    }
    plot.add_legend(Swatch::Line(Pen::GUIDE), format!("Drift in {}", unit.label));
}

/// The tube's centre line at the design's depth, in the plane in which it lies furthest off.
pub fn tube_at_rest(analysis: &Analysis, _: &FigureOptions) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    let x = Axis::new("From the spindle", units.unit("mm"), [0.0, design.tube.length_mm]);
    let mut plot =
        Plot::new("Tube at rest, exaggerated", x, Axis::new("Upward", units.unit("µm"), [-1.0, 1.0]));
    let places_mm = evenly_spaced(plot.x.range, TUBE_SAMPLES);
    let solved = analysis
        .hole_path()
        .and_then(|path| Ok((path, path.tube_shape(design.process.depth_mm, &places_mm)?)));
    let (straightness, shape) = match solved {
        Ok(solved) => solved,
        Err(reason) => return plot.without_result(reason),
    };

    let reach_um = |direction: usize| shape.iter().map(|offset| offset[direction].abs()).fold(0.0, f64::max);
    let direction = usize::from(reach_um(1) >= reach_um(0));
    plot.y.name = ["To the side", "Upward"][direction].to_owned();
    let points = places_mm.iter().zip(&shape).map(|(place_mm, offset)| (*place_mm, Some(offset[direction])));
    plot.series.push(Series::new("Tube", Pen::solid(ColorRole::Steel, 3.0), points.collect()));
    mark_supports(&mut plot, design);

    let clearance_um = 1e3 * design.clearance_mm();
    let centres = hole_centres(straightness, design, direction);
    let mut shown_um: Vec<f64> = shape.iter().map(|offset| offset[direction]).collect();
    shown_um.extend(centres.iter().map(|[_, centre_um]| centre_um));
    let is_wall_shown = reach_um(direction) == 0.0 || reach_um(direction) > MIN_SHAPE_SHARE * clearance_um;
    if is_wall_shown {
        shown_um
            .extend(centres.iter().flat_map(|[_, um]| [um - 1.1 * clearance_um, um + 1.1 * clearance_um]));
    }
    plot.fit_y(shown_um);

    let centre_pen = Pen::thin(ColorRole::Text).dashed(Dash::Short);
    let centre_line = centres.iter().map(|&[place_mm, centre_um]| (place_mm, Some(centre_um))).collect();
    plot.series.push(Series::guide("Hole's centre", centre_pen, centre_line, ""));
    plot.add_legend(Swatch::Line(centre_pen), "Hole's centre");
    let clearance = units.significant(design.clearance_mm(), "mm", 3);
    if is_wall_shown {
        draw_wall(&mut plot, &centres, clearance_um);
    }
    let wall = if is_wall_shown { "Wall".to_owned() } else { format!("Wall, {clearance} away") };
    plot.add_legend(Swatch::Patch(ColorRole::Workpiece, WALL_OPACITY), wall);
    plot
}

/// The hole's centre from its mouth to the head: the distance from the spindle, and the offset in one direction.
fn hole_centres(straightness: &Straightness, design: &Design, direction: usize) -> Vec<[f64; 2]> {
    let depth_mm = design.process.depth_mm;
    let mouth_mm = design.tube.length_mm - depth_mm;
    let centre =
        |into_hole_mm: f64| [mouth_mm + into_hole_mm, straightness.centre_at(into_hole_mm)[direction]];
    evenly_spaced([0.0, depth_mm], 41).into_iter().map(centre).collect()
}

/// The wall is drawn where the tube's centre would be as the tube touches it.
fn draw_wall(plot: &mut Plot, centres: &[[f64; 2]], clearance_um: f64) {
    let [bottom_um, top_um] = plot.y.range;
    let below = centres.iter().map(|&[place_mm, um]| [place_mm, bottom_um, um - clearance_um]).collect();
    let above = centres.iter().map(|&[place_mm, um]| [place_mm, um + clearance_um, top_um]).collect();
    for (name, edges) in [("Lower wall", below), ("Upper wall", above)] {
        plot.bands.push(Band::new(name, ColorRole::Workpiece, WALL_OPACITY, edges));
    }
    for (name, offset_um) in [("Lower wall", -clearance_um), ("Upper wall", clearance_um)] {
        let points = centres.iter().map(|&[place_mm, um]| (place_mm, Some(um + offset_um))).collect();
        plot.series.push(Series::guide(name, Pen::bold(ColorRole::Workpiece), points, ""));
    }
}

/// Marks each support on the tube, which must be the plot's first curve.
fn mark_supports(plot: &mut Plot, design: &Design) {
    let depth_mm = design.process.depth_mm;
    let machine = &design.machine;
    let rests_mm = machine.rests.iter().map(|rest| rest.position_at_mm(depth_mm)).collect();
    let dampers_mm = machine.dampers.iter().map(|damper| damper.position_mm).collect();
    let kinds: [(&str, ColorRole, Vec<f64>); 3] = [
        ("Seal", ColorRole::Accent, vec![design.seal_position_mm(depth_mm)]),
        ("Rest", ColorRole::Caution, rests_mm),
        ("Damper", ColorRole::Safe, dampers_mm),
    ];
    for (name, color, places_mm) in kinds {
        for (number, &place_mm) in (1..).zip(&places_mm) {
            if let Some(offset_um) = plot.series[0].at(place_mm) {
                let text = if places_mm.len() > 1 { format!("{name} {number}") } else { name.to_owned() };
                plot.marks.push(Mark::new([place_mm, offset_um], color, text));
            }
        }
        if !places_mm.is_empty() {
            plot.add_legend(Swatch::Diamond(color), name);
        }
    }
}

/// The buckling load of the whole tube against depth, beside the thrust.
pub fn buckling(analysis: &Analysis, _: &FigureOptions) -> Plot {
    let design = analysis.design();
    let y = Axis::new("Axial force", analysis.units().unit("kN"), [0.0, 1.0]);
    let mut plot = Plot::over_depth(analysis, "Buckling load", y);
    let thrust_kn = match analysis.statics() {
        Ok(statics) => 1e-3 * statics.tube_thrust_n(),
        Err(reason) => return plot.without_result(reason),
    };

    let buckling = Buckling::new(design);
    let depths_mm = plotted_values(design, Parameter::depth(), DEPTH_SAMPLES);
    let loads = depths_mm.into_iter().map(|depth_mm| (depth_mm, Some(1e-3 * buckling.load_n(depth_mm))));
    let limit_kn = BUCKLING_SAFETY_FACTOR * thrust_kn;
    let limit_pen = Pen::thin(ColorRole::Caution).dashed(Dash::Short);
    plot.series = vec![
        Series::new("Buckling load", Pen::bold(ColorRole::Mode(0)), loads.collect()),
        Series::new("Thrust", Pen::bold(ColorRole::Danger).dashed(Dash::Long), plot.level(thrust_kn)),
        Series::guide("Twice the thrust", limit_pen, plot.level(limit_kn), ""),
    ];
    plot.add_legend(Swatch::Line(limit_pen), "Twice the thrust");
    plot.y.range = [0.0, 1.07 * plot.series[0].heights().fold(limit_kn, f64::max)];
    plot
}
