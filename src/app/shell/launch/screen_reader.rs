//! Describes the window's controls to the page, and takes back what a screen reader does with them.
//!
//! eframe has no AccessKit adapter for a browser. `web/page/controls.js` is the other half of this one.

use eframe::egui::accesskit::{Action, ActionData, ActionRequest, Node, NodeId, Toggled, TreeId, TreeUpdate};
use eframe::egui::{Context, Event, FullOutput, Key, Modifiers, Plugin, RawInput};
use serde::Deserialize;
use serde_json::{Value, json};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_namespace = btaHost)]
extern "C" {
    #[wasm_bindgen(js_name = listenToControls)]
    fn listen_to_controls(wake: &JsValue);
    #[wasm_bindgen(js_name = takeControlEvents)]
    fn take_control_events() -> String;
    #[wasm_bindgen(js_name = showControls)]
    fn show_controls(tree_json: &str);
}

/// Lets the page switch the description on. Until it does, frames do no work for it.
pub fn offer(ctx: &Context) {
    let ctx = ctx.clone();
    let wake = Closure::<dyn Fn()>::new(move || {
        ctx.add_plugin(Adapter);
        ctx.enable_accesskit();
        ctx.request_repaint();
    });
    listen_to_controls(&wake.into_js_value());
}

/// What the user has done to an element of the page. Ids are text, because a script's numbers have only 53 bits.
#[derive(Deserialize)]
enum ControlEvent {
    Focus { id: String },
    Reveal { id: String },
    Click { id: String },
    SetText { id: String, text: String },
    Key { name: String, is_pressed: bool, ctrl: bool, shift: bool, alt: bool },
}

impl ControlEvent {
    fn into_input(self) -> Option<Event> {
        let (id, action, data) = match self {
            Self::Focus { id } => (id, Action::Focus, None),
            Self::Reveal { id } => (id, Action::ScrollIntoView, None),
            Self::Click { id } => (id, Action::Click, None),
            Self::SetText { id, text } => (id, Action::SetValue, Some(ActionData::Value(text.into()))),
            Self::Key { name, is_pressed, ctrl, shift, alt } => {
                return Some(Event::Key {
                    key: Key::from_name(&name)?,
                    physical_key: None,
                    pressed: is_pressed,
                    repeat: false,
                    modifiers: Modifiers { alt, ctrl, shift, mac_cmd: false, command: ctrl },
                });
            }
        };
        let target_node = NodeId(id.parse().ok()?);
        let request = ActionRequest { action, target_tree: TreeId::ROOT, target_node, data };
        Some(Event::AccessKitActionRequest(request))
    }
}

struct Adapter;

impl Plugin for Adapter {
    fn debug_name(&self) -> &'static str {
        "screen reader"
    }

    fn input_hook(&mut self, _: &Context, input: &mut RawInput) {
        let events: Vec<ControlEvent> = serde_json::from_str(&take_control_events()).unwrap_or_default();
        input.events.extend(events.into_iter().filter_map(ControlEvent::into_input));
        // eframe counts only the canvas's focus, and no control takes keys in a window without it.
        input.focused = true;
    }

    fn output_hook(&mut self, ctx: &Context, output: &mut FullOutput) {
        if let Some(tree) = output.platform_output.accesskit_update.take() {
            show_controls(&describe_tree(&tree, ctx.zoom_factor()).to_string());
        }
    }
}

/// egui sends the whole tree in every frame.
fn describe_tree(tree: &TreeUpdate, zoom: f32) -> Value {
    let nodes: Vec<Value> = tree.nodes.iter().map(|(id, node)| describe_node(*id, node)).collect();
    json!({
        "root": tree.tree.as_ref().map(|tree| id_text(&tree.root)),
        "focus": id_text(&tree.focus),
        "zoom": zoom,
        "nodes": nodes,
    })
}

fn describe_node(id: NodeId, node: &Node) -> Value {
    let id_texts = |ids: &[NodeId]| ids.iter().map(id_text).collect::<Vec<String>>();
    json!({
        "id": id_text(&id),
        "role": format!("{:?}", node.role()),
        "label": node.label(),
        "labelledBy": id_texts(node.labelled_by()),
        "description": node.description(),
        "placeholder": node.placeholder(),
        "text": node.value(),
        "number": node.numeric_value(),
        "range": [node.min_numeric_value(), node.max_numeric_value()],
        "isOn": node.toggled().map(|toggled| toggled == Toggled::True),
        "isExpanded": node.is_expanded(),
        "isDisabled": node.is_disabled(),
        "isReadOnly": node.is_read_only(),
        "takesFocus": node.supports_action(Action::Focus),
        "boundsPt": node.bounds().map(|rect| [rect.x0, rect.y0, rect.width(), rect.height()]),
        "children": id_texts(node.children()),
    })
}

fn id_text(id: &NodeId) -> String {
    id.0.to_string()
}
