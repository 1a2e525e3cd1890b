use eframe::egui::Key;
use egui_kittest::kittest::Queryable;
use proptest::prelude::*;

use super::Window;
use crate::analysis::evaluate;
use crate::app::state::Action;
use crate::app::state::figures::Baseline;
use crate::design::Design;
use crate::design::arbitrary::{extreme, plausible, seeded};

impl Window {
    fn on_explore(page: &str) -> Self {
        let mut window = Self::open("bta-17.75");
        window.click("Explore");
        window.click(page);
        window.wait_for_jobs();
        window
    }

    fn click_plot(&mut self, title: &str, fractions: [f32; 2]) {
        let plot = self.harness.get_by_label(&format!("{title} plot")).rect();
        self.drag(&[plot.lerp_inside(fractions)]);
        self.wait_for_jobs();
    }

    /// Exports a plot as CSV, which is the very figure that is drawn.
    fn plotted_csv(&mut self, title: &str) -> String {
        let folder = tempfile::tempdir().unwrap();
        self.click(&format!("Export {title}"));
        self.click("CSV…");
        self.enter_path(&folder.path().join("plot"));
        std::fs::read_to_string(folder.path().join("plot.csv")).unwrap()
    }
}

#[test]
fn the_map_reads_out_moves_the_design_and_follows_the_sliders() {
    let mut window = Window::on_explore("Map");
    let before = window.plotted_csv("Map of oversize at 50 mm depth");
    assert_eq!(before.lines().count(), 1 + 200 * 200);
    assert!(window.shows("Round, supported, makeable"));
    window.click_plot("Map of oversize at 50 mm depth", [0.6, 0.6]);
    let pads = &window.design().head.pads;
    assert!(
        (89.0..94.0).contains(&pads[0].angle_deg) && (175.0..183.0).contains(&pads[1].angle_deg),
        "{pads:?}"
    );
    assert!(window.plotted_csv("Map of oversize at 50 mm depth") == before);

    let plot = window.harness.get_by_label("Map of oversize at 50 mm depth plot").rect();
    window.harness.hover_at(plot.lerp_inside([0.97, 0.5]));
    window.harness.run_steps(3);
    assert!(window.shows("No result: head not self-guiding"));
    window.enter("Feed", "0.05");
    window.wait_for_jobs();
    assert!(window.plotted_csv("Map of oversize at 50 mm depth") != before);
}

#[test]
fn a_costly_map_fills_in_to_its_finest() {
    let mut window = Window::on_explore("Map");
    window.click("Result to map");
    window.harness.get_by_label("Bending mode 1").click_accesskit();
    window.harness.run();
    window.press(Key::Escape);
    window.wait_for_jobs();
    let csv = window.plotted_csv("Map of bending mode 1 at 50 mm depth");
    assert!(csv.lines().count() == 1 + 120 * 120 && csv.contains(",58.13"));
}

#[test]
fn the_optimum_is_applied_in_one_step_and_a_click_on_the_front_asks_for_another() {
    let mut window = Window::on_explore("Optimise");
    window.click("Find the best design");
    window.wait_for_jobs();
    assert!(window.shows("lobe gain ≤ 100×") && !window.shows("This saves"));
    window.click("Lobe gain at most 100×");
    window.click("Find the best design");
    window.wait_for_jobs();
    assert!(window.shows("This saves 4.6 µm of oversize, but") && window.shows("New warning: "));
    assert!(window.shows("Binding: support margin ≥ 15°") && *window.design() == Design::default_preset());
    window.click("Apply");
    let margin_deg = |window: &Window| evaluate(window.design()).unwrap().support_margin_deg.unwrap();
    assert!((15.0..15.1).contains(&margin_deg(&window)) && !window.shows("Binding"));
    window.ctrl(Key::Z);
    assert_eq!(*window.design(), Design::default_preset());

    window.wait_for_jobs();
    window.click_plot("Oversize against margin", [2.0 / 3.0, 0.5]);
    window.click("Apply");
    assert!((30.0..30.1).contains(&margin_deg(&window)));
    window.wait_for_jobs();
    window.click_plot("Oversize against margin", [0.995, 0.5]);
    assert!(window.shows("The support margin cannot be kept"));
}

#[test]
fn the_goal_starts_afresh_with_another_design() {
    let mut window = Window::on_explore("Optimise");
    window.click("Drop Pad 1 position angle");
    assert!(!window.shows("Drop Pad 1 position angle"));
    window.harness.state_mut().actions.push(Action::UsePreset(Box::new(Design::preset("long-bar").unwrap())));
    window.wait_for_jobs();
    assert!(window.shows("Drop Pad 1 position angle"));
}

#[test]
fn tolerances_give_shares_bands_and_a_ranking() {
    let mut window = Window::on_explore("Tolerances");
    window.click("Add typical ones");
    window.wait_for_jobs();
    assert!(
        window.shows("0.0 %") && window.plotted_csv("Hole diameter").contains("Finished scatter from (mm)")
    );
    window.enter("Tolerance of Pad 1 position angle", "40");
    window.wait_for_jobs();
    assert_eq!(window.design().tolerances["head.pads.1.angle_deg"], 40.0);
    assert!(
        !window.shows("0.0 %")
            && window
                .plotted_csv("What matters most")
                .lines()
                .nth(1)
                .unwrap()
                .starts_with("Pad 1 position angle")
    );
}

#[test]
fn a_baseline_is_overlaid_on_other_tabs_and_its_differences_listed() {
    let mut window = Window::on_explore("Compare");
    window.click("Pin this design");
    window.enter("Feed", "0.1");
    window.wait_for_jobs();
    assert!(
        window.shows("Feed, mm/rev") && window.shows("Oversize, µm") && !window.shows("Bending mode 1, Hz")
    );
    window.click("Design");
    window.wait_until(|window| window.harness.query_all_by_label("Baseline").count() >= 6);
    let csv = window.plotted_csv("Hole diameter");
    let column = csv.lines().next().unwrap().split("\",").next().unwrap().split(',').count() - 2;
    let diameter_at_50_mm =
        csv.lines().find(|row| row.starts_with("50,")).unwrap().split(',').nth(column).unwrap();
    assert_eq!(
        diameter_at_50_mm.parse(),
        Ok(evaluate(&Design::default_preset()).unwrap().hole.unwrap().diameter_mm)
    );
}

#[test]
fn the_design_sheet_is_exported_with_what_was_just_typed() {
    let mut window = Window::open("bta-17.75");
    window.type_into("Hole length", "9000");
    window.ctrl(Key::P);
    window.enter_path(&window.home.path().join("sheet"));
    assert!(window.shows("too deep") && !window.home.path().join("sheet.pdf").exists());
    window.click("Close");
    window.ctrl(Key::Z);
    window.ctrl(Key::P);
    window.enter_path(&window.home.path().join("sheet"));
    assert!(std::fs::read(window.home.path().join("sheet.pdf")).unwrap().starts_with(b"%PDF-"));
}

proptest! {
    #![proptest_config(seeded(3))]

    #[test]
    fn every_page_shows_any_design(mut design in prop_oneof![plausible(), extreme()]) {
        design.add_typical_tolerances();
        let mut window = Window::with_design(design.clone(), [1280.0, 720.0]);
        window.harness.state_mut().baseline = Design::preset("long-bar").map(Baseline::new);
        for page in ["Explore", "Optimise", "Tolerances", "Compare"] {
            window.click(page);
            window.wait_for_jobs();
        }
        prop_assert_eq!(window.design(), &design);
    }
}
