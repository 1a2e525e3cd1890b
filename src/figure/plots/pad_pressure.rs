//! The pressure on each pad's face, and the figures of its loaded patch against a parameter.

use std::sync::Arc;

use crate::analysis::Analysis;
use crate::design::{Design, Parameter, Units};
use crate::figure::{
    Axis, ColorRole, Face, FigureOptions, Mark, Note, Pen, Plot, Ramp, Raster, Series, Swatch,
};
use crate::model::Missing;
use crate::model::pressure::{LoadedPatch, PressureMap, Resolution};
use crate::model::wall::HARDNESS_RATIO;
use crate::study::plotted_range;

const TITLE: &str = "Pressure on the pads";
/// The colour scale ends at the wall's hardness, and starts this many times lower.
const SCALE_RATIO: f64 = 60.0;
/// The room between two faces, as a share of the widest.
const GAP_SHARE: f64 = 0.3;
/// The room for a line of text below and above the faces, as a share of the picture's size.
const TEXT_SHARE: f64 = 0.11;

/// The colours of pressure. They do not depend on the load, so they hold still during a drag.
pub fn pressure_scale(design: &Design, units: Units) -> Axis {
    let hardness_mpa = HARDNESS_RATIO * design.material.yield_mpa;
    let range = [hardness_mpa / SCALE_RATIO, hardness_mpa];
    Axis { logarithmic: true, ..Axis::new("Pressure", units.unit("MPa"), range) }
}

/// The faces side by side, as the wall sees them with the head pointing down.
///
/// Simplified, it leaves out the axis and the centres of pressure, which would crowd a small picture.
pub fn pad_pressure(analysis: &Analysis, options: &FigureOptions) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    let x = Axis::new("", units.unit("mm"), [0.0, 1.0]);
    let y_name = if options.is_simplified { "" } else { "Back from the front edge" };
    let y = Axis::new(y_name, units.unit("mm"), [0.0, 1.0]);
    let pressures = match analysis.best_pressures() {
        Ok(pressures) => pressures,
        Err(reason) => return Plot::new(TITLE, x, Axis::default()).without_result(reason),
    };

    let pads = &design.head.pads;
    let gap_mm = GAP_SHARE * pads.iter().map(|pad| pad.width_mm).fold(0.0, f64::max);
    let right_mm: f64 = pads.iter().map(|pad| gap_mm + pad.width_mm).sum();
    let longest_mm = pads.iter().map(|pad| pad.length_mm).fold(0.0, f64::max);
    let text_mm = TEXT_SHARE * longest_mm.max(right_mm / 2.0);
    let mut plot = Plot::new(
        TITLE,
        Axis { range: [0.0, right_mm], ..x },
        Axis { range: [-text_mm, longest_mm + text_mm], ..y },
    );

    let mut left_mm = gap_mm / 2.0;
    for (index, (pad, map)) in pads.iter().zip(&pressures.maps).enumerate() {
        let name = format!("Pad {}", index + 1);
        let middle_x = left_mm + pad.width_mm / 2.0;
        left_mm += pad.width_mm + gap_mm;
        let mut face = Face {
            name: name.clone(),
            color: ColorRole::Pad(index),
            middle_x,
            width: pad.width_mm,
            height: pad.length_mm,
            picture: None,
        };
        let mut note = |y: f64, text: String| plot.notes.push(Note { at: [middle_x, y], text });
        note(pad.length_mm + text_mm / 2.0, name.clone());
        note(-text_mm / 2.0, "front".to_owned());
        note(0.75 * pad.length_mm, "← leading".to_owned());

        let summary = match map {
            Ok(map) => {
                let patch = map.patch();
                face.picture =
                    Some((Arc::new(pressure_raster(map, pressure_scale(design, units))), map.grid.length_mm));
                plot.outline.extend(yielded_outline(map, middle_x));
                if !options.is_simplified {
                    let centre = [middle_x + patch.centre_across_mm, patch.centre_back_mm];
                    let text = format!("{name}, centre of pressure");
                    plot.marks.push(Mark::new(centre, ColorRole::Text, text));
                }
                patch_text(&patch, pressures.resolution, units)
            }
            Err(reason) => {
                note(pad.length_mm / 2.0, reason.to_string());
                reason.to_string()
            }
        };
        plot.add_legend(Swatch::Patch(face.color, 1.0), format!("{name}: {summary}"));
        plot.faces.push(face);
    }
    if !plot.marks.is_empty() {
        plot.add_legend(Swatch::Diamond(ColorRole::Text), "Centre");
    }
    plot.add_legend(Swatch::Patch(ColorRole::Highlight, 1.0), "Yielded");
    plot
}

/// The figures of a coarse map are off by some per cent, and say so.
fn patch_text(patch: &LoadedPatch, resolution: Resolution, units: Units) -> String {
    let (about, digits) = if resolution == Resolution::Coarse { ("≈ ", 2) } else { ("", 3) };
    format!(
        "{about}{} at {}",
        units.significant(patch.area_mm2, "mm²", digits),
        units.significant(patch.mean_mpa, "MPa", digits)
    )
}

pub fn pressure_raster(map: &PressureMap, scale: Axis) -> Raster {
    let cell =
        |pressure_mpa: &f64| if *pressure_mpa > 0.0 { Ok(*pressure_mpa) } else { Err(Missing::NoLoad) };
    let columns =
        map.pressure_mpa.chunks_exact(map.grid.rows).map(|column| column.iter().map(cell).collect());
    Raster { columns: columns.collect(), ramp: Ramp::Capped, scale }
}

/// The edges between yielded cells and others. A single yielded cell is too small to see by its colour.
fn yielded_outline(map: &PressureMap, middle_x: f64) -> Vec<[[f64; 2]; 2]> {
    let [width_mm, length_mm] = map.grid.cell_size_mm();
    let has_yielded = |at: [f64; 2]| map.at(at) >= map.cap_mpa;
    let mut edges = Vec::new();
    for [x, y] in map.grid.centres_mm().filter(|centre| has_yielded(*centre)) {
        let [left, right] = [-0.5, 0.5].map(|side| middle_x + x + side * width_mm);
        let [bottom, top] = [-0.5, 0.5].map(|side| y + side * length_mm);
        let sides = [
            ([x - width_mm, y], [[left, bottom], [left, top]]),
            ([x + width_mm, y], [[right, bottom], [right, top]]),
            ([x, y - length_mm], [[left, bottom], [right, bottom]]),
            ([x, y + length_mm], [[left, top], [right, top]]),
        ];
        for (neighbour, edge) in sides {
            if !has_yielded(neighbour) {
                edges.push(edge);
            }
        }
    }
    edges
}

pub fn loaded_area(analysis: &Analysis, options: &FigureOptions) -> Plot {
    patch_plot(analysis, options, ["Loaded area", "Area", "mm²"], |patch| patch.area_mm2)
}

pub fn mean_pressure(analysis: &Analysis, options: &FigureOptions) -> Plot {
    patch_plot(analysis, options, ["Mean pressure", "Pressure", "MPa"], |patch| patch.mean_mpa)
}

pub fn loaded_length(analysis: &Analysis, options: &FigureOptions) -> Plot {
    patch_plot(analysis, options, ["Loaded length", "Length", "mm"], |patch| patch.length_mm)
}

/// The design as far as those three plots depend on it. Feed and depth only move the marker of their own plots.
pub fn patch_plot_inputs(design: &Design, options: &FigureOptions) -> Design {
    let parameter = options.against.unwrap_or_else(Parameter::depth);
    if parameter == Parameter::depth() {
        return design.without_depth_and_text();
    }
    let mut design = design.clone();
    if parameter == Parameter::feed() {
        let [_, greatest] = plotted_range(&design, parameter).ends;
        parameter.set(&mut design, greatest);
    }
    design
}

fn patch_plot(
    analysis: &Analysis,
    options: &FigureOptions,
    [title, quantity, unit]: [&'static str; 3],
    read: fn(&LoadedPatch) -> f64,
) -> Plot {
    let design = analysis.design();
    let units = analysis.units();
    let parameter = options.against.unwrap_or_else(Parameter::depth);
    let range = options.range.unwrap_or_else(|| plotted_range(design, parameter));
    let y = Axis::new(quantity, units.unit(unit), [0.0, 1.0]);
    let Some(trace) = analysis.pressure_trace(parameter, range) else {
        return Plot::over_depth(analysis, title, y).without_result(Missing::Cancelled);
    };

    let mut plot = Plot::along(&trace, parameter.get(design), title, y, units);
    for pad in 0..design.head.pads.len() {
        let points = trace.curve(|pressures| pressures.patch(pad).ok().as_ref().map(read));
        let mut series = Series::new(format!("Pad {}", pad + 1), Pen::pad(pad), points);
        let first_answer = trace.samples.iter().find_map(|(_, pressures)| pressures.as_ref().ok());
        if series.heights().next().is_none()
            && let Some(Err(reason)) = first_answer.map(|pressures| pressures.patch(pad))
        {
            series.name += &format!(": {reason}");
        }
        plot.series.push(series);
    }
    plot.fit_y([0.0]);
    plot
}
