//! Damaged input through every reader. Each gives a valid result, or a short error.

use std::io::Cursor;
use std::path::Path;

use fastrand::Rng;

use super::{assert_finite, mutated, run_cases};
use crate::analysis::Variation;
use crate::design::library::MaterialCard;
use crate::design::{Design, Units, file};
use crate::learn::lesson::Lesson;
use crate::measure::fit::holes::fit_holes;
use crate::measure::hole_table::HoleTable;
use crate::measure::read::{ReadError, ReadOptions, read_recording};
use crate::measure::spectral::PowerSpectrum;
use crate::model::Solver;
use crate::study::CancelToken;

/// Checks that `reader` accepts each of `originals`, then calls it with damaged copies of them.
pub fn fuzz<E: ToString>(count: u32, originals: &[Vec<u8>], reader: impl Fn(&Path) -> Result<(), E> + Sync) {
    let read_bytes = |bytes: &[u8]| {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, bytes).unwrap();
        reader(file.path()).map_err(|error| error.to_string())
    };
    for bytes in originals {
        read_bytes(bytes).unwrap();
    }

    run_cases(count, |number| {
        let mut rng = Rng::with_seed(number);
        let original = &originals[rng.usize(..originals.len())];
        if let Err(message) = read_bytes(&mutated(original, &mut rng)) {
            assert!((10..20_000).contains(&message.len()), "{message:.500}");
        }
    });
}

/// Reads files of the project, by their paths from its root.
pub fn stored<const N: usize>(names: [&str; N]) -> [Vec<u8>; N] {
    names.map(|name| std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(name)).unwrap())
}

#[test]
fn designs() {
    fuzz(
        1000,
        &stored([
            "tests/data/format-1/every-key.ron",
            "tests/data/format-2/every-key.ron",
            "tests/data/format-3/every-key.ron",
            "presets/long-bar.ron",
            "presets/gun-drill.ron",
        ]),
        |path| Design::load(path).map(|design| assert_finite(Solver::default().statics(&design))),
    );
}

#[test]
fn materials() {
    fuzz(500, &stored(["assets/materials/sa-508.ron", "assets/materials/mild-steel.ron"]), |path| {
        file::load(path, MaterialCard::from_ron).map(drop)
    });
}

#[test]
fn machines() {
    fuzz(500, &stored(["tests/data/format-3/library/machines/lathe-3.ron"]), |path| {
        file::load(path, crate::design::MachineCard::from_ron).map(drop)
    });
}

#[test]
fn lessons() {
    fuzz(
        500,
        &stored([
            "tests/data/format-1/library/lessons/own.ron",
            "assets/lessons/burnishing.ron",
            "assets/lessons/tilt.ron",
        ]),
        |path| Lesson::load(path).map(|lesson| assert_finite(lesson.warnings(Units::Metric))),
    );
}

fn wav<S: hound::Sample>(
    sample_format: hound::SampleFormat,
    bits_per_sample: u16,
    sample: fn(i16) -> S,
) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    let spec = hound::WavSpec { channels: 2, sample_rate: 8000, bits_per_sample, sample_format };
    let mut writer = hound::WavWriter::new(&mut bytes, spec).unwrap();
    for index in 0..64 {
        writer.write_sample(sample(index % 7)).unwrap();
    }
    writer.finalize().unwrap();
    bytes.into_inner()
}

#[test]
fn recordings() {
    let rows: String = (10..40).map(|row| format!("0.0{row},{}.5,-0.{row}\n", row % 7)).collect();
    let tabbed = rows.replace(',', "\t").replace('.', ",");
    let originals = [
        format!("Time [s],Fz [N],Mz [N·m]\n{rows}").into(),
        format!("sep=;\nTime;Fz;Mz\nms;kN;Nm\n{}", tabbed.replace('\t', ";")).encode_utf16().flat_map(u16::to_le_bytes).collect(),
        format!("DynoWare,Version 3\nSampling rate [Hz]:,1000\nTime,Fz,Mz\ns,N,N·m\n{}", rows.replace('.', ",")).into(),
        format!("LabVIEW Measurement\t\n***End_of_Header***\nY_Unit_Label\tN\tN·m\nDelta_X\t0,001\t0,001\nX_Value\tFz\tMz\n{tabbed}").into(),
        wav(hound::SampleFormat::Int, 16, |value| value),
        wav(hound::SampleFormat::Int, 24, i32::from),
        wav(hound::SampleFormat::Float, 32, f32::from),
    ];
    let other_formats = stored([
        "tests/data/recordings/two-segments.tdms",
        "tests/data/recordings/binary.uff",
        "tests/data/recordings/workbook.xlsx",
        "tests/data/recordings/sections.xls",
    ]);
    fuzz(2000, &[&originals[..], &other_formats].concat(), check_recording);
}

fn check_recording(path: &Path) -> Result<(), ReadError> {
    let recording =
        read_recording(path, &ReadOptions::default(), &CancelToken::default(), &|_| {}).recording?;
    for channel in &recording.channels {
        let peak =
            channel.rate_hz.and_then(|rate_hz| PowerSpectrum::of(&channel.values, rate_hz).highest_peak());
        assert!(channel.values.iter().all(|value| value.is_finite()));
        assert_finite((channel.rate_hz, channel.mean(), peak));
    }
    Ok(())
}

#[test]
fn tables_of_holes() {
    let table = "Depth [mm];Feed [mm/rev];Diameter [mm]\n100;0,08;17,761\n500;0,08;17,764\n900;0,06;17,763\n";
    let default_preset = Design::default_preset();
    fuzz(500, &[table.into()], |path| -> Result<(), Box<dyn std::error::Error>> {
        let mut design = default_preset.clone();
        design.replace_holes(HoleTable::read(path, &ReadOptions::default(), &design)?.holes, false)?;
        let fit = fit_holes(&design, "holes", Units::Metric)?;
        assert!(fit.design.check().is_ok());
        assert_finite((fit.design.model, fit.findings));
        Ok(())
    });
}

#[test]
fn arguments() {
    let originals = [
        "head.pads.2.angle_deg=200,5",
        "tolerances.process.feed_mm_per_rev=0.01",
        "head.pads=[(angle_deg: 90, width_mm: 5, length_mm: 9), (angle_deg: 180, width_mm: 5, length_mm: 9)]",
        "model.discretisation=Chain(40)",
        "spiralling.multiples=3,5,7",
        "process.depth_mm=0:1000:11",
    ];
    let default_preset = Design::default_preset();
    fuzz(1000, &originals.map(Vec::from), |path| -> Result<(), Box<dyn std::error::Error>> {
        let text = String::from_utf8_lossy(&std::fs::read(path)?).into_owned();
        let mut design = default_preset.clone();
        if let Ok(variation) = Variation::parse(&text, &design) {
            assert_finite(variation.ends);
            return Ok(());
        }
        let (path, value) = text.split_once('=').unwrap_or((&text, ""));
        design.assign(path, value)?;
        design.check()?;
        assert_finite(Solver::default().statics(&design));
        Ok(())
    });
}
