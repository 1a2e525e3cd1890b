//! Drawing in SVG, in points from the top left, in the light palette.

use std::fmt::Write;

use super::render::text_width;
use crate::figure::{ColorRole, Dash, Drawing, LegendEntry, Palette, Pen, Point, Shape, Swatch, arrow};

/// The size of the text in plots and drawings.
pub const LABEL_PT: f64 = 11.5;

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
}

#[derive(Clone, Copy, Debug)]
pub struct TextStyle {
    pub size_pt: f64,
    pub color: ColorRole,
    /// How much of the text lies before its point: 0, 0.5 or 1.
    pub anchor: f64,
    pub is_bold: bool,
    pub is_upright: bool,
}

impl TextStyle {
    pub const LABEL: Self =
        Self { size_pt: LABEL_PT, color: ColorRole::Text, anchor: 0.0, is_bold: false, is_upright: false };
    pub const CENTRED: Self = Self { anchor: 0.5, ..Self::LABEL };
    pub const TITLE: Self = Self { size_pt: 14.0, is_bold: true, ..Self::LABEL };

    pub fn width(self, text: &str) -> f64 {
        text_width(text) * self.size_pt * if self.is_bold { 1.05 } else { 1.0 }
    }

    /// `text`, cut short with an ellipsis if it is wider than `room`.
    pub fn fitted(self, text: &str, room: f64) -> String {
        if self.width(text) <= room {
            return text.to_owned();
        }
        let mut used = self.width("…");
        let fits = |character: &char| {
            used += self.width(character.encode_utf8(&mut [0; 4]));
            used <= room
        };
        text.chars().take_while(fits).chain(['…']).collect()
    }
}

pub fn hex([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn svg_color(color: ColorRole) -> String {
    hex(Palette::Light.rgb(color))
}

/// Text that stays text in XML, which has no way to write control characters.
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
    clips: usize,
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

    /// Markup that the program itself has made.
    pub fn element(&mut self, markup: std::fmt::Arguments<'_>) {
        _ = writeln!(self.body, "{markup}");
    }

    pub fn clipped(&mut self, area: Area, draw: impl FnOnce(&mut Self)) {
        self.clips += 1;
        let (id, outline) = (self.clips, coordinates(&area.corners()));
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
        let (points, color) = (coordinates(points), svg_color(pen.color));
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

    pub fn hatch(&mut self, area: Area) {
        let pen = Pen { width_pt: 0.5, ..Pen::thin(ColorRole::Steel) };
        self.clipped(area, |canvas| {
            for x in (0..((area.width() + area.height()) / 7.0) as u32 + 1)
                .map(|step| area.left + 7.0 * f64::from(step))
            {
                canvas.line(&[[x, area.top], [x - area.height(), area.bottom]], pen);
            }
        });
    }

    /// One line of text, centred in height on `at`.
    pub fn text(&mut self, [x, y]: Point, text: &str, style: TextStyle) {
        let anchor = ["start", "middle", "end"][(2.0 * style.anchor) as usize];
        let weight = if style.is_bold { " font-weight=\"600\"" } else { "" };
        let turn = if style.is_upright {
            format!(" transform=\"rotate(-90 {x:.2} {y:.2})\"")
        } else {
            String::new()
        };
        let (baseline, size, color, text) =
            (y + 0.36 * style.size_pt, style.size_pt, svg_color(style.color), escaped(text));
        self.element(format_args!("<text x=\"{x:.2}\" y=\"{baseline:.2}\" font-size=\"{size}\" fill=\"{color}\" text-anchor=\"{anchor}\"{weight}{turn}>{text}</text>"));
    }

    /// Centred text on a patch of paper, to be read over lines or colours.
    pub fn plate(&mut self, [x, y]: Point, text: &str, is_upright: bool) {
        let (along, across) = (TextStyle::LABEL.width(text) / 2.0 + 2.0, 7.0);
        let [dx, dy] = if is_upright { [across, along] } else { [along, across] };
        self.fill(&Area::new([x - dx, x + dx], [y - dy, y + dy]).corners(), ColorRole::Paper, 0.85);
        self.text([x, y], text, TextStyle { is_upright, ..TextStyle::CENTRED });
    }

    /// Draws a key along the top of `area`, wrapped, and gives the height below it.
    pub fn legend(&mut self, area: Area, entries: &[LegendEntry]) -> f64 {
        let [mut x, mut y] = [area.left, area.top + 8.0];
        for entry in entries {
            let swatch_width = if matches!(entry.swatch, Swatch::Line(_)) { 18.0 } else { 10.0 };
            let width = swatch_width + 4.0 + TextStyle::LABEL.width(&entry.text);
            if x + width > area.right && x > area.left {
                [x, y] = [area.left, y + 15.0];
            }
            let patch = Area::new([x, x + swatch_width], [y - 5.0, y + 5.0]);
            match entry.swatch {
                Swatch::Line(pen) => self.line(&[[x, y], [patch.right, y]], pen),
                Swatch::Patch(color, opacity) => self.fill(&patch.corners(), color, opacity),
                Swatch::Diamond(color) => self.diamond([x + 5.0, y], color),
                Swatch::Dot(color) => self.dot([x + 5.0, y], 1.5, color),
                Swatch::Hatch => self.hatch(patch),
            }
            self.text([patch.right + 4.0, y], &entry.text, TextStyle::LABEL);
            x += width + 12.0;
        }
        y + 10.0
    }

    /// A drawing under its title and key.
    pub fn drawing(&mut self, area: Area, drawing: &Drawing) {
        self.text([area.left, area.top + 8.0], &drawing.title, TextStyle::TITLE);
        let room = Area { top: self.legend(Area { top: area.top + 20.0, ..area }, &drawing.legend), ..area };
        let spans = [drawing.x_range, drawing.y_range].map(|[from, to]| to - from);
        let mut scales = [room.width() / spans[0], room.height() / spans[1]];
        if drawing.to_scale {
            scales = [scales[0].min(scales[1]); 2];
        }
        let ([x0, y0], [dx, dy]) =
            (room.at([0.5; 2]), [drawing.x_range, drawing.y_range].map(|[from, to]| (from + to) / 2.0));
        let place = |[x, y]: &Point| [x0 + (x - dx) * scales[0], y0 - (y - dy) * scales[1]];
        for shape in &drawing.shapes {
            match shape {
                Shape::Area { sides: [near, far], color, opacity } => self.fill(
                    &near.iter().chain(far.iter().rev()).map(place).collect::<Vec<_>>(),
                    *color,
                    *opacity,
                ),
                Shape::Line { points, pen } => self.line(&points.iter().map(place).collect::<Vec<_>>(), *pen),
                Shape::Arrow { points, pen } => {
                    let (shaft, head) = arrow(points.iter().map(place).collect(), *pen);
                    self.line(&shaft, *pen);
                    self.fill(&head, pen.color, 1.0);
                }
                Shape::Label { at, text, color } => {
                    self.text(place(at), text, TextStyle { color: *color, ..TextStyle::CENTRED })
                }
            }
        }
    }
}
