//! Clocks, rounded times, lost samples and jitter.

use std::f64::consts::TAU;

use super::{assert_refused, lines, read, summary};
use crate::measure::Recording;
use crate::measure::spectral::PowerSpectrum;

type TimeFormat<T> = fn(T) -> String;

#[test]
fn time_may_be_a_clock_a_date_or_a_count_since_1970() {
    let forms: [(&str, TimeFormat<usize>); 12] = [
        ("Time", |ms| format!("09:12:01.{ms:03}")),
        ("Time", |ms| format!("09:12:01:{ms:03}")),
        ("Time", |ms| format!("12:01.{ms:03}")),
        ("When", |ms| format!("2024-05-03T09:12:01.{ms:03}+02:00")),
        ("When", |ms| format!("5/3/2024 9:12:01.{ms:03} PM")),
        ("Date;Time", |ms| format!("03.05.2024;09:12:01,{ms:03}")),
        ("Time", |ms| {
            if ms < 500 { format!("23:59:59.{}", 500 + ms) } else { format!("00:00:00.{:03}", ms - 500) }
        }),
        ("timestamp", |ms| format!("1714727521{ms:03}")),
        ("timestamp", |ms| format!("1714727521.{ms:03}")),
        ("time", |ms| format!("86123{ms:03}000007")),
        ("millis", |ms| format!("{}", 5000 + ms)),
        ("time;seconds_elapsed", |ms| format!("1714727521{ms:03}000000;0.{ms:03}")),
    ];
    for (header, form) in forms {
        let text = format!("{header};a\n{}", lines(200, |row| format!("{};{}", form(4 * row), row % 7)));
        assert_eq!(summary(&read(text)), "a  200 250", "{}", form(4));
    }
}

/// A 37 Hz tone, sampled and stamped at `times_s`.
fn tone(times_s: impl Iterator<Item = f64>) -> String {
    let rows: String =
        times_s.map(|time_s| format!("{time_s:.6},{:.5}\n", (TAU * 37.0 * time_s).sin())).collect();
    format!("Time [s],a\n{rows}")
}

/// The largest difference between the first channel and the tone.
fn max_error(recording: &Recording) -> f64 {
    let channel = &recording.channels[0];
    let true_value =
        |index: usize| (TAU * 37.0 * (channel.start_s + index as f64 / channel.rate_hz.unwrap())).sin();
    channel
        .values
        .iter()
        .enumerate()
        .map(|(index, value)| (f64::from(*value) - true_value(index)).abs())
        .fold(0.0, f64::max)
}

#[test]
fn lost_and_jittered_samples_are_put_back_on_an_even_clock() {
    let lost =
        read(tone((0..2000).filter(|row| row % 100 != 7 && *row != 508).map(|row| f64::from(row) / 1000.0)));
    assert_eq!(summary(&lost), "a  2000 1000");
    assert_eq!(lost.warnings, ["21 of 2000 samples are missing, so the rest are resampled at 1000 Hz"]);
    // Linear interpolation over a width h errs by (ωh)²/8 at most: 0.061 for three steps.
    assert!(max_error(&lost) < 0.061);

    let mut random = fastrand::Rng::with_seed(1);
    let jittered = read(tone((0..2000).map(|row| (f64::from(row) + 0.8 * random.f64()) / 1000.0)));
    assert!(jittered.warnings[0].contains("jitter") && jittered.channels[0].values.len() == 2000);
    assert!(max_error(&jittered) < 0.025);

    let one_lost =
        format!("Time [ms],a\n{}", lines(100, |row| format!("{},1.5", row + usize::from(row > 50))));
    assert_eq!(
        read(one_lost).warnings,
        ["1 of 101 samples is missing, so the rest are resampled at 1000 Hz"]
    );
}

#[test]
fn times_that_are_only_rounded_or_bunched_leave_the_samples_alone() {
    let stamps: [(f64, TimeFormat<f64>); 5] = [
        (1000.0, |time_s| format!("{time_s:.2E}")),
        (1024.0, |time_s| format!("{time_s:.3}")),
        (300.0, |time_s| format!("{time_s:.3}")),
        (250.0, |time_s| format!("10:00:{:02}", time_s as u32)),
        (1000.0, |time_s| format!("{:.6}", (time_s * 64.0).ceil() / 64.0)),
    ];
    for (rate_hz, stamp) in stamps {
        let value = |row: usize| (TAU * 37.0 * row as f64 / rate_hz).sin() as f32;
        let recording = read(format!(
            "Time [s],a\n{}",
            lines(3000, |row| format!("{},{}", stamp(row as f64 / rate_hz), value(row)))
        ));
        let channel = &recording.channels[0];
        assert_eq!(channel.values, (0..3000).map(value).collect::<Vec<_>>(), "{rate_hz}");
        let [peak_hz, _] =
            PowerSpectrum::of(&channel.values, channel.rate_hz.unwrap()).highest_peak().unwrap();
        assert!((peak_hz / 37.0 - 1.0).abs() < 1e-3, "{rate_hz}: {peak_hz}");
    }
}

#[test]
fn a_long_gap_is_refused_and_an_uneven_log_has_no_rate() {
    assert_refused(
        tone((0..300).chain(400..700).map(|row| f64::from(row) / 1000.0)),
        "line 302: time goes from 0.299 to 0.4",
    );
    let rounded_with_gap =
        lines(4000, |row| format!("{:.2},1.5", row as f64 / 1000.0 + if row < 2000 { 0.0 } else { 3.0 }));
    assert_refused(format!("Time [s],a\n{rounded_with_gap}"), "line 2002: time goes from 2 to 5");
    let mut random = fastrand::Rng::with_seed(1);
    let mut time_s = 0.0;
    let log = read(tone((0..500).map(|_| {
        time_s -= random.f64().ln();
        time_s
    })));
    assert!(log.channels[0].rate_hz.is_none() && log.warnings[0].contains("uneven"));
}
