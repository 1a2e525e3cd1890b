//! A scene in 3D, which the pointer turns and zooms.

use std::sync::Arc;

use eframe::egui::{
    Color32, ColorImage, CursorIcon, Id, PointerButton, Pos2, Rect, Response, Role, Sense, TextureHandle,
    TextureOptions, Ui, Vec2, WidgetInfo, pos2,
};
use nalgebra::Vector2;

use super::field::command_button;
use super::layout::{card, child_ui, title_row};
use super::pending::{paint_pending_overlay, show_failure};
use super::theme::palette;
use super::{ViewContext, paint, phone};
use crate::app::state::exports::ExportRequest;
use crate::app::state::jobs::{JobSlot, JobState};
use crate::app::state::requests::CutRequest;
use crate::app::state::{Action, Command, Enlarged};
use crate::figure::FigureKind;
use crate::figure::drawings::anatomy::Part;
use crate::figure::export::CadFormat;
use crate::figure::solid::{Camera, Mesh, Picture, RenderOptions, Scene, Side, render};
use crate::platform::Shared;

const HINT: &str =
    "Drag to turn the view, and scroll to zoom. Shift+drag moves it, and a double click resets it.";
const LEGEND_ENTRY_WIDTH: f32 = 140.0;
/// While the picture changes in every frame, it has at most this many pixels. A dense screen would slow it down.
const MAX_MOVING_PIXELS: f32 = 5e5;
const MAX_STILL_PIXELS: f32 = 4e6;
/// Scrolling by this many points zooms by a factor of e.
const SCROLL_PER_ZOOM: f32 = 300.0;

pub struct SceneCard<'a> {
    pub kind: &'static FigureKind,
    pub scene: &'a Shared<Scene>,
    /// How far an animation has turned the scene.
    pub turns: f64,
    /// Whether an animation is under way.
    pub is_playing: bool,
}

/// A scene with the meshes of its solids.
#[derive(Clone, PartialEq)]
struct Model {
    scene: Shared<Scene>,
    meshes: Shared<Vec<Mesh>>,
}

/// The last picture, and what it was made from.
#[derive(Clone)]
struct Rendered {
    model: Model,
    options: RenderOptions,
    picture: Arc<Picture>,
    texture: TextureHandle,
}

impl SceneCard<'_> {
    pub fn show(
        &self,
        ui: &mut Ui,
        rect: Rect,
        meshes: &mut JobSlot<CutRequest>,
        context: &mut ViewContext<'_>,
        tools: impl FnOnce(&mut Ui),
    ) {
        let scene = self.scene;
        // The view keeps its attitude from one page to another.
        let camera_id = Id::unique(("camera", self.kind.name));
        let mut camera: Camera = ui.data(|data| data.get_temp(camera_id)).unwrap_or(scene.camera);

        let mut ui = card(ui, rect, &scene.title);
        title_row(&mut ui, &scene.title, |ui| {
            export_menu(ui, scene, camera.after_turns(self.turns), context);
            if context.can_enlarge && context.step.is_none() {
                let button = ui.button("↗").accessible_name(format!("Enlarge {}", scene.title));
                if button.on_hover_text("Let this view fill the tab").clicked() {
                    context.actions.push(Action::Enlarge(Some(Enlarged::Figure(self.kind))));
                }
            }
            view_menu(ui, &mut camera, scene.camera);
            tools(ui);
        });

        let rest = ui.available_rect_before_wrap();
        let legend_width = scene.reserved_legend_entries as f32 * LEGEND_ENTRY_WIDTH;
        let lines = (legend_width / rest.width().max(LEGEND_ENTRY_WIDTH)).ceil();
        let legend_height = paint::legend_height(&ui, &scene.legend, rest.width(), lines);
        let (canvas, legend) =
            rest.split_top_bottom_at_y((rest.bottom() - legend_height).max(rest.top() + 1.0));
        paint::legend(&mut child_ui(&mut ui, legend, "key"), &scene.legend);
        if !canvas.is_positive() || !ui.is_visible() {
            return;
        }

        let response = ui.interact(canvas, ui.scope_id().with("scene"), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Image, true, format!("{} view", scene.title)));
        follow_pointer(&ui, &response, &mut camera, scene.camera);
        ui.data_mut(|data| data.insert_temp(camera_id, camera));

        let state = meshes.follow(context.jobs, CutRequest { scene: scene.clone() });
        let is_outdated = state.is_outdated();
        let cut = match state {
            JobState::Current(cut) | JobState::Partial(cut) | JobState::Pending(Some(cut)) => cut.clone(),
            JobState::Pending(None) => return paint_pending_overlay(&mut ui, canvas),
            JobState::Failed(text) => return show_failure(&mut child_ui(&mut ui, canvas, "failure"), text),
        };
        let drawn_scene = match meshes.answered_request() {
            Some(earlier) if is_outdated => &earlier.scene,
            _ => scene,
        };
        let model = Model { scene: drawn_scene.clone(), meshes: cut };
        let pointed_at =
            self.paint(&ui, &response, model, is_outdated, camera.after_turns(self.turns), context);
        // During a drag the picture is a moment behind the hand, and an overlay would only flicker.
        if is_outdated && !context.is_dragging {
            paint_pending_overlay(&mut ui, canvas);
        }

        let Some((name, control)) = pointed_at.map(|part| part.name_and_control()) else {
            response.on_hover_cursor(CursorIcon::Grab);
            return;
        };
        if response.clicked() {
            context.actions.push(Action::Reveal(control.path()));
        }
        response
            .on_hover_cursor(CursorIcon::PointingHand)
            .on_hover_text_at_pointer(format!("{name}: click for its controls"));
    }

    /// Paints the model, and draws it again only if it or the view has changed. Returns the part under the pointer.
    fn paint(
        &self,
        ui: &Ui,
        response: &Response,
        mut model: Model,
        is_outdated: bool,
        camera: Camera,
        context: &ViewContext<'_>,
    ) -> Option<Part> {
        let canvas = response.rect;
        let cache_id = ui.scope_id().with("picture");
        let last: Option<Rendered> = ui.data(|data| data.get_temp(cache_id));
        // The last picture of outdated meshes has later poses and paint than the scene that they were cut for.
        if let Some(last) = last.as_ref().filter(|last| is_outdated && last.model.meshes == model.meshes) {
            model = last.model.clone();
        }
        // A lesson has no panel of controls to open.
        let pointer = response.hover_pos().filter(|_| !response.dragged() && context.step.is_none());
        let pointed_at = pointer.zip(last.as_ref()).and_then(|(pointer, last)| {
            last.picture.part_at(((pointer - canvas.min) / canvas.size()).into())
        });

        let options_for = |is_dragging: bool| {
            let max_pixels =
                if is_dragging || self.is_playing { MAX_MOVING_PIXELS } else { MAX_STILL_PIXELS };
            let pixels_per_point = ui.pixels_per_point().min((max_pixels / canvas.area()).sqrt());
            RenderOptions {
                camera,
                size_px: [canvas.width(), canvas.height()]
                    .map(|side| (side * pixels_per_point).round().max(1.0) as usize),
                is_smooth: !is_dragging,
                palette: palette(ui),
                line_width_px: pixels_per_point.max(1.0),
                highlighted: pointed_at,
            }
        };
        // A fine picture serves during a drag too, for as long as nothing in it moves.
        let options = options_for(context.is_dragging);
        let rendered = match last {
            Some(last) if last.model == model && [options, options_for(false)].contains(&last.options) => {
                last
            }
            last => Rendered::new(ui, model, options, last.map(|last| last.texture)),
        };
        let full_uv = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
        ui.painter().image(rendered.texture.id(), canvas, full_uv, Color32::WHITE);
        ui.data_mut(|data| data.insert_temp(cache_id, rendered));
        pointed_at
    }
}

impl Rendered {
    fn new(ui: &Ui, model: Model, options: RenderOptions, old_texture: Option<TextureHandle>) -> Self {
        let picture = render(&model.scene, &model.meshes, &options);
        let image = ColorImage::from_rgba_premultiplied(picture.size_px, picture.pixels.as_flattened());
        let texture = match old_texture {
            Some(mut texture) => {
                texture.set(image, TextureOptions::LINEAR);
                texture
            }
            None => ui.ctx().load_texture("scene", image, TextureOptions::LINEAR),
        };
        Self { model, options, picture: Arc::new(picture), texture }
    }
}

fn follow_pointer(ui: &Ui, response: &Response, camera: &mut Camera, start: Camera) {
    let half_side = response.rect.size().min_elem() / 2.0;
    let in_view = |points: Vec2| Vector2::new(points.x, -points.y).cast::<f64>() / f64::from(half_side);

    if let Some(pinch) = ui.input(|input| input.multi_touch()) {
        if response.rect.contains(pinch.start_pos) {
            camera.move_by(in_view(pinch.translation_delta));
            camera
                .zoom_about(in_view(pinch.center_pos - response.rect.center()), f64::from(pinch.zoom_delta));
        }
        return;
    }
    if phone::may_be_scrolling(ui.ctx()) {
        return phone::pass_on_swipe(ui, response);
    }
    if response.dragged_by(PointerButton::Primary) && !ui.input(|input| input.modifiers.shift) {
        camera.turn(in_view(response.drag_delta()));
    } else if response.dragged() {
        camera.move_by(in_view(response.drag_delta()));
    }
    if let Some(pointer) = response.hover_pos() {
        // The scroll is taken, so that the page does not move too.
        let scroll = ui.input_mut(|input| std::mem::take(&mut input.smooth_scroll_delta));
        let factor = (scroll.y / SCROLL_PER_ZOOM).exp() * ui.input(|input| input.zoom_delta());
        camera.zoom_about(in_view(pointer - response.rect.center()), f64::from(factor));
    }
    if response.double_clicked() {
        *camera = start;
    }
}

fn view_menu(ui: &mut Ui, camera: &mut Camera, start: Camera) {
    let menu = ui.menu_button("Look from", |ui| {
        if ui.button("The start").clicked() {
            *camera = start;
        }
        for side in Side::ALL {
            if ui.button(side.label()).clicked() {
                *camera = Camera::from_side(side);
            }
        }
    });
    menu.response.on_hover_text(HINT);
}

fn export_menu(ui: &mut Ui, scene: &Shared<Scene>, camera: Camera, context: &mut ViewContext<'_>) {
    let menu = ui.menu_button("↓", |ui| {
        if ui.button("Export this view as PNG…").clicked() {
            let design_name = context.design.name.clone();
            let request = ExportRequest::Scene { scene: scene.clone(), camera, design_name };
            context.actions.push(Action::AskForPath(request.into()));
        }
        if !scene.bodies.iter().any(|body| body.part == Some(Part::Head)) {
            return;
        }
        for command in [CadFormat::Dxf, CadFormat::Stl].map(Command::ExportHead) {
            command_button(ui, command, true, context.actions);
        }
    });
    menu.response
        .on_hover_text("Export this view, or the head")
        .accessible_name(format!("Export {}", scene.title));
}
