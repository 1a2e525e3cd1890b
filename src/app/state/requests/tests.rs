//! Every request and its result, as they travel between a page and its worker.

use std::sync::Arc;

use serde::Serialize;
use serde::de::DeserializeOwned;

use super::*;
use crate::analysis::diagnosis::Symptom;
use crate::analysis::first_design::HoleRequest;
use crate::analysis::{Analysis, MapSpec, Output, SlowResult};
use crate::app::state::course::Course;
use crate::app::state::exports::ExportRequest;
use crate::app::state::jobs::{JobControl, Request};
use crate::app::state::slow_jobs::SlowResultRequest;
use crate::design::library::Library;
use crate::design::{Design, Target, Turning, Units};
use crate::figure::export::{CadFormat, Format};
use crate::figure::solid::{Camera, head_scene};
use crate::figure::{FigureKind, FigureOptions, ResultTopic};
use crate::learn::Readout;
use crate::measure::fit::vibration::Criterion;
use crate::measure::read::ReadOptions;
use crate::measure::{ChannelPick, example};
use crate::platform::Shared;
use crate::study::Goal;

fn bytes(value: &impl Serialize) -> Vec<u8> {
    rmp_serde::to_vec_named(value).unwrap()
}

fn sent<T: Serialize + DeserializeOwned>(value: &T) -> T {
    rmp_serde::from_slice(&bytes(value)).unwrap()
}

/// The names of the types of request that have made the trip.
#[derive(Default)]
struct Trips(Vec<&'static str>);

impl Trips {
    /// Checks that a worker's result, once it is back on the page, is the one that a thread gives.
    fn run<R: Request>(&mut self, request: R) -> R::Output {
        let name = std::any::type_name::<R>().rsplit("::").next().unwrap();
        self.0.push(name);
        let from_worker = sent(&JobControl::run_now(&sent(&request)).unwrap());
        assert!(bytes(&from_worker) == bytes(&JobControl::run_now(&request).unwrap()), "{name}");
        from_worker
    }

    fn design_and_dynamics(&mut self, analysis: &Analysis) {
        let design = analysis.design();
        let options = FigureOptions::default();
        for &result in SlowResult::ALL {
            self.run(SlowResultRequest { analysis: analysis.clone(), result });
        }
        let kinds = ["head", "head-3d", "hole-3d", "roundness", "pad-pressure", "campbell", "crossings"]
            .map(FigureKind::named)
            .to_vec();
        self.run(FigureRequest { kinds, analysis: analysis.clone(), options, is_baseline: false });
        let kinds = vec![FigureKind::named("hole-diameter")];
        assert!(!self.run(ScatterRequest { analysis: analysis.clone(), kinds, options })[0].is_empty());
        self.run(RoundnessRequest { analysis: analysis.clone() }).unwrap();
        self.run(RoundArcsRequest { design: design.clone(), pad: 1 });

        let mut tipping = design.clone();
        tipping.head.pads[0].angle_deg = 120.0;
        assert!(
            !self.run(RemediesRequest { analysis: Analysis::new(tipping), offers: Vec::new() }).is_empty()
        );

        let library = Shared::new(Library::built_in().clone());
        let material = library.find_material("42CrMo4").unwrap();
        let hole =
            HoleRequest::new(Target::H { diameter_mm: 38.0, grade: 9 }, 1200.0, material, Turning::Both);
        self.run(FirstDesignRequest { hole, library, units: Units::Inch }).unwrap();
    }

    fn exports(&mut self, analysis: &Analysis) {
        let options = FigureOptions::default();
        let scene = Shared::new(head_scene(analysis, &options));
        assert_eq!(self.run(CutRequest { scene: scene.clone() }).len(), scene.bodies.len());
        let plot = Box::new(FigureKind::named("campbell").plot(analysis, &options).unwrap());
        let presets = Library::built_in().presets[..1].to_vec();
        let library = Shared::new(Library::built_in().clone());
        let family = FamilyRequest { master: analysis.clone(), diameters_mm: vec![25.4], library };
        assert!(self.run(family.clone()).unwrap()[0].design.is_some());
        for request in [
            ExportRequest::Family { request: Box::new(family), decimal_comma: false },
            ExportRequest::Plot { plot, design_name: "Ø".to_owned(), format: Format::Svg },
            ExportRequest::Scene { scene, camera: Camera::default(), design_name: "Ø".to_owned() },
            ExportRequest::Head { design: analysis.shared_design(), format: CadFormat::Stl },
            ExportRequest::PresetList { presets, units: Units::Metric, decimal_comma: true },
            ExportRequest::Sheet(analysis.clone()),
        ] {
            self.run(request).unwrap();
        }
    }

    fn explore(&mut self, analysis: &Analysis) {
        let design = analysis.design();
        let spec = MapSpec::of_pads(design);
        let mut goal = Goal::standard(design);
        goal.variables.truncate(1);
        let baseline = Arc::new(Design::preset("gun-drill").unwrap());
        self.run(MapRequest { analysis: analysis.clone(), spec });
        self.run(SoundGroundRequest { design: design.clone(), spec }).unwrap();
        self.run(OptimiseRequest { analysis: analysis.clone(), goal: goal.clone() }).unwrap();
        self.run(TradeOffRequest { design: design.clone(), goal });
        self.run(YieldRequest { design: design.clone() });
        self.run(RankingRequest {
            analysis: analysis.clone(),
            baseline: Some(baseline.clone()),
            output: Output::DIAMETER,
        });
        self.run(ComparisonRequest { baseline, design: analysis.shared_design(), units: Units::Inch });
    }

    fn measure(&mut self) {
        let units = Units::Metric;
        let mut design = Design::preset("long-bar").unwrap();
        design.measured_holes = example::holes(&design);
        let design = Arc::new(design);
        self.run(HolesFitRequest { design: design.clone(), source: "holes".to_owned(), units }).unwrap();

        let mut read = |origin| self.run(ReadRequest { origin, serial: 1, options: ReadOptions::default() });
        let table = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/recordings/hash-header.csv");
        assert!(matches!(read(RecordingOrigin::File(table.into())), (Ok(_), Some(_))));
        let entrance = read(RecordingOrigin::SimulatedEntrance(design.clone())).0.unwrap();
        let loaded = read(RecordingOrigin::SimulatedVibration(design.clone())).0.unwrap();

        let chatter = read(RecordingOrigin::SimulatedChatter(design.clone())).0.unwrap();
        let analysis = Analysis::new(Design::clone(&design));
        self.run(MonitorRequest { analysis: analysis.clone(), loaded: chatter, channel: 0, start_mm: 0.0 })
            .unwrap();
        let file =
            self.run(TraceRequest { origin: TraceOrigin::Simulated(design.clone()), serial: 1 }).unwrap();
        self.run(TraceFitRequest { analysis: analysis.clone(), traces: Shared::new(file.traces) }).unwrap();
        let symptom = Symptom::Tone { frequency_hz: 1180.0, depth_mm: None };
        assert!(!self.run(DiagnoseRequest { analysis: analysis.clone(), symptom }).causes.is_empty());
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/holes/clean.csv").into();
        self.run(HoleTableRequest { path, design: Arc::new(Design::default_preset()) }).unwrap();

        let picks = Ok([0, 1].map(|channel| ChannelPick { channel, scale: 1.0 }));
        self.run(EntranceFitRequest { design: design.clone(), loaded: entrance, picks, units }).unwrap();
        let sensor_mm = FigureOptions::default().sensor_mm(&design);
        let setup = VibrationSetup { channel: 0, sensor_mm, start_mm: 0.0, criterion: Criterion::Tracks };
        self.run(VibrationFitRequest { analysis, loaded, setup }).fit.unwrap().unwrap();
    }

    fn learn(&mut self, analysis: &Analysis) {
        let lesson = Course::new(None, &mut Vec::new()).entries[0].lesson.clone();
        let hand_ins = Shared::new(include_str!("../../../../tests/data/link-1/lesson.txt").to_owned());
        let marks = self.run(MarkingRequest { hand_ins, exercise: None, units: Units::Inch }).unwrap();
        self.run(ExportRequest::Marks { marks: Box::new(marks), decimal_comma: true }).unwrap();
        self.run(CoversRequest { lessons: vec![lesson.clone()] });
        self.run(StepTextsRequest { lesson, step: 0, units: Units::Inch });
        let readouts = ["process.speed_rpm", "lobes.3.gain_log10"]
            .map(|path| Readout::at(path, analysis.design()).unwrap());
        self.run(ReadoutsRequest { analysis: analysis.clone(), readouts: readouts.to_vec() });
        for topic in ResultTopic::ALL {
            self.run(WorkingRequest { analysis: analysis.clone(), topic, pad: 1 });
        }
        assert!(!self.run(ValidationRequest).is_empty());
    }
}

#[test]
fn a_worker_gives_what_a_thread_gives_for_every_request() {
    let mut design = Design::default_preset();
    design.add_typical_tolerances();
    let analysis = Analysis::new(design).with_units(Units::Inch);
    let mut trips = Trips::default();
    trips.design_and_dynamics(&analysis);
    trips.exports(&analysis);
    trips.explore(&analysis);
    trips.measure();
    trips.learn(&analysis);

    for listed in include_str!("../../shell/launch/worker.rs").split("JobTask<").skip(1) {
        let (name, _) = listed.split_once('>').unwrap();
        assert!(trips.0.contains(&name), "{name} has not made the trip");
    }
}
