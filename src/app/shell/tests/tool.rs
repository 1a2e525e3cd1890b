//! The head in 3D, and the pages beside it.

use eframe::egui::{Id, Key, vec2};

use super::Window;
use crate::figure::solid::Camera;

const VIEW: &str = "Head in 3D view";

fn open_tool() -> Window {
    let mut window = Window::open("bta-17.75");
    window.click("3D and pads");
    window.wait_for_jobs();
    window
}

fn camera(window: &Window) -> Camera {
    window.harness.ctx.data(|data| data.get_temp(Id::unique(("camera", "head-3d")))).unwrap()
}

#[test]
fn the_pressure_follows_an_edit_coarsely_at_once_and_then_finely() {
    let mut window = open_tool();
    let cells = |window: &Window| window.plot("pad-pressure").color_bar().unwrap().size();
    assert_eq!(cells(&window), [48, 160]);

    window.harness.state_mut().document.design.process.feed_mm_per_rev = 0.12;
    window.harness.step();
    assert_eq!(cells(&window), [12, 32]);
    assert!(window.shows("Pad 1: ≈"));
    window.wait_for_jobs();
    assert_eq!(cells(&window), [48, 160]);
    assert!(!window.shows("Pad 1: ≈"));

    window.click("Edge forces");
    assert!(window.shows("Torque along the edges") && window.shows("Force coefficients"));
    window.click("Hole size");
    let finished = format!("Ø {:.4} mm", window.harness.state().analysis.result("hole.diameter_mm").unwrap());
    assert!(window.painted_text().iter().any(|text| text.replace('\u{a0}', " ").ends_with(&finished)));
    window.press(Key::Escape);
    assert!(window.shows("Campbell diagram"));
}

#[test]
fn a_drag_turns_the_head_and_a_click_opens_a_parts_controls() {
    let mut window = open_tool();
    let design = window.design().clone();
    let middle = window.centre_of(VIEW);
    window.drag(&[middle, middle + vec2(80.0, 20.0)]);
    assert_ne!(camera(&window), Camera::default());
    assert_eq!(*window.design(), design);

    // From the wall at 90°, pad 1 lies in the middle of the view.
    window.click_each(&["Look from", "The wall at 90°"]);
    assert!(!window.shows("Pad 1 width"));
    window.drag(&[middle]);
    assert!(window.shows("Pad 1 width"));
}

#[test]
fn the_head_is_exported_as_a_picture_and_for_cad() {
    let mut window = open_tool();
    for (menu, item, name, start) in [
        ("Export Head in 3D", "Export this view as PNG…", "head.png", &b"\x89PNG"[..]),
        ("File", "Export the head as DXF… ", "head.dxf", b"  0\r\nSECTION"),
        ("File", "Export the head as STL… ", "head.stl", &[0; 80]),
    ] {
        let path = window.home.path().join(name);
        window.click_each(&[menu, item]);
        window.enter_path(&path);
        assert!(std::fs::read(path).unwrap().starts_with(start), "{name}");
    }
}

#[test]
fn turning_the_head_or_changing_its_load_cuts_no_solid_again() {
    let mut window = open_tool();
    let cut_scene = |window: &Window| {
        let card = &window.harness.state().figures.cards[&("head-3d", None, false)];
        card.meshes.answered_request().unwrap().scene.clone()
    };
    let first = cut_scene(&window);
    let middle = window.centre_of(VIEW);
    window.drag(&[middle, middle + vec2(80.0, 20.0)]);
    window.harness.state_mut().document.design.process.feed_mm_per_rev = 0.12;
    window.wait_for_jobs();
    assert!(cut_scene(&window) == first);

    window.harness.state_mut().document.design.head.pads[1].angle_deg = 170.0;
    window.wait_for_jobs();
    assert!(cut_scene(&window) != first);
}
