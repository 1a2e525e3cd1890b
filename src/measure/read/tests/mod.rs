mod lvm;
mod tables;
mod tdms;
mod text;
mod times;
mod uff;
mod wav;
mod workbook;

use super::{MAX_BYTES, ReadError, ReadOptions, read_recording, read_recording_bytes};
use crate::measure::Recording;
use crate::study::CancelToken;

fn read_with(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> Result<Recording, ReadError> {
    read_recording_bytes(bytes.as_ref(), options).recording
}

#[track_caller]
fn read(bytes: impl AsRef<[u8]>) -> Recording {
    let start = String::from_utf8_lossy(bytes.as_ref()).chars().take(300).collect::<String>();
    read_with(bytes, &ReadOptions::default()).unwrap_or_else(|error| panic!("{error}\n{start}"))
}

/// The [`summary`] of what is read, or else the error.
fn outcome(bytes: impl AsRef<[u8]>, options: &ReadOptions) -> String {
    read_with(bytes, options).map_or_else(|error| error.to_string(), |recording| summary(&recording))
}

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, message: &str) {
    let outcome = outcome(bytes, &ReadOptions::default());
    assert!(outcome.contains(message), "{message}: {outcome}");
}

/// Describes each channel as “name unit samples rate”.
fn summary(recording: &Recording) -> String {
    let channels = recording.channels.iter().map(|channel| {
        let rate =
            channel.rate_hz.map_or("-".to_owned(), |hz| crate::design::number::rounded(hz, 4).to_string());
        format!("{} {} {} {rate}", channel.name, channel.unit, channel.values.len())
    });
    channels.collect::<Vec<_>>().join("; ")
}

/// Joins the lines that `line` makes for the rows from 0 to `count - 1`.
fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|row| line(row) + "\n").collect()
}

#[test]
fn a_file_past_the_limit_or_a_cancelled_one_is_not_read() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let read = |cancel: &CancelToken| {
        read_recording(file.path(), &ReadOptions::default(), cancel, &|_| {}).recording
    };
    std::fs::write(&file, "1.5\n2.5\n").unwrap();
    let cancel = CancelToken::default();
    assert!(read(&cancel).is_ok());
    cancel.cancel();
    assert!(matches!(read(&cancel), Err(ReadError::Cancelled)));
    file.as_file().set_len(MAX_BYTES + 1).unwrap();
    assert!(matches!(read(&CancelToken::default()), Err(ReadError::TooLarge(_))));
}

#[test]
fn a_binary_file_that_is_of_an_unknown_kind_is_refused_as_such() {
    let mut random = fastrand::Rng::with_seed(1);
    let noise: Vec<u8> = (0..4000).map(|_| random.u8(..)).collect();
    let floats: Vec<u8> = (0..999).flat_map(|index| (index as f32).sin().to_le_bytes()).collect();
    let counts: Vec<u8> = (0..999_i16).flat_map(|index| (7 + index * 13).to_le_bytes()).collect();
    for bytes in [[b"a\0", &noise[..]].concat(), noise, floats, counts, vec![0; 100_000]] {
        assert_refused(bytes, "binary file of a kind");
    }
    assert_refused(b"%PDF-1.7\n1 0 obj\n", "a PDF document");
    assert_refused("<html><table><tr><td>1</td>", "HTML page");
    assert_refused("just words\n", "no rows of numbers");
}
