use proptest::prelude::*;

use super::catalogue::main_plots;
use super::export::{Format, plot_file, sheet_file};
use super::headline::{HeadlineRow, headlines};
use super::{CampbellAxis, Figure, FigureKind, FigureOptions, Plot};
use crate::analysis::{Analysis, SlowResult, evaluate};
use crate::design::arbitrary::{extreme, plausible, seeded};
use crate::design::{Damper, Design, Parameter};
use crate::study::CancelToken;

fn main_plots_with(design: &Design, options: FigureOptions) -> [Plot; 4] {
    let analysis = Analysis::new(design.clone());
    main_plots().map(|kind| kind.plot(&analysis, &options).unwrap())
}

fn plots_against(design: &Design, against: Parameter) -> [Plot; 4] {
    main_plots_with(design, FigureOptions { against: Some(against), ..FigureOptions::default() })
}

#[test]
fn markers_show_the_evaluation() {
    let design = Design::default_preset();
    let results = evaluate(&design).unwrap();
    for against in [Parameter::depth(), Parameter::pad_angle(1)] {
        let marker_heights = |plot: usize| {
            plots_against(&design, against)[plot].markers().map(|(_, [_, y])| y).collect::<Vec<_>>()
        };
        assert_eq!(marker_heights(0)[0], results.hole.unwrap().diameter_mm);
        assert_eq!(marker_heights(1)[2], results.pads[1].plastic_um.unwrap());
        assert_eq!(marker_heights(2)[0], results.pads[0].contact_angle_deg.unwrap());
        assert_eq!(marker_heights(3), results.bending_hz);
    }
}

#[test]
fn a_gap_starts_where_the_margin_runs_out_and_says_why() {
    let design = Design::default_preset();
    let limit_deg = 87.0 + evaluate(&design).unwrap().support_margin_deg.unwrap();
    let plot = &plots_against(&design, Parameter::pad_angle(0))[0];
    let gap = plot.shades.iter().find(|shade| (shade.span[0] - limit_deg).abs() < 1e-4).unwrap();
    assert_eq!(gap.text, "head not self-guiding");
    assert!(plot.shades.iter().any(|shade| shade.text == "pads overlap"));
    assert_eq!(plot.series[0].at(limit_deg + 1.0), None);
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn any_design_plots_against_any_parameter(design in prop_oneof![plausible(), extreme()], pick: prop::sample::Index, by_speed: bool) {
        let parameters: Vec<_> = Parameter::values(&design).collect();
        let campbell_axis = if by_speed { CampbellAxis::Speed } else { CampbellAxis::Depth };
        let options = FigureOptions { against: Some(pick.get(&parameters).0), campbell_axis, ..FigureOptions::default() };
        for plot in main_plots_with(&design, options) {
            for axis in [&plot.x, &plot.y] {
                prop_assert!(axis.range[0] < axis.range[1] && (axis.range[1] - axis.range[0]).is_finite(), "{axis:?}");
            }
            for (x, y) in plot.series.iter().flat_map(|series| &series.points) {
                let is_shaded = plot.shades.iter().any(|shade| (shade.span[0]..=shade.span[1]).contains(x));
                prop_assert!(y.map_or(is_shaded, f64::is_finite));
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(4))]

    #[test]
    fn every_plot_and_the_sheet_export_for_any_design(design in prop_oneof![plausible(), extreme()]) {
        let analysis = Analysis::new(design);
        let options = FigureOptions::default();
        // These are slow. The commands' tests draw the first two, and `loaded-area` stands for the others.
        let slow = ["lobes-by-pad", "trade-off", "mean-pressure", "loaded-length"];
        for kind in FigureKind::all().filter(|kind| !slow.contains(&kind.name)) {
            let Figure::Plot(plot) = kind.figure(&analysis, &options) else { continue };
            for format in [Format::Csv, Format::Svg] {
                let text = String::from_utf8(plot_file(&plot, "", format).unwrap()).unwrap();
                let has_bad_number = [",NaN", "\"NaN", ",inf", "\"inf", ",-inf"].iter().any(|word| text.contains(word));
                prop_assert!(!has_bad_number, "{} {format:?}", kind.name);
            }
        }
        sheet_file(&analysis, &|_| {}).unwrap();
    }
}

#[test]
fn every_figure_and_its_baseline_take_a_design_that_cannot_be_built() {
    let mut design = Design::default_preset();
    design.tube.inner_diameter_mm = 2.0 * design.tube.outer_diameter_mm;
    let analysis = Analysis::new(design);
    let options = FigureOptions::default();
    for kind in FigureKind::all() {
        kind.baseline_figure(&analysis, &options);
        let Figure::Plot(plot) = kind.figure(&analysis, &options) else { continue };
        let no_cell_has_a_value =
            plot.raster.as_ref().is_some_and(|raster| raster.columns.iter().flatten().all(Result::is_err));
        assert!(no_cell_has_a_value || plot.shades.iter().any(|shade| shade.gap.is_some()), "{}", kind.name);
    }
}

/// An analysis in the window panics in a test if it is asked for a result that is pending.
#[test]
fn no_figure_or_headline_makes_the_window_wait_for_a_slow_result() {
    let mut design = Design::preset("long-bar").unwrap();
    design.machine.dampers =
        [200.0, 400.0, 600.0].map(|position_mm| Damper { position_mm, ..design.machine.dampers[0] }).into();
    let worker = Analysis::new(design.clone());
    let window = Analysis::new(design).in_window();
    assert!(window.is_pending(SlowResult::TubeModes));

    let options = FigureOptions { shows_speed_plan: true, ..FigureOptions::default() };
    for &result in SlowResult::ALL {
        let mut rows = [headlines(&window), HeadlineRow::Dynamics.headlines(&window)].into_iter().flatten();
        assert!(rows.all(|headline| headline.awaits.is_none_or(|awaited| window.is_pending(awaited))));
        window.alerts();
        for kind in FigureKind::all().filter(|kind| kind.job_inputs.is_none()) {
            if kind.after.is_none_or(|needed| !window.is_pending(needed)) {
                kind.figure(&window, &options);
            }
        }
        worker.require(result).unwrap();
        window.hand_in(worker.solved(result).unwrap());
    }
    assert_eq!(HeadlineRow::Dynamics.headlines(&window), HeadlineRow::Dynamics.headlines(&worker));
}

#[test]
fn the_three_plots_of_the_loaded_patches_share_one_solve() {
    let analysis = Analysis::new(Design::default_preset());
    let (kinds, _) = FigureKind::named("mean-pressure").made_together();
    let options = FigureOptions::default();
    kinds[0].plot(&analysis, &options);

    // Only a kept trace can give a plot once the work is cancelled.
    let token = CancelToken::default();
    token.cancel();
    let cancelled = analysis.with_cancel_token(token);
    assert_eq!(kinds.len(), 3);
    assert!(kinds.iter().all(|kind| kind.plot(&cancelled, &options).unwrap().series.len() == 2));
}
