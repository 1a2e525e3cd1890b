use std::f64::consts::TAU;

use fastrand::Rng;

use super::*;
use crate::design::Design;
use crate::measure::example;

const RATE_HZ: f64 = 5000.0;

fn long_bar() -> Analysis {
    Analysis::new(Design::preset("long-bar").unwrap())
}

/// Noise of about unit size, plus a function of time.
fn signal(seed: u64, duration_s: f64, added: impl Fn(f64) -> f64) -> Channel {
    let mut rng = Rng::with_seed(seed);
    let mut channel = Channel::new("Torque", "", Some(RATE_HZ));
    let sample =
        |index: usize| added(index as f64 / RATE_HZ) + 2.0 * (rng.f64() + rng.f64() + rng.f64()) - 3.0;
    channel.values = (0..(duration_s * RATE_HZ) as usize).map(sample).map(|value| value as f32).collect();
    channel
}

fn tone(hz: f64, amplitude: f64, from_s: f64, time_s: f64) -> f64 {
    if time_s < from_s { 0.0 } else { amplitude * (TAU * hz * time_s).sin() }
}

fn events(channel: &Channel) -> Vec<Event> {
    Monitor::run(&long_bar(), channel, 0.0, |_| {}).unwrap().0
}

#[test]
fn an_onset_is_raised_within_a_second_with_its_kind_time_and_depth() {
    let design = long_bar().design().clone();
    let mut rng = Rng::with_seed(24);
    let cases = [
        (235.0, EventKind::Chatter),
        (240.0, EventKind::Chatter),
        (713.0, EventKind::Chatter),
        (1180.0, EventKind::Chatter),
        (7.0 * design.spindle_hz(), EventKind::Spiralling),
        (1800.0, EventKind::Other),
    ];
    for (hz, kind) in cases {
        for amplitude in [0.7, 30.0] {
            let onset_s = 3.0 + 5.0 * rng.f64();
            let channel = signal(rng.u64(..), onset_s + 1.0, |time_s| tone(hz, amplitude, onset_s, time_s));
            let [event] = &events(&channel)[..] else {
                panic!("{hz} Hz of {amplitude}: {:?}", events(&channel))
            };
            assert!(event.kind == kind && (event.frequency_hz - hz).abs() < 1.0, "{event:?}");
            assert!((event.time_s - onset_s).abs() < 0.3, "{event:?} for {onset_s}");
            assert!((event.depth_mm / event.time_s - design.feed_rate_mm_per_min() / 60.0).abs() < 1e-9);
        }
    }
}

#[test]
fn spiralling_that_grows_slowly_is_not_learnt_as_quiet() {
    let hz = 9.0 * long_bar().design().spindle_hz();
    let channel = signal(1, 90.0, |time_s| tone(hz, 0.01 * (time_s / 15.0).exp(), 0.0, time_s));
    assert_eq!(events(&channel).iter().map(|event| event.kind).collect::<Vec<_>>(), [EventKind::Spiralling]);
}

#[test]
fn a_lone_tone_on_a_harmonic_of_the_mains_is_raised_and_a_comb_of_them_is_not() {
    let analysis = Analysis::new(Design::default_preset());
    let events = |channel: Channel| Monitor::run(&analysis, &channel, 0.0, |_| {}).unwrap().0;
    let lone = events(signal(6, 6.0, |time_s| tone(60.0, 10.0, 4.0, time_s)));
    assert_eq!(lone[0].name, "3 × spindle, unless it is 60 Hz hum");
    let comb = |time_s: f64| {
        (1..20).step_by(2).map(|multiple| tone(f64::from(50 * multiple), 5.0, 0.0, time_s)).sum()
    };
    assert_eq!(events(signal(6, 6.0, comb)), []);
}

#[test]
fn noise_knocks_ripple_and_hum_raise_nothing() {
    let spindle_hz = long_bar().design().spindle_hz();
    let harmonics = |base_hz: f64, from_s: f64, time_s: f64| -> f64 {
        (1..=5)
            .map(|multiple| tone(f64::from(multiple) * base_hz, 20.0 / f64::from(multiple), from_s, time_s))
            .sum()
    };
    let knocks = |time_s: f64| tone(236.0, 200.0 * (-(time_s % 3.3) / 0.004).exp(), 0.0, time_s);
    assert_eq!(events(&signal(2, 600.0, |_| 0.0)), []);
    assert_eq!(events(&signal(3, 20.0, knocks)), []);
    for base_hz in [spindle_hz, 50.0, 60.0] {
        for from_s in [0.0, 1.0, 5.0] {
            assert_eq!(
                events(&signal(4, 12.0, |time_s| harmonics(base_hz, from_s, time_s))),
                [],
                "{base_hz} Hz from {from_s}"
            );
        }
    }
}

#[test]
fn a_simulated_hole_is_silent_through_its_entry_and_raises_only_its_chatter() {
    for preset in ["long-bar", "bta-17.75", "alloy-steel-38", "mild-steel-100"] {
        let analysis = Analysis::new(Design::preset(preset).unwrap());
        let recording = example::chatter(analysis.design()).unwrap();
        let (events, summary) = Monitor::run(&analysis, &recording.channels[0], 0.0, |_| {}).unwrap();
        let [event] = &events[..] else { panic!("{preset}: {events:?}") };
        assert!(
            event.kind == EventKind::Chatter
                && (event.time_s - example::chatter_onset_s(analysis.design())).abs() < 1.0
        );
        let labels: Vec<String> = summary.tones.iter().map(|tone| tone.origin.label()).collect();
        assert!(labels[0] == "torsion mode 2" && labels.contains(&"50 Hz mains".to_owned()), "{labels:?}");
    }
}

#[test]
fn a_short_squeal_is_named_with_its_overtone_and_a_short_quiet_stretch_is_not() {
    let squeal = |time_s: f64| tone(713.0, 300.0, 0.0, time_s) + tone(2139.0, 20.0, 0.0, time_s);
    let (events, summary) = Monitor::run(&long_bar(), &signal(5, 0.2, squeal), 0.0, |_| {}).unwrap();
    assert_eq!((events[0].kind, events[0].name.as_str()), (EventKind::Chatter, "torsion mode 2"));
    assert_eq!(summary.tones[1].origin.label(), "overtone, 3 × 713 Hz");

    let (events, summary) = Monitor::run(&long_bar(), &signal(5, 0.2, |_| 0.0), 0.0, |_| {}).unwrap();
    assert!(events.is_empty() && summary.tones.is_empty() && summary.warnings[0].contains("too short"));
}
