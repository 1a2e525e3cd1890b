//! Separators, decimal marks, encodings and broken cells.

use proptest::prelude::*;

use super::{assert_refused, lines, outcome, read, read_with, summary};
use crate::design::arbitrary::seeded;
use crate::design::number::DecimalMark;
use crate::measure::Quantity;
use crate::measure::read::{ColumnRole, ReadOptions, RowKind, Separator, TimeColumn, read_recording_bytes};

const ROWS: [[&str; 3]; 5] = [
    ["0", "12.5", "-0.25"],
    ["0.001", "13.5", "0"],
    ["0.002", "-14.25", "0.75"],
    ["0.003", "15.5", "1.5"],
    ["0.004", "16.5", "2.5"],
];

fn rows(separator: &str, mark: &str) -> String {
    ROWS.iter().map(|row| row.map(|cell| cell.replace('.', mark)).join(separator) + "\n").collect()
}

#[test]
fn untidy_exports_read_like_a_clean_file() {
    let clean = format!("Time [s],Fz [N],Mz [N·m]\n{}", rows(",", "."));
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let variants: [Vec<u8>; 18] = [
        format!("\u{feff}{}", clean.replace('\n', "\r\n")).into(),
        clean.replace('\n', "\r").into(),
        utf16(&format!("\u{feff}{clean}")),
        clean.chars().map(|c| c as u8).collect(),
        clean.replace(',', ", ").into(),
        format!("{clean}Mean,8.75,0.9\nEnd of data\n").into(),
        format!("\"Time\n[s]\",\"Fz\n[N]\",\"Mz\n[N·m]\"\n{}", rows(",", ".")).into(),
        format!("Time [s]|Fz [N]|Mz [N·m]\n---|---|---\n{}", rows("|", ".")).into(),
        format!("Time,Fz,Mz\n{}", ROWS.map(|[t, f, m]| format!("{t} s,{f} N,{m} N·m\n")).concat()).into(),
        format!("2026-05-04 09:12:01\n5\n{clean}").into(),
        format!("sep=;\nTrial 7, head 3;;\n\nTime;Fz;Mz\ns;N;N·m\n{};;\n", rows(";", ",").replace("\n0,002", "\n\n0,002")).into(),
        format!("Time (s)\tFz (N)\tMz (N·m)\t\n{}", rows("\t", ",")).into(),
        format!("# Time [s] Fz [N] Mz [N·m]\n{}", rows("   ", ",")).into(),
        format!("\"Time, s\",\"Fz, N\",\"Mz, N·m\"\n\"{}", rows("\",\"", ",").replace('\n', "\"\n\"").trim_end_matches('"')).into(),
        format!("time_s, Fz_N, Mz_N·m, Remark\n{}", rows(", ", ".").replace('\n', ", ok\n")).into(),
        format!("DynoWare,Version 3\nDate:,Monday, May 4, 2026\nSampling rate [Hz]:,1000\nCycle No:,1\nTime,Fz,Mz\ns,N,N·m\n{}", rows(",", ",")).into(),
        format!("DynoWare,Version 3\nCycle No:,1\nTime,Fz,Mz\ns,N,N·m\n{}", rows(",", ".")).into(),
        format!("LabVIEW Measurement\t\nSeparator\tTab\n***End_of_Header***\nY_Unit_Label\tN\tN·m\nDelta_X\t0,001\t0,001\nX_Value\tFz\tMz\tComment\n{}", rows("\t", ",")).into(),
    ];
    let clean = read(&clean);
    assert_eq!(summary(&clean), "Fz N 5 1000; Mz N·m 5 1000");
    assert_eq!(clean.channels[1].values[..2], [-0.25, 0.0]);
    for bytes in variants {
        assert_eq!(read(&bytes).channels, clean.channels, "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn thousands_separators_are_not_taken_for_decimal_marks() {
    let cases = [
        ("t,F\n0.5,\"1,075\"\n1.5,985\n", [1075.0, 985.0]),
        ("t,F\n0,\"1,075.5\"\n1,985.25\n", [1075.5, 985.25]),
        ("t;F\n0,5;1.075\n1,5;1.200\n", [1075.0, 1200.0]),
        ("t;F\n0;1 075,5\n1;2\u{a0}000,5\n", [1075.5, 2000.5]),
        ("t\tF\n0\t1,075\n1\t985\n", [1075.0, 985.0]),
        ("t;F\n0;1,075\n1;1,125\n", [1.075, 1.125]),
    ];
    for (text, values) in cases {
        assert_eq!(read(text).channels[0].values, values, "{text}");
    }
    let ambiguous = "t [s]\tF\n0\t1,075\n1\t1,125\n";
    assert!(read(ambiguous).warnings[0].contains("taken as the decimal mark"));
    let stated = ReadOptions { decimal_mark: Some(DecimalMark::Point), ..ReadOptions::default() };
    assert_eq!(read_with(ambiguous, &stated).unwrap().channels[0].values, [1075.0, 1125.0]);
}

#[test]
fn units_are_recognised_and_assumptions_give_warnings() {
    let recording = read(format!("t [ms];Axial force [kN];M [N·cm]\n{}", rows(";", ".")));
    let scale =
        |quantity| recording.pick(recording.recognise(quantity).unwrap(), quantity, None).unwrap().scale;
    assert_eq!(
        (recording.common_rate_hz(), scale(Quantity::Thrust), scale(Quantity::Torque)),
        (Some(1e6), 1e3, 0.01)
    );

    let bare = read(rows(" ", "."));
    assert_eq!(summary(&bare), "Column 2  5 1000; Column 3  5 1000");
    assert!(
        bare.warnings[0].contains("taken as time in seconds") && bare.recognise(Quantity::Thrust).is_err()
    );
    assert_eq!(summary(&read("4.5\n3.25\n8\n")), "Column 1  3 -");
}

#[test]
fn nanometres_are_not_taken_for_newton_metres() {
    assert!(read("Gap [nm],Fz [N]\n1.5,2.5\n").recognise(Quantity::Torque).is_err());
    assert_eq!(
        ["nm", "Nm", "NM", "N.m"].map(|unit| Quantity::Torque.scale(unit)),
        [None, Some(1.0), Some(1.0), Some(1.0)]
    );
    assert_eq!([Quantity::Depth.scale("Mm"), Quantity::Time.scale("Ms")], [None, None]);
    assert_eq!(summary(&read("gap_nm,torque_nm\n1.5,2.5\n")), "gap nm 1 -; torque Nm 1 -");
}

#[test]
fn errors_name_the_broken_or_ambiguous_line() {
    let clean = format!("Time [s],Fz [N],Mz [Nm]\n\n{}", rows(",", "."));
    let cases = [
        (clean.replace("13.5", "n/a"), "line 4: column 2: “n/a” is not a number"),
        (clean.replace("12.5", "NaN"), "line 3: column 2"),
        (clean.replace("0.002", "#DIV/0!"), "line 5: column 1"),
        (clean.replace("15.5", ""), "line 6: column 2 has no number"),
        ("Time,Fz\n0,0.5\n1,\n2,2.5\n".to_owned(), "line 3: column 2 has no number"),
        (clean.replace("0.003", ""), "line 6: column 1 has no number"),
        (clean.replace("15.5", "15,5"), "line 6: it has 4 cells"),
        (clean.replace(",2.5\n", "\n") + "0.005,1.5,2.5\n", "line 7: column 3 has no number"),
        (clean.replace("0.002", "paused\n0.002"), "line 5: “paused” is not a row of numbers"),
        ("Fz\n1.5\n2.5\noops\n3.5\n4.5\n5.5\n".to_owned(), "line 4: “oops” is not a row"),
        (clean.replace("0.004", "0.009"), "line 7: time goes from 0.003 to 0.009"),
        (clean.replace("0.003", "0.001"), "line 6: time goes from 0.002 to 0.001"),
        (clean.replace(',', ";").replace("15.5", "1,550"), "line 6: column 2: “1,550” is ambiguous"),
        (
            "Time,Fz,Mz\ns,N,Nm\n0,001,1,5,2,5\n0,002,1,5,0\n0,003,1,5,2,5\n0,1,0,0,5\n".to_owned(),
            "line 6: it is ambiguous",
        ),
        ("447,912\n572,976\n".to_owned(), "line 1: it is ambiguous"),
        (format!("{}\n", ["1.5"; 70].join(";")).repeat(3), "more than 64 channels"),
        (
            format!("Frequency [Hz],Level [g]\n{}", lines(9, |row| format!("{row}.5,0.25"))),
            "frequency: a spectrum",
        ),
    ];
    for (text, message) in cases {
        assert_refused(text, message);
    }
}

#[test]
fn each_guess_can_be_overruled() {
    let summary_with = |text: &str, edit: fn(&mut ReadOptions)| {
        let mut options = ReadOptions::default();
        edit(&mut options);
        outcome(text, &options)
    };
    let timed_by = |text: &str, column: TimeColumn| {
        outcome(text, &ReadOptions { time_column: Some(column), ..ReadOptions::default() })
    };
    let commas = "447,912\n572,976\n";
    assert_eq!(
        summary_with(commas, |options| options.decimal_mark = Some(DecimalMark::Comma)),
        "Column 1  2 -"
    );
    assert_eq!(
        summary_with(commas, |options| options.separator = Some(Separator::Comma)),
        "Column 1  2 -; Column 2  2 -"
    );
    let numbered = "Run 7\n0,1\n5.5,0.5\n7.5,1.0\n6.5,1.5\n";
    assert_eq!(summary_with(numbered, |options| options.header_row = Some(2)), "0  3 -; 1  3 -");
    assert_eq!(timed_by(numbered, TimeColumn::Number(1)).get(..8), Some("line 5: "));
    let named = "Time [s],a,b [ms]\n0,1.5,0\n1,1.5,4\n9,2.5,8\n";
    assert_eq!(timed_by(named, TimeColumn::Named("B".into())), "Time s 3 250; a  3 250");
    assert_eq!(timed_by(named, TimeColumn::Absent), "Time s 3 -; a  3 -; b ms 3 -");
    assert_eq!(summary_with(named, |options| options.rate_hz = Some(50.0)), "a  3 50");
    assert!(timed_by(named, TimeColumn::Number(7)).contains("no column 7"));
    assert!(summary_with(named, |options| options.header_row = Some(9)).contains("line 9"));
}

#[test]
fn the_preview_shows_numbers_as_read_even_for_a_file_that_is_refused() {
    let reading = read_recording_bytes(
        b"Run 7\nt;F;Note\n0,5;1.075;ok\n1,5;x;ok\n2,5;1.100;ok\n",
        &ReadOptions::default(),
    );
    let preview = reading.preview.unwrap();
    assert!(reading.recording.is_err());
    assert_eq!((preview.header_row, preview.separator), (Some(2), Some(Separator::Semicolon)));
    assert_eq!(preview.columns, [ColumnRole::Time, ColumnRole::Channel, ColumnRole::LeftOut]);
    assert_eq!(
        preview.rows[..3].iter().map(|row| row.kind).collect::<Vec<_>>(),
        [RowKind::Other, RowKind::Header, RowKind::Data]
    );
    assert_eq!(preview.rows[2].cells, ["0.5", "1075", "ok"]);
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_gives_finite_channels_or_an_error(text in "(LabVIEW Measurement\nX_Value\t|sep=|Time,a\n|)([0-9]{1,2}|[-,.:;\t \"e\\[\\]µs]|\n){0,60}") {
        for channel in read_with(&text, &ReadOptions::default()).into_iter().flat_map(|recording| recording.channels) {
            prop_assert!(!channel.values.is_empty() && channel.values.iter().all(|value| value.is_finite()));
        }
    }
}
