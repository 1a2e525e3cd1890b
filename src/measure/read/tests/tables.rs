//! Settings around a table, and several tables in a file.

use super::{lines, read, read_with, summary};
use crate::measure::read::ReadOptions;

fn values(count: usize) -> String {
    lines(count, |row| format!("{}.25", row % 7))
}

fn timed_rows(rows: std::ops::Range<usize>) -> String {
    rows.map(|row| format!("{:.3},{}.25\n", row as f64 / 500.0, row % 7)).collect()
}

#[test]
fn a_rate_or_a_step_that_is_stated_once_is_used() {
    let headers = [
        "Sample rate,8000\nFz [N]",
        "# Sampling frequency: 8 kHz\nFz [N]",
        "Sample Rate: 8,000 Hz\nFz [N]",
        "% fs = 8000\nFz [N]",
        "Abtastrate [kHz];8,0\nFz [N]",
        "Sample interval (ms),0.125\nFz [N]",
        "Feed rate: 72 mm/min\ndt=125 us\nFz [N]",
        "Model,Sample Rate\nDSO7,8.0kSa/s\n\nFz [N]",
        "Source,Fz\nVertical Units,N\nSample Interval,1.25e-4",
    ];
    for header in headers {
        assert_eq!(summary(&read(format!("{header}\n{}", values(30)))), "Fz N 30 8000", "{header}");
    }
    let in_margin = format!(
        "\"TraceName\",\"Fz\"\n\"VUnit\",\"N\"\n\"HResolution\",1.25E-04\n{}",
        lines(30, |row| format!(",{row}.5"))
    );
    assert_eq!(summary(&read(in_margin)), "Fz N 30 8000");
    let counted =
        format!("Sample rate,8000\nIndex,Fz [N]\n{}", lines(30, |row| format!("{row},{}.5", row % 3)));
    assert_eq!(summary(&read(counted)), "Fz N 30 8000");
    assert_eq!(
        summary(&read(format!("Rate,Fz\n{}", lines(30, |row| format!("7.5,{}.5", row % 3))))),
        "Rate  30 -; Fz  30 -"
    );
}

#[test]
fn settings_may_stand_on_either_side_of_the_rows() {
    let settings = ["Record Length,60,Points", "Sample Interval,0.002,s", "Vertical Units,V,"];
    let rows = timed_rows(0..60);
    let beside = |join: fn(&str, &str) -> String| -> String {
        rows.lines().enumerate().map(|(row, line)| join(settings.get(row).unwrap_or(&",,"), line)).collect()
    };
    assert_eq!(summary(&read(beside(|setting, row| format!("{setting},{row}\n")))), "Column 5 V 60 500");
    assert_eq!(summary(&read(beside(|setting, row| format!("{row},,{setting}\n")))), "Column 2 V 60 500");
}

#[test]
fn long_tables_each_give_channels_and_short_ones_are_left_out() {
    let steps = format!("[Steps]\nStep,Stroke,RPM\n{}", lines(1500, |row| format!("{row},5.5,900")));
    let text = format!(
        "{steps}\n[Data]\nTime [s],Fz [N]\n{}\nTime [s],Mz [Nm]\n{}\n[Summary]\nPeak,Mean\n6.25,3.25\n",
        timed_rows(0..4000),
        timed_rows(0..900)
    );
    let recording = read(&text);
    assert_eq!(summary(&recording), "Fz N 4000 500; Mz Nm 900 500");
    assert!(
        recording.warnings[0].contains("lines 1505 and 5507") && recording.warnings[1].contains("left out")
    );
    let chosen = read_with(&text, &ReadOptions { header_row: Some(5507), ..ReadOptions::default() }).unwrap();
    assert_eq!(summary(&chosen), "Mz Nm 900 500");
}

#[test]
fn a_header_that_a_logger_repeats_does_not_end_the_table() {
    let text = format!(
        "Time [s],Fz [N]\n{}Time [s],Fz [N]\n{}# marker\n{}",
        timed_rows(0..10),
        timed_rows(10..1500),
        timed_rows(1500..1600)
    );
    assert_eq!(summary(&read(text)), "Fz N 1600 500");
}

#[test]
fn each_channel_may_have_its_own_times_rate_and_length() {
    let row = |row: usize| {
        let slow = if row < 20 { format!("{},{}.5", 1000 + 10 * row, row % 3) } else { ",".to_owned() };
        format!("{slow},{:.3},{}.5", row as f64 / 500.0, row % 5)
    };
    let recording = read(format!("t1 [ms],Fz [N],t2 [s],Mz [Nm]\n{}", lines(100, row)));
    assert_eq!(summary(&recording), "Fz N 20 100; Mz Nm 100 500");
    assert_eq!([recording.channels[0].start_s, recording.channels[1].start_s], [1.0, 0.0]);
    let times_last =
        format!("Fz,Time A [s],Mz,Time B [s]\n{}", lines(9, |row| format!("1.5,{row},2.5,0.{row}")));
    assert_eq!(summary(&read(times_last)), "Fz  9 1; Mz  9 10");
    let with_signal_in_ms =
        format!("Time [s],Cycle [ms],Fz\n{}", lines(9, |row| format!("0.{row},{},1.5", 7 - row % 3)));
    assert_eq!(summary(&read(with_signal_in_ms)), "Cycle ms 9 10; Fz  9 10");
}

#[test]
fn the_habits_of_loggers_and_oscilloscopes_are_understood() {
    let table = |header: &str, row: fn(usize, usize) -> String| {
        format!("{header}{}", lines(600, |index| row(4 * index, index % 7)))
    };
    let plain: fn(usize, usize) -> String =
        |ms, value| format!("{:.3},{value}.5,-{value}.25", ms as f64 / 1e3);
    let files = [
        table(";Title, a logger\n;Headers, time,a,b\n", plain),
        table("Time,a,b\ns,,\n", plain).replace("s,,\n", "s,,\n-0.004,,\n") + "2.400,,\n",
        table("Period:,20.0ms,20.0ms\nPeak:,1.5V,2.5V\nTime,a,b\n", plain),
        table("timeMs,a,b\n", |ms, value| format!("{ms},{value},-{value}")),
        table("Time,ms,a,b\n", |ms, value| {
            format!("2024/03/05 10:00:0{},{},+ {value}.5,- {value}.5", ms / 1000, ms % 1000)
        }),
        table("10:00:00.000 -> a,b\n", |ms, value| {
            format!("10:00:0{}.{:03} -> {value}.5,{value}", ms / 1000, ms % 1000)
        }),
        table("[2024-03-05 10:00:00.000] a,b\n", |ms, value| {
            format!("[2024-03-05 10:00:0{}.{:03}] {value}.5,{value}", ms / 1000, ms % 1000)
        }),
    ];
    for file in files {
        assert_eq!(summary(&read(&file)), "a  600 250; b  600 250", "{file:.120}");
    }
    let described = table(
        "Time,Fz,Mz\ns,kN,Nm\nAmplifier,Amplifier,Amplifier\nFilter 100 Hz,Filter 100 Hz,Filter 100 Hz\n",
        plain,
    );
    assert_eq!(summary(&read(described)), "Fz kN 600 250; Mz Nm 600 250");
    let twice_timed = table("", |ms, value| format!("{ms}e-3,{value}.5,,{ms}e-3,{value}.25"));
    assert_eq!(summary(&read(twice_timed)), "Column 2  600 250; Column 5  600 250");
}
