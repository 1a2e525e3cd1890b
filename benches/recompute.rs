//! What a slider move costs.
#![allow(missing_docs, reason = "criterion's macros make public items")]

use bta_studio::__internal::{
    CampbellAxis, Scene, SceneOptions, Solver, campbell, lobing_chart, pad_map, speed_plan,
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

criterion_group!(benches, recompute);
criterion_main!(benches);
