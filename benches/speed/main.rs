//! The ratios of `docs/speed.md`. An argument picks parts: `campbell`, `slider`, `sweep`, `reading` or `formats`.

mod commands;
mod dense;
mod formats;

use std::hint::black_box;
use std::time::{Duration, Instant};

use bta_studio::__internal::Offscreen;
use bta_studio::{Analysis, Design, evaluate};

const PRESETS: [&str; 3] = ["bta-17.75", "gun-drill", "long-bar"];
const DEPTHS: usize = 200;
const ROUNDS: usize = 31;

type Work<'a> = Box<dyn FnMut() + 'a>;

/// The median time of each, in ms. They take turns, so that a busy spell slows them all alike.
fn race<const N: usize>(mut works: [Work<'_>; N]) -> [f64; N] {
    let mut times = [[0.0; ROUNDS]; N];
    for round in 0..ROUNDS {
        for (work, times) in works.iter_mut().zip(&mut times) {
            let (started, mut runs) = (Instant::now(), 0);
            while started.elapsed() < Duration::from_millis(10) {
                work();
                runs += 1;
            }
            times[round] = 1e3 * started.elapsed().as_secs_f64() / f64::from(runs);
        }
    }
    times.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[ROUNDS / 2]
    })
}

/// Each run moves one value a little further, as a drag does, and hands the new analysis to `work`.
fn dragging<'a, T: 'a>(design: &Design, path: &'a str, work: fn(&Analysis) -> T) -> Work<'a> {
    let mut analysis = Analysis::new(design.clone());
    Box::new(move || {
        let mut design = analysis.design().clone();
        let value = design.get(path).expect("a parameter");
        design.set(path, value * (1.0 + 1e-7)).expect("a parameter");
        analysis = analysis.for_design(design);
        black_box(work(&analysis));
    })
}

fn depths_mm(design: &Design, count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |step| design.process.hole_length_mm * step as f64 / (count - 1) as f64)
}

/// The worst error of ours and of the baseline against 240 elements, in per cent.
fn errors_percent(design: &Design) -> [f64; 2] {
    depths_mm(design, 23).fold([0.0; 2], |worst, depth_mm| {
        let mut there = design.clone();
        there.process.depth_mm = depth_mm;
        let fine = dense::bending_hz(design, depth_mm, 240);
        let error = |hz: Vec<f64>| {
            hz.iter().zip(&fine).map(|(hz, fine)| 100.0 * (hz / fine - 1.0).abs()).fold(0.0, f64::max)
        };
        let ours = evaluate(&there).expect("a preset has modes").bending_hz;
        [error(ours).max(worst[0]), error(dense::bending_hz(design, depth_mm, 40)).max(worst[1])]
    })
}

fn campbell_data(name: &str, design: &Design) {
    let diagram = |analysis: &Analysis| analysis.plot("campbell").expect("a preset has plots");
    let [dense, first, tube, seal] = race([
        Box::new(|| {
            depths_mm(design, DEPTHS).for_each(|depth| _ = black_box(dense::bending_hz(design, depth, 40)))
        }),
        Box::new(|| _ = black_box(diagram(&Analysis::new(design.clone())))),
        dragging(design, "tube.length_mm", diagram),
        dragging(design, "machine.seal.stiffness_n_per_m", diagram),
    ]);
    let [ours, theirs] = errors_percent(design);
    println!(
        "{name}: dense {dense:.0} ms; from nothing {:.0}×, tube changed {:.0}×, seal changed {:.0}×; error {ours:.3} %, dense {theirs:.3} %",
        dense / first,
        dense / tube,
        dense / seal
    );
}

fn slider_move(name: &str, design: &Design) {
    let mut window = Offscreen::new(design.clone());
    // Time for the work on other threads to end.
    for _ in 0..20 {
        window.frame();
        std::thread::sleep(Duration::from_millis(50));
    }
    let design_tab = |analysis: &Analysis| {
        let plots = ["hole-diameter", "plastic-deformation", "contact-angle", "campbell"];
        (analysis.quick_alerts(), plots.map(|name| analysis.plot(name).expect("a preset has plots")))
    };
    let [frame, pad, feed, tube, slow] = race([
        Box::new(|| _ = black_box(window.frame())),
        dragging(design, "head.pads.2.angle_deg", design_tab),
        dragging(design, "process.feed_mm_per_rev", design_tab),
        dragging(design, "tube.length_mm", design_tab),
        dragging(design, "head.pads.2.angle_deg", Analysis::alerts),
    ]);
    println!(
        "{name}: frame {frame:.2} ms; physics over frame: pad {:.2}, feed {:.2}, tube {:.2}; on other threads {slow:.0} ms",
        pad / frame,
        feed / frame,
        tube / frame
    );
}

fn main() {
    let each_preset = |work: fn(&str, &Design)| {
        PRESETS.into_iter().for_each(|name| work(name, &Design::preset(name).expect("a preset")));
    };
    let parts: [(&str, &dyn Fn()); 5] = [
        ("campbell", &|| each_preset(campbell_data)),
        ("slider", &|| each_preset(slider_move)),
        ("sweep", &commands::sweep),
        ("reading", &commands::reading),
        ("formats", &commands::formats),
    ];
    let wanted: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for (name, part) in
        parts.into_iter().filter(|(name, _)| wanted.is_empty() || wanted.iter().any(|word| word == name))
    {
        println!("\n{name}");
        part();
    }
}
