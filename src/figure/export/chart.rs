//! A figure in SVG.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::ExportError;
use super::canvas::{Area, Canvas, TextStyle, hex};
use super::render::raster_png;
use crate::design::excerpt;
use crate::figure::{Axis, ColorRole, Pen, Plot, Point, Raster, spread};

const PAGE: [f64; 2] = [640.0, 420.0];
const MUTED: TextStyle = TextStyle { color: ColorRole::Muted, ..TextStyle::LABEL };

/// A whole file of one plot.
pub fn page(plot: &Plot, design_name: &str) -> Result<String, ExportError> {
    let (mut canvas, area) = (Canvas::default(), Area::new([14.0, PAGE[0] - 14.0], [12.0, PAGE[1] - 10.0]));
    let name = MUTED.fitted(&excerpt(design_name), area.width() - TextStyle::TITLE.width(&plot.title) - 16.0);
    canvas.text([area.right, area.top + 8.0], &name, TextStyle { anchor: 1.0, ..MUTED });
    draw(&mut canvas, area, plot)?;
    Ok(canvas.finish(PAGE))
}

pub fn draw(canvas: &mut Canvas, area: Area, plot: &Plot) -> Result<(), ExportError> {
    canvas.text([area.left, area.top + 8.0], &plot.title, TextStyle::TITLE);
    let top = canvas.legend(Area { top: area.top + 20.0, ..area }, &plot.legend()) + 4.0;
    let gutter = if plot.raster.is_some() {
        84.0
    } else if plot.has_tags() {
        34.0
    } else {
        12.0
    };
    let margin = if plot.y.name.is_empty() { 8.0 } else { 58.0 };
    let chart = Chart {
        plot,
        frame: Area::new([area.left + margin, area.right - gutter], [top, area.bottom - 36.0]),
    };
    chart.axes(canvas, area);
    if let Some(raster) = &plot.raster {
        chart.picture(canvas, raster, area.right)?;
    }
    canvas.clipped(chart.frame, |canvas| chart.contents(canvas));
    canvas.line(&chart.frame.corners(), Pen { width_pt: 0.8, ..Pen::thin(ColorRole::Muted) });
    chart.markers(canvas);
    Ok(())
}

struct Chart<'a> {
    plot: &'a Plot,
    frame: Area,
}

impl Chart<'_> {
    fn place(&self, [x, y]: Point) -> Point {
        self.frame.at([self.plot.x.share_of(x), self.plot.y.share_of(y)].map(|share| share.clamp(-3.0, 4.0)))
    }

    fn holds(&self, [x, y]: Point) -> bool {
        self.plot.x.contains(x) && self.plot.y.contains(y)
    }

    fn ticks(axis: &Axis, length_pt: f64, apart_pt: f64) -> Vec<(f64, String)> {
        let ticks = axis.ticks((length_pt / apart_pt) as usize);
        ticks.iter().map(|tick| (axis.share_of(*tick), axis.tick_text(*tick, &ticks))).collect()
    }

    fn axes(&self, canvas: &mut Canvas, area: Area) {
        let (frame, grid) = (self.frame, Pen { width_pt: 0.6, ..Pen::thin(ColorRole::Grid) });
        for (share, text) in Self::ticks(&self.plot.x, frame.width(), 44.0) {
            let [x, y] = frame.at([share, 0.0]);
            canvas.line(&[[x, frame.top], [x, y + 3.0]], grid);
            canvas.text([x, y + 11.0], &text, TextStyle::CENTRED);
        }
        for (share, text) in Self::ticks(&self.plot.y, frame.height(), 30.0) {
            let [x, y] = frame.at([0.0, share]);
            canvas.line(&[[x - 3.0, y], [frame.right, y]], grid);
            canvas.text([x - 5.0, y], &text, TextStyle { anchor: 1.0, ..TextStyle::LABEL });
        }
        let [x, y] = frame.at([0.5; 2]);
        canvas.text([x, area.bottom - 7.0], &self.plot.x.label(), TextStyle::CENTRED);
        canvas.text(
            [area.left + 6.0, y],
            &self.plot.y.label(),
            TextStyle { is_upright: true, ..TextStyle::CENTRED },
        );
    }

    fn picture(&self, canvas: &mut Canvas, raster: &Raster, right: f64) -> Result<(), ExportError> {
        const SLICES: u32 = 64;
        let (frame, data) = (self.frame, BASE64_STANDARD.encode(raster_png(raster)?));
        canvas.fill(&frame.corners(), ColorRole::Paper, 1.0);
        canvas.hatch(frame);
        canvas.element(format_args!(
            "<image x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,{data}\"/>",
            frame.left, frame.top, frame.width(), frame.height()
        ));
        let stop = |slice: u32| {
            let share = f64::from(slice) / f64::from(SLICES);
            format!("<stop offset=\"{share}\" stop-color=\"{}\"/>", hex(raster.ramp.rgb(share)))
        };
        let (stops, left): (String, f64) = ((0..=SLICES).map(stop).collect(), frame.right + 10.0);
        canvas.element(format_args!(
            "<linearGradient id=\"bar\" x2=\"0\" y1=\"1\" y2=\"0\">{stops}</linearGradient><rect x=\"{left}\" y=\"{}\" width=\"12\" height=\"{}\" fill=\"url(#bar)\"/>",
            frame.top, frame.height()
        ));
        for (share, text) in Self::ticks(&raster.scale, frame.height(), 30.0) {
            canvas.text([left + 16.0, frame.at([1.0, share])[1]], &text, TextStyle::LABEL);
        }
        canvas.text(
            [right - 5.0, frame.at([0.5; 2])[1]],
            &raster.scale.label(),
            TextStyle { is_upright: true, ..TextStyle::CENTRED },
        );
        Ok(())
    }

    fn contents(&self, canvas: &mut Canvas) {
        let (plot, frame) = (self.plot, self.frame);
        for band in &plot.bands {
            let side = |side: usize| band.edges.iter().map(move |edge| self.place([edge[0], edge[side]]));
            canvas.fill(&side(1).chain(side(2).rev()).collect::<Vec<_>>(), band.color, band.opacity);
        }
        for segment in &plot.contours {
            canvas.line(
                &segment.map(|at| self.place(at)),
                Pen {
                    width_pt: 0.8,
                    ..Pen::thin(if plot.has_pale_middle() { ColorRole::Text } else { ColorRole::Paper })
                },
            );
        }
        for series in plot.series.iter().rev() {
            series.runs().for_each(|run| {
                canvas.line(&run.into_iter().map(|at| self.place(at)).collect::<Vec<_>>(), series.pen)
            });
        }
        for shade in &plot.shades {
            let area = Area::new(
                shade.span.map(|x| self.place([x, 0.0])[0].clamp(frame.left, frame.right)),
                [frame.top, frame.bottom],
            );
            if shade.gap.is_none() {
                canvas.fill(&area.corners(), shade.color, 0.08);
            } else if area.width() > 0.0 {
                canvas.fill(&area.corners(), ColorRole::Paper, 0.75);
                canvas.hatch(area);
                if area.width() > 14.0 {
                    canvas.plate(
                        area.at([0.5; 2]),
                        &shade.text,
                        TextStyle::LABEL.width(&shade.text) + 8.0 > area.width(),
                    );
                }
            }
        }
        let mut taken: Vec<(Point, f64)> = Vec::new();
        for note in plot.all_notes() {
            let ([x, y], half) = (self.place(note.at), TextStyle::LABEL.width(&note.text) / 2.0 + 3.0);
            let at = [
                x.min(frame.right - half).max(frame.left + half),
                y.min(frame.bottom - 8.0).max(frame.top + 8.0),
            ];
            if taken.iter().all(|(other, width)| {
                (other[0] - at[0]).abs() > width + half || (other[1] - at[1]).abs() > 13.0
            }) {
                canvas.plate(at, &note.text, false);
                taken.push((at, half));
            }
        }
    }

    fn markers(&self, canvas: &mut Canvas) {
        let (plot, frame) = (self.plot, self.frame);
        if let Some([x, _]) = plot.cursor.filter(|x| plot.x.contains(*x)).map(|x| self.place([x, 0.0])) {
            canvas.line(&[[x, frame.top], [x, frame.bottom]], Pen::thin(plot.cursor_color()));
        }
        for (series, at) in plot.markers().filter(|(_, at)| self.holds(*at)) {
            canvas.dot(self.place(at), 4.5, ColorRole::Paper);
            canvas.dot(self.place(at), 3.2, series.pen.color);
        }
        for mark in plot.marks.iter().filter(|mark| self.holds(mark.at)) {
            if mark.text.is_empty() {
                canvas.dot(self.place(mark.at), 1.5, mark.color);
            } else {
                canvas.diamond(self.place(mark.at), mark.color);
            }
        }
        let tags = plot.tags().into_iter().filter(|(y, ..)| plot.y.contains(*y));
        for (y, (text, color)) in spread(
            tags.map(|(y, text, color)| (self.place([0.0, y])[1], (text, color))).collect(),
            [frame.top, frame.bottom],
        ) {
            canvas.text([frame.right + 5.0, y], text, TextStyle { color, ..TextStyle::LABEL });
        }
    }
}
