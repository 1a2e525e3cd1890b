//! What was measured on a hole that has gone wrong: a roundness trace over the prediction, and the control chart.

use super::bore::{predicted_series, reach_um, roundness_chart};
use crate::analysis::Analysis;
use crate::design::Unit;
use crate::design::number::significant;
use crate::figure::bore_view::form_error_legend;
use crate::figure::{Axis, Band, ColorRole, Curve, Dash, Mark, Note, Pen, Plot, Series, ShadedSpan, Swatch};
use crate::measure::monitor::{ChartPoint, Event, LIMIT_DB};
use crate::measure::trace::RoundnessTrace;
use crate::study::{Bore, Section};

/// The control chart is thinned to about this many points.
const CHART_POINTS: usize = 600;
const MAX_BAR_COUNT: u32 = 15;

/// The predicted section at the trace's depth, turned so that its deepest lobes lie on the measured ones.
///
/// Nothing predicts at which angle lobes stand. `None` where the model has no figures.
fn prediction(analysis: &Analysis, trace: &RoundnessTrace) -> Option<Section> {
    let depth_mm = trace.depth_mm.unwrap_or(analysis.design().process.depth_mm);
    let mut section = analysis.get::<Bore>().ok()?.section_at(depth_mm);
    let deepest = section.deepest_wave();
    if let Some(measured) = trace.lobes.iter().find(|wave| wave.count == deepest.count) {
        let turn_rad = (measured.phase_rad - deepest.phase_rad) / f64::from(deepest.count);
        for wave in &mut section.waves {
            wave.phase_rad += f64::from(wave.count) * turn_rad;
        }
    }
    (!section.is_unlimited).then_some(section)
}

/// The roundness chart of a trace, and its lobes as bars. The analysis must have its lobes.
pub fn trace_plots(analysis: &Analysis, trace: &RoundnessTrace) -> [Plot; 2] {
    let predicted = prediction(analysis, trace);
    [trace_chart(analysis, trace, predicted.as_ref()), lobe_bars(analysis, trace, predicted.as_ref())]
}

fn trace_chart(analysis: &Analysis, trace: &RoundnessTrace, predicted: Option<&Section>) -> Plot {
    let mut points: Curve =
        trace.profile.iter().map(|[angle_deg, off_um]| (*angle_deg, Some(*off_um))).collect();
    if let Some(&(first_deg, first_um)) = points.first().filter(|_| !trace.is_arc) {
        points.push((first_deg + 360.0, first_um));
    }
    let mut series = vec![Series::new("Trace", Pen::solid(ColorRole::Text, 1.3), points)];
    series.extend(predicted.map(|section| predicted_series(section, Pen::solid(ColorRole::Accent, 1.6))));

    let reach_um = series.iter().map(reach_um).fold(0.01, f64::max);
    let mut plot = Plot { series, ..roundness_chart(analysis, "Roundness trace".to_owned(), reach_um) };
    plot.notes.push(Note { at: [0.0; 2], text: analysis.units().significant(trace.roundness_um, "µm", 3) });
    plot
}

fn lobe_bars(analysis: &Analysis, trace: &RoundnessTrace, predicted: Option<&Section>) -> Plot {
    let units = analysis.units();
    let x = Axis::new("Lobes", Unit::NONE, [1.3, f64::from(MAX_BAR_COUNT) + 0.7]);
    let mut plot = Plot::new("Its lobes", x, Axis::new("Amplitude", units.unit("µm"), [0.0, 0.01]));
    if trace.is_arc {
        plot.notes.push(Note { at: [plot.x.at_share(0.5), 0.005], text: "An arc has no lobes".to_owned() });
        return plot;
    }

    let mut top_um: f64 = 0.01;
    let measured = trace.lobes.iter().map(|wave| (wave, "Trace", ColorRole::Text));
    let modelled = predicted
        .iter()
        .flat_map(|section| &section.waves)
        .map(|wave| (wave, "Predicted", ColorRole::Accent));
    for (wave, name, color) in measured.chain(modelled).filter(|(wave, ..)| wave.count <= MAX_BAR_COUNT) {
        let count = f64::from(wave.count);
        let text =
            format!("{name}: {} of {} lobes", units.significant(wave.amplitude_um, "µm", 2), wave.count);
        if color == ColorRole::Text {
            let edges = [count - 0.3, count + 0.3].map(|x| [x, 0.0, wave.amplitude_um]);
            plot.bands.push(Band::new("", ColorRole::Muted, 0.45, edges.to_vec()));
        }
        plot.marks.push(Mark::new([count, wave.amplitude_um], color, text));
        top_um = top_um.max(wave.amplitude_um);
    }
    plot.y.range[1] = 1.12 * top_um;
    plot.add_legend(Swatch::Diamond(ColorRole::Text), "Trace");
    if predicted.is_some() {
        plot.add_legend(Swatch::Diamond(ColorRole::Accent), "Predicted");
        plot.extra_legend.push(form_error_legend(analysis));
    } else {
        plot.add_legend(Swatch::Dot(ColorRole::Muted), "The model has no figures at this depth");
    }
    plot
}

/// Each watched band against time, with the limit and the events.
pub fn control_chart(points: &[ChartPoint], events: &[Event], duration_s: f64) -> Plot {
    // Each stretch keeps its loudest frame, so that no short excursion drops out.
    let curve = |level_of: &dyn Fn(&ChartPoint) -> Option<f64>| -> Curve {
        let stretches = points.chunks(points.len().div_ceil(CHART_POINTS).max(1));
        stretches
            .map(|stretch| (stretch[0].time_s, stretch.iter().filter_map(level_of).reduce(f64::max)))
            .collect()
    };
    let y = Axis::new("Above quiet", Unit::metric("dB"), [-15.0, 2.0 * LIMIT_DB]);
    let mut plot = Plot::new("Control chart", Axis::new("Time", Unit::metric("s"), [0.0, duration_s]), y);
    for mode in 0..3 {
        let pen = Pen::solid(ColorRole::Mode(mode), 1.3);
        plot.series.push(Series::new(
            format!("Torsion {}", mode + 1),
            pen,
            curve(&|point| point.torsion_db[mode]),
        ));
    }
    plot.series.push(Series::new(
        "Crossings",
        Pen::solid(ColorRole::Caution, 1.3),
        curve(&|point| point.crossings_db),
    ));
    let top_db = plot.series.iter().flat_map(Series::heights).fold(0.0, f64::max);
    plot.y.range[1] = plot.y.range[1].max(1.25 * top_db);

    plot.series.push(Series::guide(
        "Limit",
        Pen::thin(ColorRole::Danger).dashed(Dash::Long),
        plot.level(LIMIT_DB),
        "limit",
    ));
    for event in events {
        let text = format!("{}, {} Hz", event.kind.word(), significant(event.frequency_hz, 3));
        plot.marks.push(Mark::new([event.time_s, LIMIT_DB], ColorRole::Danger, &text));
        plot.notes.push(Note { at: [event.time_s, plot.y.at_share(0.94)], text });
    }
    plot.add_legend(Swatch::Diamond(ColorRole::Danger), "Event");

    let is_learning = |point: &ChartPoint| point.torsion_db[0].is_none() && point.crossings_db.is_none();
    for run in points.chunk_by(|a, b| is_learning(a) == is_learning(b)).filter(|run| is_learning(&run[0])) {
        let span_s = [run[0].time_s, run[run.len() - 1].time_s];
        plot.shades.push(ShadedSpan::tinted(span_s, ColorRole::Accent, "The quiet level is learnt"));
    }
    plot.add_legend(Swatch::Patch(ColorRole::Accent, 0.2), "Learning");
    if points.iter().all(is_learning) {
        plot.notes
            .push(Note { at: [duration_s / 2.0, 0.0], text: "Too short to learn a quiet level".to_owned() });
    }
    plot
}

/// The chart as it stood after a share of its recording.
pub fn replayed(chart: &Plot, share: f64) -> Plot {
    let now_s = chart.x.at_share(share);
    let mut plot = Plot { cursor: Some(now_s), ..chart.clone() };
    for series in plot.series.iter_mut().filter(|series| !series.is_guide) {
        series.points.retain(|(time_s, _)| *time_s <= now_s);
    }
    plot.marks.retain(|mark| mark.at[0] <= now_s);
    plot.notes.retain(|note| note.at[0] <= now_s);
    plot
}
