//! A plot in SVG.

use super::ExportError;
use super::canvas::{Anchor, Area, Canvas, TextStyle, hex};
use super::render::pixels_png;
use crate::figure::{Axis, ColorRole, Face, Pen, Plot, Point, Raster, spread, widen_to_scale};

const PAGE: [f64; 2] = [640.0, 420.0];
/// The size of each plot on a page that has several.
const PANEL: [f64; 2] = [440.0, 300.0];
/// The room that a tick's text needs along a horizontal axis.
const X_TICK_SPACING_PT: f64 = 44.0;
/// The room that a tick's text needs along a vertical axis.
const Y_TICK_SPACING_PT: f64 = 30.0;

/// A whole SVG file of one plot and its panels, with the design's name in its top right corner.
pub fn page(plot: &Plot, design_name: &str) -> Result<String, ExportError> {
    let mut canvas = Canvas::default();
    let count = plot.with_panels().count();
    let columns = count.min(2);
    let [width, height] = if count == 1 { PAGE } else { PANEL };
    for (index, panel) in plot.with_panels().enumerate() {
        let left = width * (index % columns) as f64;
        let top = height * (index / columns) as f64;
        let area = Area::new([left + 14.0, left + width - 14.0], [top + 12.0, top + height - 10.0]);
        if index == columns - 1 {
            canvas.design_name(area, &panel.title, design_name);
        }
        draw(&mut canvas, area, panel)?;
    }
    Ok(canvas.finish([width * columns as f64, height * count.div_ceil(columns) as f64]))
}

/// Fills `area` with a plot, its title and its legend.
pub fn draw(canvas: &mut Canvas, area: Area, plot: &Plot) -> Result<(), ExportError> {
    let mut plot = if plot.is_polar { plot.wound(&plot.y) } else { plot.clone() };
    let top = canvas.title_and_legend(area, &plot.title, &plot.legend()) + 4.0;

    let left_margin = if plot.y.name.is_empty() { 8.0 } else { 58.0 };
    let right_margin = if plot.color_bar().is_some() {
        84.0
    } else if plot.has_tags() {
        34.0
    } else {
        12.0
    };
    let frame = Area::new([area.left + left_margin, area.right - right_margin], [top, area.bottom - 36.0]);
    if plot.is_to_scale() {
        widen_to_scale([&mut plot.x, &mut plot.y], [frame.width(), frame.height()]);
    }
    let chart = Chart { plot: &plot, frame };

    chart.draw_axes(canvas, area);
    if let Some(raster) = &plot.raster {
        // The hatching under the picture shows through the cells that have no value.
        canvas.fill(&frame.corners(), ColorRole::Paper, 1.0);
        canvas.hatch(frame);
        canvas.image(frame, &pixels_png(raster.pixels(), raster.size())?);
    }
    for face in &plot.faces {
        chart.draw_face(canvas, face)?;
    }
    if let Some(raster) = plot.color_bar() {
        chart.draw_color_bar(canvas, raster, area.right);
    }
    canvas.clipped(frame, |canvas| {
        chart.draw_bands(canvas);
        chart.draw_lines(canvas);
        chart.draw_shades(canvas);
        chart.draw_notes(canvas);
    });
    canvas.line(&frame.corners(), Pen::solid(ColorRole::Muted, 0.8));
    chart.draw_markers(canvas);
    chart.draw_tags(canvas);
    Ok(())
}

/// Each tick's share of the axis's length, and its text.
fn labelled_ticks(axis: &Axis, length_pt: f64, spacing_pt: f64) -> Vec<(f64, String)> {
    let ticks = axis.ticks((length_pt / spacing_pt) as usize);
    ticks.iter().map(|tick| (axis.share_of(*tick), axis.tick_text(*tick, &ticks))).collect()
}

struct Chart<'a> {
    plot: &'a Plot,
    /// The rectangle between the axes.
    frame: Area,
}

impl Chart<'_> {
    /// Where a point of the plot lies on the page. One that is far outside is moved to within three frames of it.
    fn page_point(&self, [x, y]: Point) -> Point {
        let shares = [self.plot.x.share_of(x), self.plot.y.share_of(y)];
        self.frame.at(shares.map(|share| share.clamp(-3.0, 4.0)))
    }

    fn contains(&self, [x, y]: Point) -> bool {
        self.plot.x.contains(x) && self.plot.y.contains(y)
    }

    fn draw_axes(&self, canvas: &mut Canvas, area: Area) {
        let frame = self.frame;
        let grid = Pen::solid(ColorRole::Grid, 0.6);
        for (share, text) in labelled_ticks(&self.plot.x, frame.width(), X_TICK_SPACING_PT) {
            let [x, y] = frame.at([share, 0.0]);
            canvas.line(&[[x, frame.top], [x, y + 3.0]], grid);
            canvas.text([x, y + 11.0], &text, TextStyle::CENTRED);
        }
        for (share, text) in labelled_ticks(&self.plot.y, frame.height(), Y_TICK_SPACING_PT) {
            let [x, y] = frame.at([0.0, share]);
            canvas.line(&[[x - 3.0, y], [frame.right, y]], grid);
            canvas.text([x - 5.0, y], &text, TextStyle { anchor: Anchor::End, ..TextStyle::LABEL });
        }

        let [x, y] = frame.centre();
        canvas.text([x, area.bottom - 7.0], &self.plot.x.label(), TextStyle::CENTRED);
        canvas.text([area.left + 6.0, y], &self.plot.y.label(), TextStyle::VERTICAL);
    }

    fn draw_face(&self, canvas: &mut Canvas, face: &Face) -> Result<(), ExportError> {
        let up_to = |y: f64| {
            let [left, top] = self.page_point([face.x_range()[0], y]);
            let [right, bottom] = self.page_point([face.x_range()[1], 0.0]);
            Area::new([left, right], [top, bottom])
        };
        let outline = up_to(face.height).corners();
        canvas.fill(&outline, ColorRole::Paper, 1.0);
        canvas.fill(&outline, face.color, Face::FILL_OPACITY);
        canvas.line(&outline, Pen::bold(face.color));
        if let Some((raster, top)) = &face.picture {
            canvas.image(up_to(*top), &pixels_png(raster.pixels(), raster.size())?);
        }
        Ok(())
    }

    /// Draws the bar between the frame and `right`.
    fn draw_color_bar(&self, canvas: &mut Canvas, raster: &Raster, right: f64) {
        const SLICES: u32 = 64;

        let frame = self.frame;
        let left = frame.right + 10.0;
        let mut stops = String::new();
        for slice in 0..=SLICES {
            let share = f64::from(slice) / f64::from(SLICES);
            stops += &format!("<stop offset=\"{share}\" stop-color=\"{}\"/>", hex(raster.ramp.rgb(share)));
        }
        canvas.element(format_args!(
            "<linearGradient id=\"bar\" x2=\"0\" y1=\"1\" y2=\"0\">{stops}</linearGradient>\
             <rect x=\"{left}\" y=\"{}\" width=\"12\" height=\"{}\" fill=\"url(#bar)\"/>",
            frame.top,
            frame.height()
        ));

        for (share, text) in labelled_ticks(&raster.scale, frame.height(), Y_TICK_SPACING_PT) {
            canvas.text([left + 16.0, frame.at([1.0, share])[1]], &text, TextStyle::LABEL);
        }
        canvas.text([right - 5.0, frame.centre()[1]], &raster.scale.label(), TextStyle::VERTICAL);
    }

    fn draw_bands(&self, canvas: &mut Canvas) {
        for band in &self.plot.bands {
            let lower = band.edges.iter().map(|&[x, low, _]| self.page_point([x, low]));
            let upper = band.edges.iter().map(|&[x, _, high]| self.page_point([x, high]));
            let outline: Vec<Point> = lower.chain(upper.rev()).collect();
            canvas.fill(&outline, band.color, band.opacity);
        }
    }

    /// Draws the contours, the outline and then the curves, with the first curve on top.
    fn draw_lines(&self, canvas: &mut Canvas) {
        let contour_color = if self.plot.needs_dark_contours() { ColorRole::Text } else { ColorRole::Paper };
        let contour_pen = Pen::solid(contour_color, 0.8);
        for segment in &self.plot.contours {
            canvas.line(&segment.map(|at| self.page_point(at)), contour_pen);
        }
        for segment in &self.plot.outline {
            canvas.line(&segment.map(|at| self.page_point(at)), Plot::OUTLINE_PEN);
        }

        for series in self.plot.series.iter().rev() {
            for run in series.runs() {
                let points: Vec<Point> = run.into_iter().map(|at| self.page_point(at)).collect();
                canvas.line(&points, series.pen);
            }
        }
    }

    /// A gap is hatched, and carries its reason if there is room. Any other shade is only tinted.
    fn draw_shades(&self, canvas: &mut Canvas) {
        let frame = self.frame;
        for shade in &self.plot.shades {
            let span = shade.span.map(|x| self.page_point([x, 0.0])[0].clamp(frame.left, frame.right));
            let area = Area::new(span, [frame.top, frame.bottom]);
            if shade.gap.is_none() {
                canvas.fill(&area.corners(), shade.color, 0.08);
            } else if area.width() > 0.0 {
                canvas.fill(&area.corners(), ColorRole::Paper, 0.75);
                canvas.hatch(area);
                if area.width() > 14.0 {
                    let is_vertical = TextStyle::LABEL.width(&shade.text) + 8.0 > area.width();
                    canvas.text_on_patch(area.centre(), &shade.text, is_vertical);
                }
            }
        }
    }

    /// Each note is moved inside the frame, and is left out if it would overlap an earlier one.
    fn draw_notes(&self, canvas: &mut Canvas) {
        let frame = self.frame;
        let mut drawn: Vec<(Point, f64)> = Vec::new();
        for note in self.plot.all_notes() {
            let half_width = TextStyle::LABEL.width(&note.text) / 2.0 + 3.0;
            let [x, y] = self.page_point(note.at);
            let x = x.min(frame.right - half_width).max(frame.left + half_width);
            let y = y.min(frame.bottom - 8.0).max(frame.top + 8.0);
            let is_clear = drawn.iter().all(|([other_x, other_y], other_half_width)| {
                (other_x - x).abs() > other_half_width + half_width || (other_y - y).abs() > 13.0
            });
            if is_clear {
                canvas.text_on_patch([x, y], &note.text, false);
                drawn.push(([x, y], half_width));
            }
        }
    }

    /// Draws the cursor, the design's dot on each curve, and the marks.
    fn draw_markers(&self, canvas: &mut Canvas) {
        let plot = self.plot;
        if let Some(cursor) = plot.cursor
            && plot.x.contains(cursor)
        {
            let [x, _] = self.page_point([cursor, 0.0]);
            canvas.line(&[[x, self.frame.top], [x, self.frame.bottom]], Pen::thin(plot.cursor_color()));
        }
        for (series, at) in plot.markers().filter(|(_, at)| self.contains(*at)) {
            canvas.dot(self.page_point(at), 4.5, ColorRole::Paper);
            canvas.dot(self.page_point(at), 3.2, series.pen.color);
        }
        for mark in plot.marks.iter().filter(|mark| self.contains(mark.at)) {
            if mark.text.is_empty() {
                canvas.dot(self.page_point(mark.at), 1.5, mark.color);
            } else {
                canvas.diamond(self.page_point(mark.at), mark.color);
            }
        }
    }

    fn draw_tags(&self, canvas: &mut Canvas) {
        let mut tags = Vec::new();
        for (height, text, color) in self.plot.tags() {
            if self.plot.y.contains(height) {
                let [_, y] = self.page_point([0.0, height]);
                tags.push((y, (text, color)));
            }
        }
        for (y, (text, color)) in spread(tags, [self.frame.top, self.frame.bottom]) {
            canvas.text([self.frame.right + 5.0, y], text, TextStyle { color, ..TextStyle::LABEL });
        }
    }
}
