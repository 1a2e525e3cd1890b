//! One recording in each format: a million rows of two channels at 20 kHz.

use std::fmt::Write as _;

pub const ROWS: u32 = 1_000_000;
const RATE_HZ: u32 = 20_000;
const CHANNELS: [&str; 2] = ["Fz", "Mz"];

type Writer = fn() -> Vec<u8>;

/// Each format's name, and what writes its file.
pub const WRITERS: [(&str, Writer); 6] = [
    ("CSV", csv),
    ("xlsx", xlsx),
    ("UFF 58", uff_text),
    ("UFF 58b", uff_binary),
    ("TDMS", tdms),
    ("WAV", wav),
];

fn time_s(row: u32) -> f64 {
    f64::from(row) / f64::from(RATE_HZ)
}

/// A sample of a sine wave, rounded to three decimals as a dynamometer's program writes it.
fn sample(channel: usize, row: u32) -> f64 {
    (1e5 * (0.224 * f64::from(row) + channel as f64).sin()).round() / 1e3
}

fn sample_bytes(channel: usize, rows: std::ops::Range<u32>) -> impl Iterator<Item = u8> {
    rows.flat_map(move |row| (sample(channel, row) as f32).to_le_bytes())
}

fn csv() -> Vec<u8> {
    let mut text = "Time [s],Fz,Mz\n".to_owned();
    for row in 0..ROWS {
        _ = writeln!(text, "{:.5},{},{}", time_s(row), sample(0, row), sample(1, row));
    }
    text.into()
}

fn xlsx() -> Vec<u8> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet().write_row(0, 0, ["Time [s]", "Fz", "Mz"]).expect("it fits");
    for row in 0..ROWS {
        sheet.write_row(row + 1, 0, [time_s(row), sample(0, row), sample(1, row)]).expect("it fits");
    }
    workbook.save_to_buffer().expect("it is written to memory")
}

/// A UFF dataset for each channel. `type_line` opens the dataset, and `values` gives the bytes of its samples.
fn uff(type_line: &str, values: impl Fn(usize) -> Vec<u8>) -> Vec<u8> {
    let mut bytes = Vec::new();
    for (channel, name) in CHANNELS.into_iter().enumerate() {
        let data_form = format!("2 {ROWS} 1 0.0 {:e} 0.0", time_s(1));
        bytes.extend(
            format!("    -1\n    {type_line}\n{name}\n\n\n\n\n    1\n{data_form}\n17\n0\n0\n0\n").bytes(),
        );
        bytes.extend(values(channel));
        bytes.extend(b"    -1\n");
    }
    bytes
}

fn uff_text() -> Vec<u8> {
    uff("58", |channel| {
        let mut text = String::new();
        for row in 0..ROWS {
            let line_end = if row % 6 == 5 || row + 1 == ROWS { "\n" } else { "" };
            _ = write!(text, "{:13.5E}{line_end}", sample(channel, row));
        }
        text.into()
    })
}

fn uff_binary() -> Vec<u8> {
    uff(&format!("58b 1 2 11 {}", 4 * ROWS), |channel| sample_bytes(channel, 0..ROWS).collect())
}

/// A TDMS file with a segment for each tenth of a second, as a logger writes them.
fn tdms() -> Vec<u8> {
    const SEGMENT_ROWS: u32 = RATE_HZ / 10;
    const METADATA_AND_SAMPLES: u32 = 0b1110;
    const VERSION: u32 = 4713;
    const INDEX_BYTES: u32 = 20;
    const TYPE_F32: u32 = 9;
    const TYPE_F64: u32 = 10;
    let string = |text: &str| [&(text.len() as u32).to_le_bytes()[..], text.as_bytes()].concat();

    let mut metadata = (CHANNELS.len() as u32).to_le_bytes().to_vec();
    for name in CHANNELS {
        metadata.extend(string(&format!("/'Drill'/'{name}'")));
        // The index holds its own length, the type, the number of dimensions, and the count in 64 bits.
        metadata.extend([INDEX_BYTES, TYPE_F32, 1, SEGMENT_ROWS, 0].map(u32::to_le_bytes).concat());
        // One property follows, which is the time between samples.
        metadata.extend(1_u32.to_le_bytes());
        metadata.extend(string("wf_increment"));
        metadata.extend(TYPE_F64.to_le_bytes());
        metadata.extend(time_s(1).to_le_bytes());
    }

    // The lead-in ends with two offsets of 64 bits: to the next segment, and to the samples.
    let metadata_bytes = metadata.len() as u32;
    let lead_in = [METADATA_AND_SAMPLES, VERSION, metadata_bytes + 8 * SEGMENT_ROWS, 0, metadata_bytes, 0];
    let mut bytes = Vec::new();
    for start in (0..ROWS).step_by(SEGMENT_ROWS as usize) {
        bytes.extend([&b"TDSm"[..], &lead_in.map(u32::to_le_bytes).concat(), &metadata].concat());
        bytes.extend((0..2).flat_map(|channel| sample_bytes(channel, start..start + SEGMENT_ROWS)));
    }
    bytes
}

fn wav() -> Vec<u8> {
    let spec = hound::WavSpec {
        channels: 2,
        sample_rate: RATE_HZ,
        bits_per_sample: 32,
        sample_format: hound::SampleFormat::Float,
    };
    let mut bytes = std::io::Cursor::new(Vec::new());
    let mut writer = hound::WavWriter::new(&mut bytes, spec).expect("it is written to memory");
    for row in 0..ROWS {
        for channel in 0..CHANNELS.len() {
            writer.write_sample(sample(channel, row) as f32).expect("it is written to memory");
        }
    }
    writer.finalize().expect("it is written to memory");
    bytes.into_inner()
}
