//! Ways in which typed values and files could be lost without a warning.

use std::fs;

use eframe::egui::{Context, Key, RawInput};

use super::{STEPS_PAST_WRITE_INTERVAL, Window};
use crate::app::shell::{Dialog, PendingIntent};
use crate::app::state::Tab;
use crate::app::state::exports::ExportRequest;
use crate::app::state::recovery::Recovery;
use crate::app::widgets::picker;
use crate::design::{Design, Unit};
use crate::figure::export::Format;

#[test]
fn an_ambiguous_thousands_separator_is_resolved_by_the_slider_range_or_refused() {
    let mut window = Window::open("bta-17.75");
    for (text, speed_rpm) in [("1,500", 1500.0), ("1.250", 1250.0)] {
        window.enter("Spindle speed", text);
        assert_eq!(window.design().process.speed_rpm, speed_rpm);
    }
    window.enter("Pad 1 position angle", "87,125");
    assert_eq!(window.design().head.pads[0].angle_deg, 87.125);
    let before = window.design().clone();
    window.enter("Depth", "1,000");
    assert!(window.shows("“1,000” is ambiguous; write 1000 or 1") && *window.design() == before);
}

#[test]
fn a_half_typed_value_in_inches_is_recovered_in_inches() {
    let mut window = Window::open("bta-17.75");
    window.ctrl(Key::U);
    window.enter("Spindle speed", "900");
    window.type_into("Feed", "0.004");
    let mut window = window.quit_and_restart();
    window.click("Restore");
    assert_eq!(window.feed_mm_per_rev(), 0.1016);
}

#[test]
fn only_saving_the_design_triggers_a_pending_quit() {
    let mut window = Window::open("bta-17.75");
    window.enter("Feed", "0.11");
    let path = window.home.path().join("plot.csv");
    let plot = Box::new(window.main_plots()[0].clone());
    let export = ExportRequest::Plot { plot, design_name: String::new(), format: Format::Csv };
    let studio = window.harness.state_mut();
    studio.confirm_unsaved_then(PendingIntent::Quit);
    studio.use_path_or_report(&export.into(), &path);
    assert!(!studio.is_quit_confirmed);
    // The question is gone without an answer, so a later save is only a save.
    studio.dialog = None;
    window.wait_for_jobs();
    assert!(path.exists() && !window.harness.state().is_quit_confirmed);
    window.harness.run();
    window.ctrl(Key::S);
    window.enter_path(&window.home.path().join("saved.ron"));
    assert!(
        !window.harness.state().document.has_unsaved_changes() && !window.harness.state().is_quit_confirmed
    );
}

#[test]
fn a_save_that_failed_can_be_tried_again_and_the_pending_quit_follows() {
    let mut window = Window::open("bta-17.75");
    let folder = window.home.path().join("work");
    fs::create_dir(&folder).unwrap();
    window.ctrl(Key::S);
    window.enter_path(&folder.join("head.ron"));
    window.enter("Feed", "0.11");
    fs::remove_dir_all(&folder).unwrap();
    window.ctrl(Key::Q);
    window.click("Save changes");
    assert!(matches!(window.harness.state().dialog, Some(Dialog::Failure { .. })));
    fs::create_dir(&folder).unwrap();
    window.click("Try again");
    assert_eq!(Design::load(folder.join("head.ron")).unwrap().process.feed_mm_per_rev, 0.11);
    assert!(window.harness.state().is_quit_confirmed);
}

#[test]
fn drawing_a_number_field_leaves_a_value_outside_its_range_alone() {
    let mut value = 250.0;
    let mut output = Context::default().run_ui(RawInput::default(), |ui| {
        assert!(!picker::number(ui, "Depth", &mut value, [0.0, 100.0], Unit::metric("mm")));
    });
    output.textures_delta.clear();
    assert_eq!(value, 250.0);
}

#[test]
fn the_layout_outlasts_a_crash() {
    let mut window = Window::open("bta-17.75");
    window.click("Machine");
    window.ctrl(Key::Num4);
    window.harness.run_steps(STEPS_PAST_WRITE_INTERVAL);
    let window = window.kill_and_restart();
    assert!(window.harness.state().tabs.tab == Tab::Measure && window.shows("Seal stiffness"));
}

#[test]
fn a_copy_in_the_roaming_folder_is_still_offered() {
    let mut window = Window::open("bta-17.75");
    window.enter("Feed", "0.11");
    let Window { harness, home: roaming } = window;
    drop(harness);
    let local = tempfile::tempdir().unwrap();
    let mut window = Window::open("gun-drill");
    let studio = window.harness.state_mut();
    studio.recovery = Recovery::open(Some(local.path()), Some(roaming.path()), &mut Vec::new());
    studio.offer_recovery();
    window.harness.run();
    window.click("Restore");
    assert_eq!(window.feed_mm_per_rev(), 0.11);
}

#[test]
fn every_font_that_egui_is_given_has_its_licence_under_help() {
    let mut window = Window::open("bta-17.75");
    window.click("Help");
    window.click("Font licences ");
    for font in
        window.harness.ctx.fonts(|fonts| fonts.definitions().font_data.keys().cloned().collect::<Vec<_>>())
    {
        let family = font.trim_end_matches(" SemiBold").trim_end_matches("-Light");
        assert!(window.shows(&format!("{family}, for")), "{font}");
    }
    window.click("Inter, for the window and the exports");
    assert!(window.shows("SIL OPEN FONT LICENSE"));
}
