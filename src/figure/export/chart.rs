//! A figure in SVG.

use base64::prelude::{BASE64_STANDARD, Engine};

use super::ExportError;
use super::canvas::{Area, Canvas, Type, hex};
use super::render::raster_png;
use crate::design::excerpt;
use crate::figure::drawing::Point;
use crate::figure::{Axis, Figure, Ink, Pen, Raster, spread};

const PAGE: [f64; 2] = [640.0, 420.0];
const MUTED: Type = Type { ink: Ink::Muted, ..Type::LABEL };

/// A whole file of one plot.
pub fn page(figure: &Figure, design_name: &str) -> Result<String, ExportError> {
    let (mut canvas, area) = (Canvas::default(), Area::new([14.0, PAGE[0] - 14.0], [12.0, PAGE[1] - 10.0]));
    let name = MUTED.fitted(&excerpt(design_name), area.width() - Type::TITLE.width(&figure.title) - 16.0);
    canvas.text([area.right, area.top + 8.0], &name, Type { anchor: 1.0, ..MUTED });
    draw(&mut canvas, area, figure)?;
    Ok(canvas.finish(PAGE))
}

pub fn draw(canvas: &mut Canvas, area: Area, figure: &Figure) -> Result<(), ExportError> {
    canvas.text([area.left, area.top + 8.0], &figure.title, Type::TITLE);
    let top = canvas.key(Area { top: area.top + 20.0, ..area }, &figure.key()) + 4.0;
    let gutter = if figure.raster.is_some() {
        84.0
    } else if figure.has_tags() {
        34.0
    } else {
        12.0
    };
    let margin = if figure.y.name.is_empty() { 8.0 } else { 58.0 };
    let chart = Chart {
        figure,
        frame: Area::new([area.left + margin, area.right - gutter], [top, area.bottom - 36.0]),
    };
    chart.axes(canvas, area);
    if let Some(raster) = &figure.raster {
        chart.picture(canvas, raster, area.right)?;
    }
    canvas.clipped(chart.frame, |canvas| chart.contents(canvas));
    canvas.line(&chart.frame.corners(), Pen { width_pt: 0.8, ..Pen::thin(Ink::Muted) });
    chart.markers(canvas);
    Ok(())
}

struct Chart<'a> {
    figure: &'a Figure,
    frame: Area,
}

impl Chart<'_> {
    fn place(&self, [x, y]: Point) -> Point {
        self.frame
            .at([self.figure.x.share_of(x), self.figure.y.share_of(y)].map(|share| share.clamp(-3.0, 4.0)))
    }

    fn holds(&self, [x, y]: Point) -> bool {
        self.figure.x.contains(x) && self.figure.y.contains(y)
    }

    fn ticks(axis: &Axis, length_pt: f64, apart_pt: f64) -> Vec<(f64, String)> {
        let ticks = axis.ticks((length_pt / apart_pt) as usize);
        ticks.iter().map(|tick| (axis.share_of(*tick), axis.tick_text(*tick, &ticks))).collect()
    }

    fn axes(&self, canvas: &mut Canvas, area: Area) {
        let (frame, grid) = (self.frame, Pen { width_pt: 0.6, ..Pen::thin(Ink::Grid) });
        for (share, text) in Self::ticks(&self.figure.x, frame.width(), 44.0) {
            let [x, y] = frame.at([share, 0.0]);
            canvas.line(&[[x, frame.top], [x, y + 3.0]], grid);
            canvas.text([x, y + 11.0], &text, Type::CENTRED);
        }
        for (share, text) in Self::ticks(&self.figure.y, frame.height(), 30.0) {
            let [x, y] = frame.at([0.0, share]);
            canvas.line(&[[x - 3.0, y], [frame.right, y]], grid);
            canvas.text([x - 5.0, y], &text, Type { anchor: 1.0, ..Type::LABEL });
        }
        let [x, y] = frame.at([0.5; 2]);
        canvas.text([x, area.bottom - 7.0], &self.figure.x.label(), Type::CENTRED);
        canvas.text([area.left + 6.0, y], &self.figure.y.label(), Type { is_upright: true, ..Type::CENTRED });
    }

    fn picture(&self, canvas: &mut Canvas, raster: &Raster, right: f64) -> Result<(), ExportError> {
        const SLICES: u32 = 64;
        let (frame, data) = (self.frame, BASE64_STANDARD.encode(raster_png(raster)?));
        canvas.fill(&frame.corners(), Ink::Paper, 1.0);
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
            canvas.text([left + 16.0, frame.at([1.0, share])[1]], &text, Type::LABEL);
        }
        canvas.text(
            [right - 5.0, frame.at([0.5; 2])[1]],
            &raster.scale.label(),
            Type { is_upright: true, ..Type::CENTRED },
        );
        Ok(())
    }

    fn contents(&self, canvas: &mut Canvas) {
        let (figure, frame) = (self.figure, self.frame);
        for band in &figure.bands {
            let side = |side: usize| band.edges.iter().map(move |edge| self.place([edge[0], edge[side]]));
            canvas.fill(&side(1).chain(side(2).rev()).collect::<Vec<_>>(), band.ink, band.opacity);
        }
        for segment in &figure.contours {
            canvas.line(
                &segment.map(|at| self.place(at)),
                Pen {
                    width_pt: 0.8,
                    ..Pen::thin(if figure.has_pale_middle() { Ink::Text } else { Ink::Paper })
                },
            );
        }
        for series in figure.series.iter().rev() {
            series.runs().for_each(|run| {
                canvas.line(&run.into_iter().map(|at| self.place(at)).collect::<Vec<_>>(), series.pen)
            });
        }
        for shade in &figure.shades {
            let area = Area::new(
                shade.span.map(|x| self.place([x, 0.0])[0].clamp(frame.left, frame.right)),
                [frame.top, frame.bottom],
            );
            if !shade.is_gap {
                canvas.fill(&area.corners(), shade.ink, 0.08);
            } else if area.width() > 0.0 {
                canvas.fill(&area.corners(), Ink::Paper, 0.75);
                canvas.hatch(area);
                if area.width() > 14.0 {
                    canvas.plate(
                        area.at([0.5; 2]),
                        &shade.text,
                        Type::LABEL.width(&shade.text) + 8.0 > area.width(),
                    );
                }
            }
        }
        let mut taken: Vec<(Point, f64)> = Vec::new();
        for note in figure.all_notes() {
            let ([x, y], half) = (self.place(note.at), Type::LABEL.width(&note.text) / 2.0 + 3.0);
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
        let (figure, frame) = (self.figure, self.frame);
        if let Some([x, _]) = figure.cursor.filter(|x| figure.x.contains(*x)).map(|x| self.place([x, 0.0])) {
            canvas.line(&[[x, frame.top], [x, frame.bottom]], Pen::thin(figure.cursor_ink()));
        }
        for (series, at) in figure.markers().filter(|(_, at)| self.holds(*at)) {
            canvas.dot(self.place(at), 4.5, Ink::Paper);
            canvas.dot(self.place(at), 3.2, series.pen.ink);
        }
        for mark in figure.marks.iter().filter(|mark| self.holds(mark.at)) {
            if mark.text.is_empty() {
                canvas.dot(self.place(mark.at), 1.5, mark.ink);
            } else {
                canvas.diamond(self.place(mark.at), mark.ink);
            }
        }
        let tags = figure.tags().into_iter().filter(|(y, ..)| figure.y.contains(*y));
        for (y, (text, ink)) in spread(
            tags.map(|(y, text, ink)| (self.place([0.0, y])[1], (text, ink))).collect(),
            [frame.top, frame.bottom],
        ) {
            canvas.text([frame.right + 5.0, y], text, Type { ink, ..Type::LABEL });
        }
    }
}
