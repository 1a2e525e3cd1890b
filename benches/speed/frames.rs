//! The times of single frames while the user drags, on the desktop and in a browser.

use std::hint::black_box;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use bta_studio::__internal::Offscreen;
use bta_studio::Design;

// These places are in the window at its default size.
const ON_HEAD: [f32; 2] = [550.0, 420.0];
const ON_HOLE: [f32; 2] = [650.0, 350.0];
const PLAY_BUTTON: [f32; 2] = [932.0, 148.0];
const PAD_SLIDER: [f32; 2] = [128.0, 264.0];
const FEED_SLIDER: [f32; 2] = [71.0, 536.0];
/// A drag has this many frames, and moves by a point in each.
const DRAG_FRAMES: u16 = 60;
const FRAME_INTERVAL: Duration = Duration::from_micros(16_667);

/// Runs a frame, waits for the screen's next refresh, and returns the frame's time.
fn paced_ms<T>(frame: impl FnOnce() -> T) -> f64 {
    let started = Instant::now();
    black_box(frame());
    let elapsed = started.elapsed();
    std::thread::sleep(FRAME_INTERVAL.saturating_sub(elapsed));
    1e3 * elapsed.as_secs_f64()
}

/// The times of the frames until all jobs have ended.
fn until_idle_ms(window: &mut Offscreen) -> Vec<f64> {
    let mut times_ms = Vec::new();
    let mut idle_frames = 0;
    while idle_frames < 3 {
        times_ms.push(paced_ms(|| window.frame()));
        idle_frames = if window.is_busy() { 0 } else { idle_frames + 1 };
    }
    times_ms
}

fn drag_ms(window: &mut Offscreen, [x, y]: [f32; 2], direction: f32) -> Vec<f64> {
    until_idle_ms(window);
    window.move_frame([x, y]);
    window.button_frame([x, y], true);
    let at = |frame: u16| [x + direction * f32::from(frame), y];
    let before = window.design().clone();
    let times_ms = (1..=DRAG_FRAMES).map(|frame| paced_ms(|| window.move_frame(at(frame)))).collect();
    let is_on_slider = [PAD_SLIDER, FEED_SLIDER].contains(&[x, y]);
    assert_eq!(*window.design() != before, is_on_slider, "the window's layout has moved");
    window.button_frame(at(DRAG_FRAMES), false);
    times_ms
}

fn median(mut times_ms: Vec<f64>) -> f64 {
    times_ms.sort_by(f64::total_cmp);
    times_ms[times_ms.len() / 2]
}

fn summary(times_ms: Vec<f64>) -> String {
    let longest_ms = times_ms.iter().copied().fold(0.0, f64::max);
    format!("median {:.1} ms, longest {longest_ms:.1} ms", median(times_ms))
}

pub fn head_in_3d(design: &Design) {
    let mut window = Offscreen::new(design.clone());
    window.show_head();
    println!("  turning the head: {}", summary(drag_ms(&mut window, ON_HEAD, 3.0)));
    println!("  dragging a pad's slider: {}", summary(drag_ms(&mut window, PAD_SLIDER, -0.3)));
}

/// Frames in which the hole is turned and drilled, beside those in which the head is turned.
pub fn hole_in_3d() {
    let mut design = Design::preset("alloy-steel-38").expect("a preset");
    design.head.pads[1].angle_deg = 185.5;
    let mut window = Offscreen::new(design);
    window.show_head();
    let head_ms = drag_ms(&mut window, ON_HEAD, 3.0);
    window.show_hole();
    let hole_ms = drag_ms(&mut window, ON_HOLE, 0.5);
    for pressed in [true, false] {
        window.button_frame(PLAY_BUTTON, pressed);
    }
    let play_ms: Vec<f64> = (0..6 * DRAG_FRAMES).map(|_| paced_ms(|| window.frame())).collect();

    println!("turning the head: {}", summary(head_ms.clone()));
    for (name, times_ms) in [("turning the hole", hole_ms), ("drilling the hole", play_ms)] {
        println!(
            "{name}: {} ({:.1}×)",
            summary(times_ms.clone()),
            median(times_ms) / median(head_ms.clone())
        );
    }
}

/// How far roundness lags behind a drag of the second pad's slider, in time and in frames of a screen at 60 Hz.
pub fn roundness(name: &str) {
    let mut window = Offscreen::new(Design::preset(name).expect("a preset"));
    let [x, y] = PAD_SLIDER;
    until_idle_ms(&mut window);
    window.move_frame([x, y]);
    window.button_frame([x, y], true);

    let started = Instant::now();
    let mut shown: Vec<(Instant, Design)> = Vec::new();
    let mut lags_ms = Vec::new();
    let mut arcs_after = None;
    for frame in 1..=DRAG_FRAMES {
        let now = Instant::now();
        paced_ms(|| window.move_frame([x - 0.2 * f32::from(frame), y]));
        shown.push((now, window.design().clone()));
        // The estimate has been out of date since the frame after the last that showed its design.
        let last_current = shown.iter().rposition(|(_, design)| Some(design) == window.estimated_design());
        let outdated_since = shown.get(last_current.map_or(0, |index| index + 1));
        lags_ms.push(outdated_since.map_or(0.0, |(since, _)| 1e3 * since.elapsed().as_secs_f64()));
        if window.has_round_arcs() {
            arcs_after.get_or_insert(started.elapsed());
        }
    }
    let arcs = arcs_after.map_or("not within the drag".to_owned(), |after| {
        format!("after {} ms ({:.1} frames)", after.as_millis(), after.div_duration_f64(FRAME_INTERVAL))
    });
    println!("{name}: the headline lags by {}; the arcs come {arcs}", summary(lags_ms));
}

/// The same drag and the same map, first on the desktop and then in Chromium.
pub fn browser() {
    let mut window = Offscreen::new(Design::preset("bta-17.75").expect("a preset"));
    println!("desktop, drag: {}", summary(drag_ms(&mut window, FEED_SLIDER, 1.0)));
    until_idle_ms(&mut window);
    window.show_map();
    println!("desktop, map: {}", summary(until_idle_ms(&mut window)));

    let script = Path::new(env!("CARGO_MANIFEST_DIR")).join("web/test/frames.js");
    if !Command::new("node").arg(script).status().is_ok_and(|status| status.success()) {
        println!(
            "the browser was not measured; run .ci/browser once, which builds and installs what this needs"
        );
    }
}
