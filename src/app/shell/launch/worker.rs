//! The program as a browser's worker runs it: one job at a time, with no window.

use std::any::type_name;

use crate::app::state::exports::ExportRequest;
use crate::app::state::jobs::runner::JobTask;
use crate::app::state::requests::*;
use crate::app::state::slow_jobs::SlowResultRequest;
use crate::platform::run_in_worker;

type RunIfNamed = fn(&str, &[u8]) -> Option<Result<(), String>>;

/// Makes the list of jobs and, apart from it, that of their names.
macro_rules! format_jobs {
    ($($task:ty,)+) => {
        const FORMAT_JOBS: &[RunIfNamed] = &[$(run_in_worker::<$task>),+];

        /// Whether a job is for [`run_format_job`]. It must not refer to `FORMAT_JOBS`, or the page would hold their code.
        pub fn is_format_job(name: &str) -> bool {
            [$(type_name::<$task>()),+].contains(&name)
        }
    };
}

// The jobs of `web/program/formats.rs`, which read or write files, or work on what was read. The window opens without them.
format_jobs! {
    JobTask<EntranceFitRequest>,
    JobTask<ExportRequest>,
    JobTask<HoleTableRequest>,
    JobTask<MonitorRequest>,
    JobTask<ReadRequest>,
    JobTask<TraceFitRequest>,
    JobTask<TraceRequest>,
    JobTask<VibrationFitRequest>,
}

/// Every other type of request. A test checks that none is missing.
const JOBS: &[RunIfNamed] = &[
    run_in_worker::<JobTask<ComparisonRequest>>,
    run_in_worker::<JobTask<CoversRequest>>,
    run_in_worker::<JobTask<CutRequest>>,
    run_in_worker::<JobTask<DiagnoseRequest>>,
    run_in_worker::<JobTask<FamilyRequest>>,
    run_in_worker::<JobTask<FigureRequest>>,
    run_in_worker::<JobTask<FirstDesignRequest>>,
    run_in_worker::<JobTask<HolesFitRequest>>,
    run_in_worker::<JobTask<MapRequest>>,
    run_in_worker::<JobTask<MarkingRequest>>,
    run_in_worker::<JobTask<OptimiseRequest>>,
    run_in_worker::<JobTask<RankingRequest>>,
    run_in_worker::<JobTask<ReadoutsRequest>>,
    run_in_worker::<JobTask<RemediesRequest>>,
    run_in_worker::<JobTask<RoundArcsRequest>>,
    run_in_worker::<JobTask<RoundnessRequest>>,
    run_in_worker::<JobTask<ScatterRequest>>,
    run_in_worker::<JobTask<SlowResultRequest>>,
    run_in_worker::<JobTask<SoundGroundRequest>>,
    run_in_worker::<JobTask<StepTextsRequest>>,
    run_in_worker::<JobTask<TradeOffRequest>>,
    run_in_worker::<JobTask<ValidationRequest>>,
    run_in_worker::<JobTask<WorkingRequest>>,
    run_in_worker::<JobTask<YieldRequest>>,
];

/// Runs a job that works on measurements or makes an export.
pub fn run_format_job(name: &str, bytes: &[u8]) -> Result<(), String> {
    run_one_of(FORMAT_JOBS, name, bytes)
}

/// Runs any other job.
pub fn run_job(name: &str, bytes: &[u8]) -> Result<(), String> {
    run_one_of(JOBS, name, bytes)
}

fn run_one_of(jobs: &[RunIfNamed], name: &str, bytes: &[u8]) -> Result<(), String> {
    super::report_panics();
    jobs.iter().find_map(|run| run(name, bytes)).unwrap_or_else(|| Err(format!("there is no job {name}")))
}
