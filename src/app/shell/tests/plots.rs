//! Zooming, panning and enlarging plots, and exporting in the background.

use eframe::egui::{Event, Key, Modifiers, PointerButton, Pos2, vec2};
use egui_kittest::kittest::Queryable;

use super::Window;
use crate::app::state::exports::ExportRequest;
use crate::app::state::{Action, Enlarged, PathPurpose};
use crate::design::Design;
use crate::figure::FigureKind;

impl Window {
    fn zoom_in_at(&mut self, at: Pos2) {
        self.harness.hover_at(at);
        self.harness.run();
        self.harness.event(Event::Zoom(4.0));
        self.harness.run();
    }

    fn click_at(&mut self, at: Pos2) {
        self.harness.hover_at(at);
        for pressed in [true, false] {
            self.harness.event(Event::PointerButton {
                pos: at,
                button: PointerButton::Primary,
                pressed,
                modifiers: Modifiers::NONE,
            });
        }
        self.harness.step();
    }

    fn depth_mm(&self) -> f64 {
        self.design().process.depth_mm
    }

    /// Lets more time pass than a double click may take.
    fn wait_out_double_click(&mut self) {
        self.harness.run_steps(80);
    }
}

#[test]
fn a_plot_zooms_about_the_pointer_pans_and_resets_without_moving_the_design() {
    let mut window = Window::open("bta-17.75");
    let frame = window.harness.get_by_label("Contact angle plot").rect();
    let quarter = vec2(frame.width() / 4.0, 0.0);
    window.zoom_in_at(frame.center());
    window.drag(&[frame.center(), frame.center() - quarter / 2.0, frame.center() - quarter]);
    window.wait_out_double_click();
    assert_eq!(window.design(), &Design::default_preset());

    // The frame showed 375 to 625 mm, and was then moved on by a quarter of that.
    window.click_at(frame.center());
    window.wait_out_double_click();
    assert!((window.depth_mm() - 562.5).abs() < 3.0, "{}", window.depth_mm());

    let depth_mm = window.depth_mm();
    window.click_at(frame.center() + quarter);
    window.click_at(frame.center() + quarter);
    window.wait_out_double_click();
    assert!(window.depth_mm() == depth_mm && !window.shows("Reset the zoom"));

    window.zoom_in_at(frame.center());
    window.click("Reset the zoom of Contact angle");
    window.wait_out_double_click();
    window.click_at(frame.center() + quarter);
    window.harness.run();
    assert!((window.depth_mm() - 750.0).abs() < 3.0, "{}", window.depth_mm());
}

#[test]
fn a_plot_fills_the_tab_follows_the_sliders_and_goes_back_on_escape() {
    let mut window = Window::open("bta-17.75");
    let width = |window: &Window| window.harness.get_by_label("Hole diameter plot").rect().width();
    let small_width = width(&window);
    let before_mm = window.plotted_diameter_mm();
    window.click("Enlarge Hole diameter");
    assert!(
        width(&window) > 2.0 * small_width
            && !window.painted_text().contains(&"Head, from the front".to_owned())
    );
    window.enter("Feed", "0.1");
    assert!(width(&window) > 2.0 * small_width && window.plotted_diameter_mm() > before_mm);
    window.press(Key::Escape);
    assert_eq!(width(&window), small_width);
}

#[test]
fn every_row_of_the_catalogue_can_fill_the_tab_with_a_baseline() {
    let mut window = Window::open("long-bar");
    window.ctrl(Key::B);
    for kind in FigureKind::all() {
        window.harness.state_mut().actions.push(Action::Enlarge(Some(Enlarged::Figure(kind))));
        window.wait_for_jobs();
        let exports = match kind.name {
            "edge-forces" => 4,
            _ => usize::from(kind.is_plot() || kind.is_scene()),
        };
        assert_eq!(window.harness.query_all_by_label_contains("Export ").count(), exports, "{}", kind.name);
        assert!(window.shows("← Back") && !window.shows("Fault"), "{}", kind.name);
    }
}

#[test]
fn an_outdated_plot_takes_no_click() {
    let mut window = Window::open("gun-drill");
    window.click("Dynamics");
    window.click("Lobing");
    window.wait_for_jobs();
    let at = window.centre_of("The wall, unrolled plot") + vec2(100.0, 0.0);
    let depth_mm = window.depth_mm();
    for pressed in [true, false] {
        // A new speed in each frame keeps the plot outdated, however quick its job is.
        window.harness.state_mut().document.design.process.speed_rpm += 1.0;
        let event = Event::PointerButton {
            pos: at,
            button: PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        window.harness.input_mut().events.extend([Event::PointerMoved(at), event]);
        window.harness.step();
    }
    window.wait_for_jobs();
    assert_eq!(window.depth_mm(), depth_mm);
    window.wait_out_double_click();
    window.click_at(at);
    window.wait_for_jobs();
    assert_ne!(window.depth_mm(), depth_mm);
}

#[test]
fn an_export_can_be_cancelled_and_is_finished_if_the_window_closes() {
    let mut window = Window::open("bta-17.75");
    let [cancelled, finished] = ["cancelled.pdf", "finished.pdf"].map(|name| window.home.path().join(name));
    let studio = window.harness.state_mut();
    let sheet = PathPurpose::from(ExportRequest::Sheet(studio.analysis.clone()));
    studio.use_path_or_report(&sheet, &cancelled);
    assert!(!cancelled.exists() && studio.exports.len() == 1);
    studio.actions.push(Action::CancelExport(0));
    window.wait_for_jobs();
    window.harness.state_mut().use_path_or_report(&sheet, &finished);
    let _window = window.quit_and_restart();
    assert!(!cancelled.exists() && std::fs::read(finished).unwrap().starts_with(b"%PDF-"));
}
