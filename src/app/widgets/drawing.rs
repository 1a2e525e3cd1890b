//! A drawing on screen, with handles that can be dragged.

use eframe::egui::emath::RectTransform;
use eframe::egui::{
    self, Color32, CursorIcon, Mesh, Painter, Pos2, Rect, Role, Sense, Stroke, Ui, Vec2, WidgetInfo, pos2,
};

use super::layout::{card, child_ui, title_row};
use super::paint::Labels;
use super::theme::{theme_color, tint};
use super::{ViewContext, paint};
use crate::app::state::Action;
use crate::design::{Design, Units};
use crate::figure::{ColorRole, Drawing, Handle, Motion, Pen, Shape, arrow};

const LEGEND_ENTRY_WIDTH: f32 = 118.0;
/// The side of the square in which a handle can be grabbed.
const HANDLE_SIZE: f32 = 34.0;
const HANDLE_RING_RADIUS: f32 = 15.0;

pub fn show(
    ui: &mut Ui,
    rect: Rect,
    drawing: &Drawing,
    context: &mut ViewContext<'_>,
    tools: impl FnOnce(&mut Ui),
) {
    let mut ui = card(ui, rect, &drawing.title);
    title_row(&mut ui, &drawing.title, tools);

    // The legend has room for entries that may come, so that the drawing holds still under the pointer.
    let rest = ui.available_rect_before_wrap();
    let entries_per_line = (rest.width() / LEGEND_ENTRY_WIDTH).floor().max(1.0);
    let reserved_lines = (drawing.reserved_legend_entries as f32 / entries_per_line).ceil();
    let legend_height = paint::legend_height(&ui, &drawing.legend, rest.width(), reserved_lines);
    let (canvas, legend) = rest.split_top_bottom_at_y((rest.bottom() - legend_height).max(rest.top() + 1.0));
    paint(&ui, canvas, drawing, context.line_scale);

    let to_screen = screen_transform(drawing, canvas);
    let centres: Vec<Pos2> = drawing.handles.iter().map(|handle| to_screen * to_pos2(handle.at)).collect();
    for (handle, centre) in drawing.handles.iter().zip(&centres) {
        let area = grab_area(*centre, &centres);
        if context.can_edit(handle.parameter)
            && let Some(value) = drag_handle(&ui, &to_screen, handle, area, context.design, context.units)
        {
            context.actions.push(Action::Set(handle.parameter, value));
        }
    }

    paint::legend(&mut child_ui(&mut ui, legend, "key"), &drawing.legend);
}

/// Converts a point of a drawing, whose y runs up, to egui's frame, whose y runs down.
fn to_pos2([x, y]: [f64; 2]) -> Pos2 {
    pos2(x as f32, -y as f32)
}

fn screen_transform(drawing: &Drawing, canvas: Rect) -> RectTransform {
    let [left, right] = drawing.x_range;
    let [bottom, top] = drawing.y_range;
    let from = Rect::from_min_max(to_pos2([left, top]), to_pos2([right, bottom]));
    let scale = (canvas.size() / from.size()).min_elem();
    let size = if drawing.to_scale {
        from.size() * scale
    } else {
        canvas.size().min(canvas.width() * Vec2::new(1.0, drawing.max_aspect_ratio))
    };
    RectTransform::from_to(from, Rect::from_center_size(canvas.center(), size))
}

/// Paints a drawing's shapes, without its title, handles or legend.
pub fn paint(ui: &Ui, canvas: Rect, drawing: &Drawing, line_scale: f32) {
    let painter = ui.painter_at(canvas);
    let to_screen = screen_transform(drawing, canvas);
    // An impossible design can put a part anywhere, so points are kept near the canvas.
    let bounds = canvas.expand(canvas.width());
    let on_screen = |points: &[[f64; 2]]| -> Vec<Pos2> {
        points.iter().map(|at| bounds.clamp(to_screen * to_pos2(*at))).collect()
    };

    let mut labels = Labels::new(canvas, Color32::TRANSPARENT);
    for shape in &drawing.shapes {
        match shape {
            Shape::Area { sides, color, opacity } => {
                let sides = [on_screen(&sides[0]), on_screen(&sides[1])];
                let is_opaque = *opacity == 1.0;
                paint_area(&painter, sides, tint(ui, *color, *opacity), is_opaque);
            }
            Shape::Line { points, pen } => {
                paint::line(&painter, on_screen(points), pen.scaled(line_scale), theme_color(ui, pen.color));
            }
            Shape::Arrow { points, pen } => {
                paint_arrow(&painter, on_screen(points), pen.scaled(line_scale), theme_color(ui, pen.color));
            }
            Shape::Label { at, text, color } => {
                labels.put(&painter, to_screen * to_pos2(*at), text, theme_color(ui, *color));
            }
        }
    }
}

/// Fills the strip between two sides. A mesh has jagged edges, which an outline in its colour smooths.
fn paint_area(painter: &Painter, [near, far]: [Vec<Pos2>; 2], fill: Color32, is_outlined: bool) {
    let mut mesh = Mesh::default();
    for (pair, (a, b)) in (0..).zip(near.iter().zip(&far)) {
        mesh.colored_vertex(*a, fill);
        mesh.colored_vertex(*b, fill);
        if pair > 0 {
            mesh.add_triangle(2 * pair - 2, 2 * pair - 1, 2 * pair);
            mesh.add_triangle(2 * pair - 1, 2 * pair, 2 * pair + 1);
        }
    }
    painter.add(mesh);

    if is_outlined {
        let outline = near.into_iter().chain(far.into_iter().rev()).collect();
        painter.add(egui::Shape::closed_line(outline, Stroke::new(1.0, fill)));
    }
}

fn paint_arrow(painter: &Painter, points: Vec<Pos2>, pen: Pen, color: Color32) {
    let (shaft, head) = arrow(points.iter().map(|at| [at.x, at.y].map(f64::from)).collect(), pen);
    let [shaft, head] =
        [shaft, head].map(|points| points.into_iter().map(|[x, y]| pos2(x as f32, y as f32)).collect());
    paint::line(painter, shaft, pen, color);
    painter.add(egui::Shape::convex_polygon(head, color, Stroke::NONE));
}

/// The square around a handle, cut off halfway to each near neighbour, so that a press takes the nearest handle.
fn grab_area(centre: Pos2, all_centres: &[Pos2]) -> Rect {
    let mut area = Rect::from_center_size(centre, Vec2::splat(HANDLE_SIZE));
    for other in all_centres {
        let offset = *other - centre;
        let axis = usize::from(offset.y.abs() > offset.x.abs());
        let halfway = centre[axis] + offset[axis] / 2.0;
        if offset[axis] > 0.0 {
            area.max[axis] = area.max[axis].min(halfway);
        } else if offset[axis] < 0.0 {
            area.min[axis] = area.min[axis].max(halfway);
        }
    }
    area
}

/// Returns the value that a handle is being dragged to. It moves with the pointer, and never jumps to it.
fn drag_handle(
    ui: &Ui,
    to_screen: &RectTransform,
    handle: &Handle,
    area: Rect,
    design: &Design,
    units: Units,
) -> Option<f64> {
    let centre = to_screen * to_pos2(handle.at);
    let response =
        ui.interact(area, ui.scope_id().with(&handle.name), Sense::DRAG).on_hover_cursor(CursorIcon::Grab);
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, &handle.name));
    if response.hovered() || response.dragged() {
        let stroke = Stroke::new(1.5, theme_color(ui, ColorRole::Text));
        ui.painter().circle_stroke(centre, HANDLE_RING_RADIUS, stroke);
    }

    let measure = |at: Pos2| {
        let at = to_screen.inverse() * at;
        handle.motion.measure([f64::from(at.x), f64::from(-at.y)])
    };
    let pointer = response.interact_pointer_pos()?;
    if response.drag_started() {
        let origin = ui.input(|input| input.pointer.press_origin()).unwrap_or(pointer);
        let start = (handle.parameter.get(design)?, measure(origin));
        ui.data_mut(|data| data.insert_temp(response.id, start));
    }
    let (start_value, start_measure): (f64, f64) = ui.data(|data| data.get_temp(response.id))?;

    let moved = measure(pointer) - start_measure;
    if moved == 0.0 {
        return Some(start_value);
    }
    let range = handle.parameter.slider(design);
    Some(match handle.motion {
        Motion::Clockwise => range.round_dragged((start_value + moved).rem_euclid(360.0), units),
        Motion::AlongX => range.round_dragged(start_value + moved, units).clamp(range.ends[0], range.ends[1]),
        // Teeth that are out of order have no room between them, and `clamp` would panic.
        Motion::Between([min, max]) => range.round_dragged((start_value + moved).min(max).max(min), units),
    })
}
