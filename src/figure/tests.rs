use proptest::prelude::*;

use super::catalogue::Plot;
use super::export::{Format, export_plot, export_sheet};
use super::{CampbellAxis, Scene, SceneOptions};
use crate::design::arbitrary::{extreme, plausible, seeded};
use crate::design::{Design, Parameter};
use crate::model::{Solver, evaluate};
use crate::study::{Cancel, MapSpec, Output};

fn scene(design: &Design, against: Parameter) -> Scene {
    Scene::new(design, &SceneOptions { against, ..SceneOptions::default() }, &mut Solver::default())
}

#[test]
fn markers_show_the_evaluation() {
    let design = Design::starter();
    let results = evaluate(&design).unwrap();
    for against in [Parameter::depth(), Parameter::pad_angle(1)] {
        let marked = |plot: usize| {
            scene(&design, against).plots[plot].markers().map(|(_, [_, y])| y).collect::<Vec<_>>()
        };
        assert_eq!(marked(0)[0], results.hole.unwrap().diameter_mm);
        assert_eq!(marked(1)[2], results.pads[1].plastic_um.unwrap());
        assert_eq!(marked(2)[0], results.pads[0].contact_angle_deg.unwrap());
        assert_eq!(marked(3), results.bending_hz);
    }
}

#[test]
fn a_gap_starts_where_the_margin_runs_out_and_says_why() {
    let design = Design::starter();
    let limit_deg = 87.0 + evaluate(&design).unwrap().support_margin_deg.unwrap();
    let plot = &scene(&design, Parameter::pad_angle(0)).plots[0];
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
        let campbell_against = if by_speed { CampbellAxis::Speed } else { CampbellAxis::Depth };
        let options = SceneOptions { against: pick.get(&parameters).0, campbell_against, ..SceneOptions::default() };
        for plot in Scene::new(&design, &options, &mut Solver::default()).plots {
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
        let (folder, sensor_mm) = (tempfile::tempdir().unwrap(), 0.3 * design.tube.length_mm);
        let path = folder.path().join("export");
        let plots = [
            Plot::SpeedMap, Plot::Response { sensor_mm }, Plot::ResponseOverDepth { sensor_mm }, Plot::Lobes, Plot::Roots,
            Plot::Rifling, Plot::Map(MapSpec::of_pads(&design)), Plot::Ranking(Output::DIAMETER),
        ];
        for plot in plots {
            let figure = plot.figure(&design, &mut Solver::default(), &Cancel::default()).unwrap();
            for format in [Format::Csv, Format::Svg] {
                export_plot(&figure, &design, format, &path).unwrap();
                let text = std::fs::read_to_string(&path).unwrap();
                prop_assert!(![",NaN", "\"NaN", ",inf", "\"inf", ",-inf"].iter().any(|word| text.contains(word)), "{plot:?} {format:?}");
            }
        }
        prop_assert!(export_sheet(&design, &path).is_ok());
    }
}
