//! The hole as the dominant root would leave it. A root gives no size, so the depth is exaggerated.

use std::f64::consts::TAU;
use std::sync::Arc;

use num_complex::Complex64;

use super::head::{arc, polar};
use super::raster::{Ramp, Raster, pixel_centres};
use super::{Axis, Dash, Drawing, Figure, Ink, KeyEntry, Pen, Series, Shape, Swatch};
use crate::design::Design;
use crate::design::number::{evenly, significant};
use crate::model::lobing::{LEAST_GROWTH, percent_per_turn, wall_height};

/// The dominant count and its root, or why there is none.
pub type Dominant = Result<(u32, Complex64), &'static str>;

pub fn cross_section(dominant: Dominant) -> Drawing {
    const LOBE_HEIGHT: f64 = 0.09;
    let round = Pen::thin(Ink::Muted).dashed(Dash::Short);
    let mut shapes = Vec::new();
    let mut key = vec![KeyEntry::new(Swatch::Line(round), "Round")];
    match dominant {
        Ok((count, root)) => {
            let angles = evenly([0.0, 360.0], 361);
            let wall: Vec<_> = angles
                .iter()
                .map(|angle| {
                    polar(1.0 + LOBE_HEIGHT * wall_height(count, root, angle.to_radians(), 0.0), *angle)
                })
                .collect();
            let outside = angles.iter().map(|angle| polar(1.25, *angle)).collect();
            shapes.push(Shape::Area { sides: [wall.clone(), outside], ink: Ink::Workpiece, opacity: 0.5 });
            shapes.push(Shape::Line { points: wall, pen: Pen::bold(Ink::Lobes(count)) });
            let (verb, ink) =
                if root.re > LEAST_GROWTH { ("grow", Ink::Danger) } else { ("die out", Ink::Safe) };
            shapes.push(Shape::label([0.0, 0.14], format!("{count} lobes {verb}"), ink));
            shapes.push(Shape::label(
                [0.0, -0.14],
                format!("{} % a turn", significant(percent_per_turn(root.re).abs(), 2)),
                Ink::Muted,
            ));
            key.push(KeyEntry::new(Swatch::Line(Pen::bold(Ink::Lobes(count))), "Exaggerated"));
        }
        Err(reason) => shapes.push(Shape::label([0.0; 2], reason, Ink::Muted)),
    }
    shapes.push(Shape::Line { points: arc(1.0, [0.0, 360.0]), pen: round });
    let extent = [-1.3, 1.3];
    Drawing { shapes, key, key_room: 1, ..Drawing::new("Cross-section", extent, extent, true) }
}

/// The wall unrolled, over a length in which the pattern visibly turns or grows.
pub fn rifling(design: &Design, dominant: Dominant) -> Figure {
    let feed_mm = design.process.feed_mm_per_rev;
    let telling_mm = |(count, root): (u32, Complex64)| {
        feed_mm * (3.0 / (root.im - f64::from(count)).abs()).min(1.5 / (TAU * root.re.abs()))
    };
    let length_mm = dominant.map_or(f64::INFINITY, telling_mm).min(design.full_depth_mm());
    let x = Axis::new("Further along the hole", "mm", [0.0, length_mm]);
    let mut figure = Figure::new("Rifling, exaggerated", x, Axis::new("Around the wall", "°", [0.0, 360.0]));
    let (count, root) = match dominant {
        Ok(dominant) => dominant,
        Err(reason) => return figure.unanswered(reason),
    };
    let column = |along_mm: f64| {
        pixel_centres([0.0, TAU], 180)
            .map(|angle| Ok(wall_height(count, root, angle, along_mm / feed_mm)))
            .collect()
    };
    let highest = 1.2 * (TAU * root.re.max(0.0) * length_mm / feed_mm).exp();
    let columns = pixel_centres(figure.x.range, 160).map(column).collect();
    let scale = Axis::new("Relative depth", "", [-highest, highest]);
    figure.raster = Some(Arc::new(Raster { columns, ramp: Ramp::AboutZero, scale }));
    figure
}

/// The same wall with only a line along the bottom of each groove, to lay over another's.
pub fn grooves(design: &Design, dominant: Dominant) -> Figure {
    let mut figure = Figure { raster: None, ..rifling(design, dominant) };
    let Ok((count, root)) = dominant else { return figure };
    let pitch_deg = 360.0 / f64::from(count);
    let angle_deg = |groove: i32, along_mm: f64| {
        pitch_deg
            * (f64::from(groove) - (root.im - f64::from(count)) * along_mm / design.process.feed_mm_per_rev)
    };
    // Over the plotted length the pattern turns by three grooves at most.
    for groove in -3..=count as i32 + 3 {
        let points = evenly(figure.x.range, 20)
            .into_iter()
            .map(|along_mm| (along_mm, Some(angle_deg(groove, along_mm))));
        figure.series.push(Series::new("Groove", Pen::thin(Ink::Muted), points.collect()));
    }
    figure
}
