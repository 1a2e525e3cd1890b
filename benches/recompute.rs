//! What a slider move costs, and reading a recording.
#![allow(missing_docs, reason = "criterion's macros make public items")]

use bta_studio::__internal::{
    CampbellAxis, Scene, SceneOptions, Solver, campbell, lobing_chart, pad_map, read_recording, speed_plan,
};
use bta_studio::Design;
use criterion::{Criterion, criterion_group, criterion_main};

fn recompute(criterion: &mut Criterion) {
    for name in ["bta-17.75", "long-bar", "gun-drill"] {
        let design = Design::preset(name).expect("a built-in preset");
        let options = SceneOptions::default();
        let diagram = |solver: &mut Solver| {
            let spectrum = solver.spectrum(&design).expect("a preset has modes");
            campbell(&design, Ok(&spectrum), CampbellAxis::Depth, true)
        };
        let mut warm = Solver::default();
        let mut group = criterion.benchmark_group(name);
        group.bench_function("four plots, tube changed", |bench| {
            bench.iter(|| Scene::new(&design, &options, &mut Solver::default()))
        });
        group.bench_function("four plots, same tube", |bench| {
            bench.iter(|| Scene::new(&design, &options, &mut warm))
        });
        group
            .bench_function("campbell, tube changed", |bench| bench.iter(|| diagram(&mut Solver::default())));
        group.bench_function("campbell, same tube", |bench| bench.iter(|| diagram(&mut warm)));
        group.sample_size(20);
        group.bench_function("lobing chart", |bench| bench.iter(|| lobing_chart(&design, &mut warm)));
        group.bench_function("speed plan", |bench| bench.iter(|| speed_plan(&design, &mut warm)));
        group.bench_function("pad map", |bench| bench.iter(|| pad_map(&design)));
        group.finish();
    }
}

/// Four channels at 20 kHz, as text.
fn reading(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("recording");
    for seconds in [2, 20] {
        let row = |row: u32| {
            format!(
                "{:.5},{},{:.3},-{:.3},0.25\n",
                f64::from(row) / 2e4,
                row % 997,
                f64::from(row).sin(),
                f64::from(row % 13)
            )
        };
        let file = tempfile::NamedTempFile::new().expect("a temporary file");
        let rows: String = (0..20_000 * seconds).map(row).collect();
        std::fs::write(&file, format!("Time [s],Fx [N],Fy [N],Fz [N],Mz [Nm]\n{rows}")).expect("room for it");
        group.sample_size(10).bench_function(format!("{seconds} s"), |bench| {
            bench.iter(|| read_recording(file.path()).expect("it reads"))
        });
    }
    group.finish();
}

criterion_group!(benches, recompute, reading);
criterion_main!(benches);
