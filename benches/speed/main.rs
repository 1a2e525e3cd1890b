//! Measures the ratios in `docs/speed.md`.
//!
//! An argument picks parts: `campbell`, `slider`, `pads`, `roundness`, `hole`, `browser`, `sweep`, `report`,
//! `new`, `family`, `reading`, `monitor` or `formats`.

mod commands;
mod dense;
mod formats;
mod frames;
mod monitor;

use std::hint::black_box;
use std::time::{Duration, Instant};

use bta_studio::__internal::Offscreen;
use bta_studio::{Analysis, Design, Oil, Rest, evaluate};

const PRESETS: [&str; 3] = ["bta-17.75", "gun-drill", "long-bar"];
const DEPTHS: usize = 200;
const ROUNDS: usize = 31;
/// In each round, a piece of work is repeated for at least this long.
const MIN_ROUND_TIME: Duration = Duration::from_millis(10);
/// The number of elements in the dense solver that is timed.
const BASELINE_ELEMENTS: usize = 40;
/// The number of elements in the dense solver that errors are measured against.
const REFERENCE_ELEMENTS: usize = 240;
const ERROR_DEPTHS: usize = 23;

type Work<'a> = Box<dyn FnMut() + 'a>;

/// The median time of each piece of work. They take turns, so that other load on the machine slows them all alike.
fn median_times_ms<const N: usize>(mut works: [Work<'_>; N]) -> [f64; N] {
    let mut times = [[0.0; ROUNDS]; N];
    for round in 0..ROUNDS {
        for (work, times) in works.iter_mut().zip(&mut times) {
            let started = Instant::now();
            let mut runs = 0;
            while started.elapsed() < MIN_ROUND_TIME {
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

fn thrust_n(design: &Design) -> f64 {
    Analysis::new(design.clone()).result("thrust_n").expect("a preset has a thrust")
}

/// The design with oil, thrust, shear and three evenly spaced rests.
fn in_the_shop(design: &Design) -> Design {
    let mut design = design.clone();
    design.oil = Some(Oil::default());
    design.model.thrust_softens = true;
    design.model.shear = true;
    design.machine.rests = vec![Rest::new(0.0, 0.0, 1e8); 3];
    design.space_rests_evenly();
    design
}

/// The worst errors along the hole of the model and of the baseline, against the reference, in per cent.
fn errors_percent(design: &Design) -> [f64; 2] {
    let thrust_n = thrust_n(design);
    let mut model_error: f64 = 0.0;
    let mut baseline_error: f64 = 0.0;
    for depth_mm in depths_mm(design, ERROR_DEPTHS) {
        let mut at_depth = design.clone();
        at_depth.process.depth_mm = depth_mm;
        let model_hz = evaluate(&at_depth).expect("a preset has modes").bending_hz;
        let baseline_hz = dense::bending_hz(design, thrust_n, depth_mm, BASELINE_ELEMENTS);
        let reference_hz = dense::bending_hz(design, thrust_n, depth_mm, REFERENCE_ELEMENTS);

        model_error = model_error.max(max_error_percent(&model_hz, &reference_hz));
        baseline_error = baseline_error.max(max_error_percent(&baseline_hz, &reference_hz));
    }
    [model_error, baseline_error]
}

fn max_error_percent(values: &[f64], references: &[f64]) -> f64 {
    let errors =
        values.iter().zip(references).map(|(value, reference)| 100.0 * (value / reference - 1.0).abs());
    errors.fold(0.0, f64::max)
}

/// Times the data of the Campbell diagram against the dense solver.
fn campbell_data(name: &str, design: &Design) {
    let thrust_n = thrust_n(design);
    let diagram = |analysis: &Analysis| analysis.plot("campbell").expect("a preset has plots");
    let [dense, first, tube, seal] = median_times_ms([
        Box::new(|| {
            for depth_mm in depths_mm(design, DEPTHS) {
                black_box(dense::bending_hz(design, thrust_n, depth_mm, BASELINE_ELEMENTS));
            }
        }),
        Box::new(|| _ = black_box(diagram(&Analysis::new(design.clone())))),
        dragging(design, "tube.length_mm", diagram),
        dragging(design, "machine.seal.stiffness_n_per_m", diagram),
    ]);

    let [model_error, dense_error] = errors_percent(design);
    println!(
        "{name}: dense {dense:.0} ms; from nothing {:.0}×, tube changed {:.0}×, seal changed {:.0}×; \
         error {model_error:.3} %, dense {dense_error:.3} %",
        dense / first,
        dense / tube,
        dense / seal
    );
}

/// Times the physics that follows a move of a slider against one frame of the window.
fn slider_move(name: &str, design: &Design) {
    let mut window = Offscreen::new(design.clone());
    // Let the jobs on other threads finish before timing starts.
    for _ in 0..20 {
        window.frame();
        std::thread::sleep(Duration::from_millis(50));
    }

    let design_tab = |analysis: &Analysis| {
        let plots = ["hole-diameter", "plastic-deformation", "contact-angle", "campbell"];
        (analysis.quick_alerts(), plots.map(|name| analysis.plot(name).expect("a preset has plots")))
    };
    let [frame, pad, feed, tube, slow] = median_times_ms([
        Box::new(|| _ = black_box(window.frame())),
        dragging(design, "head.pads.2.angle_deg", design_tab),
        dragging(design, "process.feed_mm_per_rev", design_tab),
        dragging(design, "tube.length_mm", design_tab),
        dragging(design, "head.pads.2.angle_deg", Analysis::alerts),
    ]);
    println!(
        "{name}: frame {frame:.2} ms; physics over frame: pad {:.2}, feed {:.2}, tube {:.2}; \
         on other threads {slow:.0} ms",
        pad / frame,
        feed / frame,
        tube / frame
    );
}

/// Times the pressure on both pads against the lobing chart, and the frames of the 3D view.
fn pads(name: &str) {
    let design = Design::preset(name).expect("a preset");
    let plot = |name: &'static str| -> Work<'_> {
        let design = &design;
        Box::new(move || _ = black_box(Analysis::new(design.clone()).plot(name)))
    };
    let [lobes, pressure] = median_times_ms([plot("lobes"), plot("pad-pressure")]);
    println!("{name}: lobing chart {lobes:.0} ms, pad pressure {pressure:.0} ms ({:.2}×)", pressure / lobes);
    frames::head_in_3d(&design);
}

fn main() {
    let each_preset = |work: fn(&str, &Design)| {
        for name in PRESETS {
            let design = Design::preset(name).expect("a preset");
            work(name, &design);
            work(&format!("{name} in the shop"), &in_the_shop(&design));
        }
    };
    let parts: [(&str, &dyn Fn()); 13] = [
        ("campbell", &|| each_preset(campbell_data)),
        ("slider", &|| each_preset(slider_move)),
        ("pads", &|| _ = PRESETS.map(pads)),
        ("roundness", &|| _ = ["bta-17.75", "alloy-steel-38", "stainless-20"].map(frames::roundness)),
        ("hole", &frames::hole_in_3d),
        ("browser", &frames::browser),
        ("sweep", &commands::sweep),
        ("report", &commands::report),
        ("new", &commands::first_design),
        ("family", &commands::family),
        ("reading", &commands::reading),
        ("monitor", &monitor::monitor),
        ("formats", &commands::formats),
    ];

    let selected: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for (name, part) in parts {
        if selected.is_empty() || selected.iter().any(|word| word == name) {
            println!("\n{name}");
            part();
        }
    }
}
