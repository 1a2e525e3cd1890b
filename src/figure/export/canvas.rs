//! Drawing in SVG, in points from the top left, in the light palette.
//!
//! The markup is written directly, because it takes only a few kinds of element.

use std::fmt::Write;

use base64::prelude::{BASE64_STANDARD, Engine};

use super::render::text_width;
use crate::design::excerpt;
use crate::figure::{ColorRole, Dash, Drawing, LegendEntry, Palette, Pen, Point, Ramp, Shape, Swatch, arrow};

/// How much wider semibold text is taken to be than regular text.
const BOLD_WIDTH_RATIO: f64 = 1.05;
/// How far the baseline lies below the middle of a line of text, in ems.
const BASELINE_DROP_EM: f64 = 0.36;
const HATCH_SPACING_PT: f64 = 7.0;

#[derive(Clone, Copy, Debug)]
pub struct Area {
    pub left: f64,
    pub top: f64,
    pub right: f64,
    pub bottom: f64,
}

impl Area {
    pub fn new([left, right]: [f64; 2], [top, bottom]: [f64; 2]) -> Self {
        Self { left, top, right, bottom }
    }

    pub fn width(self) -> f64 {
        self.right - self.left
    }

    pub fn height(self) -> f64 {
        self.bottom - self.top
    }

    /// The closed outline: the first corner is repeated at the end.
    pub fn corners(self) -> Vec<Point> {
        vec![
            [self.left, self.top],
            [self.right, self.top],
            [self.right, self.bottom],
            [self.left, self.bottom],
            [self.left, self.top],
        ]
    }

    /// The point at shares of the width from the left and of the height from the bottom.
    pub fn at(self, [across, up]: [f64; 2]) -> Point {
        [self.left + across * self.width(), self.bottom - up * self.height()]
    }

    pub fn centre(self) -> Point {
        self.at([0.5; 2])
    }
}

/// Which part of a line of text lies on its point.
#[derive(Clone, Copy, Debug)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct TextStyle {
    pub size_pt: f64,
    pub color: ColorRole,
    pub anchor: Anchor,
    pub is_bold: bool,
    /// Whether the text reads from the bottom up.
    pub is_vertical: bool,
}

impl TextStyle {
    /// The text in plots and drawings.
    pub const LABEL: Self = Self {
        size_pt: 11.5,
        color: ColorRole::Text,
        anchor: Anchor::Start,
        is_bold: false,
        is_vertical: false,
    };
    pub const CENTRED: Self = Self { anchor: Anchor::Middle, ..Self::LABEL };
    pub const VERTICAL: Self = Self { is_vertical: true, ..Self::CENTRED };
    pub const MUTED: Self = Self { color: ColorRole::Muted, ..Self::LABEL };
    pub const TITLE: Self = Self { size_pt: 14.0, is_bold: true, ..Self::LABEL };

    pub fn width(self, text: &str) -> f64 {
        text_width(text) * self.size_pt * if self.is_bold { BOLD_WIDTH_RATIO } else { 1.0 }
    }

    /// `text`, cut short with an ellipsis if it is wider than `max_width`.
    pub fn truncated(self, text: &str, max_width: f64) -> String {
        if self.width(text) <= max_width {
            return text.to_owned();
        }
        let mut kept = String::new();
        let mut width = self.width("…");
        for character in text.chars() {
            width += self.char_width(character);
            if width > max_width {
                break;
            }
            kept.push(character);
        }
        kept + "…"
    }

    pub fn char_width(self, character: char) -> f64 {
        self.width(character.encode_utf8(&mut [0; 4]))
    }
}

pub fn hex([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn svg_color(color: ColorRole) -> String {
    hex(Palette::Light.rgb(color))
}

/// Escapes text for XML. Control characters become spaces, because XML has no way to write them.
fn escaped(text: &str) -> String {
    let plain = text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ");
    plain.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

fn coordinates(points: &[Point]) -> String {
    points.iter().map(|[x, y]| format!("{x:.2},{y:.2}")).collect::<Vec<_>>().join(" ")
}

#[derive(Debug, Default)]
pub struct Canvas {
    body: String,
    clip_count: usize,
}

impl Canvas {
    pub fn finish(self, [width, height]: [f64; 2]) -> String {
        format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
             width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" font-family=\"Inter, Helvetica, Arial, sans-serif\" \
             stroke-linejoin=\"round\">\n<rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{}</svg>\n",
            self.body
        )
    }

    /// Appends markup as it is, so it must hold no text of the user's.
    pub fn element(&mut self, markup: std::fmt::Arguments<'_>) {
        _ = writeln!(self.body, "{markup}");
    }

    pub fn clipped(&mut self, area: Area, draw: impl FnOnce(&mut Self)) {
        self.clip_count += 1;
        let id = self.clip_count;
        let outline = coordinates(&area.corners());
        self.element(format_args!(
            "<clipPath id=\"c{id}\"><polygon points=\"{outline}\"/></clipPath><g clip-path=\"url(#c{id})\">"
        ));
        draw(self);
        self.element(format_args!("</g>"));
    }

    pub fn fill(&mut self, outline: &[Point], color: ColorRole, opacity: f32) {
        self.element(format_args!(
            "<polygon points=\"{}\" fill=\"{}\" fill-opacity=\"{opacity}\"/>",
            coordinates(outline),
            svg_color(color)
        ));
    }

    pub fn line(&mut self, points: &[Point], pen: Pen) {
        let dashes = match pen.dash.length_pt() {
            Some(dash) => format!(" stroke-dasharray=\"{dash} {:.2}\"", Dash::GAP_SHARE * dash),
            None if pen.dash == Dash::Dotted => {
                format!(" stroke-dasharray=\"0.01 {}\" stroke-linecap=\"round\"", Dash::DOT_SPACING_PT)
            }
            None => String::new(),
        };
        let points = coordinates(points);
        let color = svg_color(pen.color);
        self.element(format_args!(
            "<polyline points=\"{points}\" fill=\"none\" stroke=\"{color}\" stroke-width=\"{}\"{dashes}/>",
            pen.width_pt
        ));
    }

    pub fn dot(&mut self, [x, y]: Point, radius: f64, color: ColorRole) {
        self.element(format_args!(
            "<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius}\" fill=\"{}\"/>",
            svg_color(color)
        ));
    }

    pub fn diamond(&mut self, [x, y]: Point, color: ColorRole) {
        for (size, color) in [(6.5, ColorRole::Paper), (5.0, color)] {
            self.fill(&[[x, y - size], [x + size, y], [x, y + size], [x - size, y]], color, 1.0);
        }
    }

    /// Stretches a PNG over `area`.
    pub fn image(&mut self, area: Area, png: &[u8]) {
        self.element(format_args!(
            "<image x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" preserveAspectRatio=\"none\" \
             xlink:href=\"data:image/png;base64,{}\"/>",
            area.left,
            area.top,
            area.width(),
            area.height(),
            BASE64_STANDARD.encode(png)
        ));
    }

    /// Writes a design's name in the top right corner of `area`, in the room that `title` leaves.
    pub fn design_name(&mut self, area: Area, title: &str, name: &str) {
        let style = TextStyle { anchor: Anchor::End, ..TextStyle::MUTED };
        let max_width = area.width() - TextStyle::TITLE.width(title) - 16.0;
        self.text([area.right, area.top + 8.0], &style.truncated(&excerpt(name), max_width), style);
    }

    fn ramp(&mut self, area: Area, ramp: Ramp) {
        for (start, rgb) in ramp.steps() {
            // Each step reaches to the end, so that no seam shows between two.
            let outline = coordinates(&Area { left: area.at([start, 0.0])[0], ..area }.corners());
            self.element(format_args!("<polygon points=\"{outline}\" fill=\"{}\"/>", hex(rgb)));
        }
    }

    pub fn hatch(&mut self, area: Area) {
        let pen = Pen::solid(ColorRole::Steel, 0.5);
        let last_line = ((area.width() + area.height()) / HATCH_SPACING_PT) as u32;
        self.clipped(area, |canvas| {
            for line in 0..=last_line {
                let x = area.left + HATCH_SPACING_PT * f64::from(line);
                canvas.line(&[[x, area.top], [x - area.height(), area.bottom]], pen);
            }
        });
    }

    /// One line of text, centred vertically on the point.
    pub fn text(&mut self, [x, y]: Point, text: &str, style: TextStyle) {
        let anchor = match style.anchor {
            Anchor::Start => "start",
            Anchor::Middle => "middle",
            Anchor::End => "end",
        };
        let weight = if style.is_bold { " font-weight=\"600\"" } else { "" };
        let rotation = if style.is_vertical {
            format!(" transform=\"rotate(-90 {x:.2} {y:.2})\"")
        } else {
            String::new()
        };
        let baseline = y + BASELINE_DROP_EM * style.size_pt;
        let size = style.size_pt;
        let color = svg_color(style.color);
        let text = escaped(text);
        self.element(format_args!(
            "<text x=\"{x:.2}\" y=\"{baseline:.2}\" font-size=\"{size}\" fill=\"{color}\" \
             text-anchor=\"{anchor}\"{weight}{rotation}>{text}</text>"
        ));
    }

    /// Centred text on a patch of paper, to be read over lines or colours.
    pub fn text_on_patch(&mut self, [x, y]: Point, text: &str, is_vertical: bool) {
        let half_length = TextStyle::LABEL.width(text) / 2.0 + 2.0;
        let half_height = 7.0;
        let [dx, dy] = if is_vertical { [half_height, half_length] } else { [half_length, half_height] };
        self.fill(&Area::new([x - dx, x + dx], [y - dy, y + dy]).corners(), ColorRole::Paper, 0.85);
        self.text([x, y], text, TextStyle { is_vertical, ..TextStyle::CENTRED });
    }

    /// Writes a title at the top of `area`, and a legend in as many lines as it needs. Returns the y of its lower edge.
    pub fn title_and_legend(&mut self, area: Area, title: &str, entries: &[LegendEntry]) -> f64 {
        self.text([area.left, area.top + 8.0], title, TextStyle::TITLE);
        let legend_top = area.top + 20.0;
        let [mut x, mut y] = [area.left, legend_top + 8.0];
        for entry in entries {
            let swatch_width = f64::from(entry.swatch.width_pt());
            let width = swatch_width + 4.0 + TextStyle::LABEL.width(&entry.text);
            if x + width > area.right && x > area.left {
                x = area.left;
                y += 15.0;
            }
            let patch = Area::new([x, x + swatch_width], [y - 5.0, y + 5.0]);
            match entry.swatch {
                Swatch::Line(pen) => self.line(&[[x, y], [patch.right, y]], pen),
                Swatch::Patch(color, opacity) => self.fill(&patch.corners(), color, opacity),
                Swatch::Diamond(color) => self.diamond([x + 5.0, y], color),
                Swatch::Dot(color) => self.dot([x + 5.0, y], 1.5, color),
                Swatch::Hatch => self.hatch(patch),
                Swatch::Ramp(ramp) => self.ramp(patch, ramp),
            }
            self.text([patch.right + 4.0, y], &entry.text, TextStyle::LABEL);
            x += width + 12.0;
        }
        y + 10.0
    }

    /// Draws a drawing under its title and legend.
    pub fn drawing(&mut self, area: Area, drawing: &Drawing) {
        let frame = Area { top: self.title_and_legend(area, &drawing.title, &drawing.legend), ..area };

        let ranges = [drawing.x_range, drawing.y_range];
        let [width, height] = ranges.map(|[from, to]| to - from);
        let mut scales = [frame.width() / width, frame.height() / height];
        if drawing.to_scale {
            scales = [scales[0].min(scales[1]); 2];
        }
        let [middle_x, middle_y] = ranges.map(|[from, to]| (from + to) / 2.0);
        let [page_x, page_y] = frame.centre();
        let to_page =
            |[x, y]: &Point| [page_x + (x - middle_x) * scales[0], page_y - (y - middle_y) * scales[1]];

        for shape in &drawing.shapes {
            self.shape(shape, &to_page);
        }
    }

    fn shape(&mut self, shape: &Shape, to_page: &impl Fn(&Point) -> Point) {
        match shape {
            Shape::Area { sides: [near, far], color, opacity } => {
                let outline: Vec<Point> = near.iter().chain(far.iter().rev()).map(to_page).collect();
                self.fill(&outline, *color, *opacity);
            }
            Shape::Line { points, pen } => self.line(&points.iter().map(to_page).collect::<Vec<_>>(), *pen),
            Shape::Arrow { points, pen } => {
                let (shaft, head) = arrow(points.iter().map(to_page).collect(), *pen);
                self.line(&shaft, *pen);
                self.fill(&head, pen.color, 1.0);
            }
            Shape::Label { at, text, color } => {
                self.text(to_page(at), text, TextStyle { color: *color, ..TextStyle::CENTRED });
            }
        }
    }
}
