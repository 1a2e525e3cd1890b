use proptest::prelude::*;

use super::{Kind, LARGEST_BYTES, ReadError, parse, read};
use crate::design::arbitrary::seeded;
use crate::measure::{Quantity, Recording};
use crate::study::Cancel;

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

fn signal(bytes: impl AsRef<[u8]>) -> Result<Recording, ReadError> {
    parse(bytes.as_ref(), Kind::Signal)
}

#[test]
fn text_as_it_really_comes_reads_like_a_clean_file() {
    let clean = format!("Time [s],Fz [N],Mz [N·m]\n{}", rows(",", "."));
    let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>();
    let variants: [Vec<u8>; 12] = [
        format!("\u{feff}{}", clean.replace('\n', "\r\n")).into(),
        clean.replace('\n', "\r").into(),
        utf16(&format!("\u{feff}{clean}")),
        clean.chars().map(|c| c as u8).collect(),
        format!("sep=;\nTrial 7, head 3;;\n\nTime;Fz;Mz\ns;N;N·m\n{};;\n", rows(";", ",").replace("\n0,002", "\n\n0,002")).into(),
        format!("Time (s)\tFz (N)\tMz (N·m)\t\n{}", rows("\t", ",")).into(),
        format!("# Time [s] Fz [N] Mz [N·m]\n{}", rows("   ", ",")).into(),
        format!("\"Time, s\",\"Fz, N\",\"Mz, N·m\"\n\"{}", rows("\",\"", ",").replace('\n', "\"\n\"").trim_end_matches('"')).into(),
        format!("time_s, Fz_N, Mz_N·m, Remark\n{}", rows(", ", ".").replace('\n', ", ok\n")).into(),
        format!("DynoWare,Version 3\nDate:,Monday, May 4, 2026\nSampling rate [Hz]:,1000\nCycle No:,1\nTime,Fz,Mz\ns,N,N·m\n{}", rows(",", ",")).into(),
        format!("DynoWare,Version 3\nCycle No:,1\nTime,Fz,Mz\ns,N,N·m\n{}", rows(",", ".")).into(),
        format!("LabVIEW Measurement\t\nSeparator\tTab\n***End_of_Header***\nY_Unit_Label\tN\tN·m\nDelta_X\t0,001\t0,001\nX_Value\tFz\tMz\tComment\n{}", rows("\t", ",")).into(),
    ];
    let clean = signal(&clean).unwrap();
    assert_eq!((clean.rate_hz, &clean.channels[1].values[..2]), (Some(1000.0), &[-0.25, 0.0][..]));
    for bytes in variants {
        let found =
            signal(&bytes).map(|found| (found.rate_hz, found.channels)).map_err(|error| error.to_string());
        assert_eq!(found, Ok((clean.rate_hz, clean.channels.clone())), "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn units_are_recognised_and_what_is_assumed_is_said() {
    let recording = signal(format!("t [ms];Axial force [kN];M [N·cm]\n{}", rows(";", "."))).unwrap();
    let scale =
        |quantity| recording.pick(recording.recognise(quantity).unwrap(), quantity, None).unwrap().scale;
    assert_eq!((recording.rate_hz, scale(Quantity::Thrust), scale(Quantity::Torque)), (Some(1e6), 1e3, 0.01));

    let bare = signal(rows(" ", ".")).unwrap();
    assert!(
        bare.rate_hz == Some(1000.0)
            && bare.warnings[0].contains("taken as time")
            && bare.recognise(Quantity::Thrust).is_err()
    );
    let single = signal("4.5\n3.25\n8\n").unwrap();
    assert_eq!((single.rate_hz, &single.channels[0].values[..]), (None, &[4.5, 3.25, 8.0][..]));
    let log = signal("Time [s],p\n0,1.5\n0.3,2\n1.2,3\n1.5,4\n4,5\n9,6\n").unwrap();
    assert!(log.rate_hz.is_none() && log.warnings[0].contains("uneven"));
}

#[test]
fn what_is_broken_or_ambiguous_names_its_line() {
    let clean = format!("Time [s],Fz [N],Mz [Nm]\n\n{}", rows(",", "."));
    let cases = [
        (clean.replace("13.5", "n/a"), "line 4: column 2: “n/a” is not a number"),
        (clean.replace("12.5", "NaN"), "line 3: column 2"),
        (clean.replace("0.002", "#DIV/0!"), "line 5: column 1"),
        (clean.replace("15.5", ""), "line 6: column 2 has no number"),
        (clean.replace(",2.5\n", ""), "line 7: column 3 has no number"),
        (clean.replace("0.004", "0.009"), "line 7: time goes from 0.003 to 0.009"),
        (clean.replace("0.003", "0.001"), "line 6: time goes from 0.002 to 0.001"),
        (clean.replace(',', ";").replace("15.5", "1,550"), "line 6: column 2: “1,550” is ambiguous"),
        (
            "Time,Fz,Mz\ns,N,Nm\n0,001,1,5,2,5\n0,002,1,5,0\n0,003,1,5,2,5\n0,1,0,0,5\n".to_owned(),
            "line 6: it is ambiguous",
        ),
        ("447,912\n572,976\n".to_owned(), "line 1: it is ambiguous"),
        (format!("{}\n", ["1.5"; 70].join(";")).repeat(3), "more than 64 channels"),
        ("just words\n".to_owned(), "no rows of numbers"),
    ];
    for (text, message) in cases {
        let error = signal(&text).map_or_else(|error| error.to_string(), |_| "it was read".to_owned());
        assert!(error.contains(message), "{message}: {error}");
    }
}

#[test]
fn wav_reads_at_each_depth_and_a_cut_one_is_refused() {
    for (bits_per_sample, sample_format) in
        [(16, hound::SampleFormat::Int), (24, hound::SampleFormat::Int), (32, hound::SampleFormat::Float)]
    {
        let mut bytes = std::io::Cursor::new(Vec::new());
        let mut writer = hound::WavWriter::new(
            &mut bytes,
            hound::WavSpec { channels: 3, sample_rate: 8000, bits_per_sample, sample_format },
        )
        .unwrap();
        for value in [0.5, -0.25, 0.0, 0.125, 0.75, -1.0_f32] {
            if bits_per_sample == 32 {
                writer.write_sample(value)
            } else {
                writer.write_sample((value * 2_f32.powi(i32::from(bits_per_sample) - 1)) as i32)
            }
            .unwrap();
        }
        writer.finalize().unwrap();
        let recording = signal(bytes.get_ref()).unwrap();
        assert_eq!(
            (recording.rate_hz, &recording.channels[1].values[..]),
            (Some(8000.0), &[-0.25, 0.75][..])
        );
        assert!(matches!(signal(&bytes.get_ref()[..bytes.get_ref().len() - 3]), Err(ReadError::Wav(_))));
    }
}

#[test]
fn a_file_past_the_limit_or_a_cancelled_one_is_not_read() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let cancel = Cancel::default();
    std::fs::write(&file, rows(",", ".")).unwrap();
    cancel.cancel();
    assert!(matches!(read(file.path(), Kind::Signal, &cancel, &|_| {}), Err(ReadError::Cancelled)));
    file.as_file().set_len(LARGEST_BYTES + 1).unwrap();
    assert!(matches!(read(file.path(), Kind::Signal, &Cancel::default(), &|_| {}), Err(ReadError::TooLarge)));
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn any_text_gives_finite_channels_or_an_error(text in "(LabVIEW Measurement\nX_Value\t|sep=|Time,a\n|)([0-9]{1,2}|[-,.;\t \"e\\[\\]µs]|\n){0,60}") {
        for channel in signal(&text).into_iter().flat_map(|recording| recording.channels) {
            prop_assert!(!channel.values.is_empty() && channel.values.iter().all(|value| value.is_finite()));
        }
    }
}
