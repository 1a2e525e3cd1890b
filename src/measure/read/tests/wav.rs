use super::{assert_refused, read, summary};

/// A file at 8000 Hz. `stated_bytes` stands for the length of `data`.
fn wav(tag: u16, channels: u16, block_bytes: u16, bits: u16, data: &[u8], stated_bytes: usize) -> Vec<u8> {
    let format = [tag, channels, 8000, 0, 0, 0, block_bytes, bits].map(u16::to_le_bytes).concat();
    [&b"RIFF\0\0\0\0WAVEfmt \x10\0\0\0"[..], &format, b"data", &(stated_bytes as u32).to_le_bytes(), data]
        .concat()
}

#[test]
fn what_another_library_writes_reads_back_at_each_depth() {
    use hound::SampleFormat::{Float, Int};
    for (bits_per_sample, sample_format) in [(8, Int), (16, Int), (24, Int), (32, Int), (32, Float)] {
        let mut bytes = std::io::Cursor::new(Vec::new());
        let spec = hound::WavSpec { channels: 40, sample_rate: 8000, bits_per_sample, sample_format };
        let mut writer = hound::WavWriter::new(&mut bytes, spec).unwrap();
        for value in (0..80_000).map(|index| (index % 64 - 32) as f32 / 32.0) {
            match sample_format {
                Float => writer.write_sample(value).unwrap(),
                Int => {
                    writer.write_sample((value * 2_f32.powi(i32::from(bits_per_sample) - 1)) as i32).unwrap()
                }
            }
        }
        writer.finalize().unwrap();
        let channel = &read(bytes.get_ref()).channels[39];
        assert_eq!((channel.values.len(), &channel.values[..2]), (2000, &[7.0 / 32.0, -17.0 / 32.0][..]));
    }
}

#[test]
fn rarer_encodings_give_their_known_values() {
    let values = |tag, block_bytes, bits, data: &[u8]| {
        read(wav(tag, 1, block_bytes, bits, data, data.len())).channels.remove(0).values
    };
    assert_eq!(values(1, 2, 12, &[0x00, 0x40]), [0.5]);
    // The greatest amplitudes of ITU-T G.711.
    assert_eq!(values(6, 1, 8, &[0xaa]), [32_256.0 / 32_768.0]);
    assert_eq!(values(7, 1, 8, &[0x80]), [32_124.0 / 32_768.0]);
    // An IMA block starts from a whole sample, and at the least step size zeros leave that unchanged.
    assert_eq!(values(0x11, 8, 4, &[0x00, 0x20, 0, 0, 0, 0, 0, 0]), [0.25; 9]);
    let big_endian =
        b"RIFX\0\0\0\0WAVEfmt \0\0\0\x10\0\x01\0\x01\0\0\x1f\x40\0\0\0\0\0\x02\0\x10data\0\0\0\x02\x40\0";
    let recording = read(big_endian);
    assert_eq!(summary(&recording), "Channel 1  1 8000");
    assert_eq!(recording.channels[0].values[0], 0.5);
}

#[test]
fn a_cut_file_is_read_with_a_warning_and_a_damaged_one_is_refused() {
    let cut = read(wav(1, 2, 4, 16, &[0; 203], 400));
    assert_eq!(cut.channels[1].values.len(), 50);
    assert!(cut.warnings[0].contains("cut off, and holds 50 %"));
    assert_refused(&wav(1, 2, 4, 16, &[], 0)[..30], "WAV file that cannot be read");
    assert_refused(wav(1, 2, 4, 16, &[], 0), "no samples");
    assert_refused(wav(0x55, 1, 1, 0, &[0; 9], 9), "encoding that is not read");
    assert_refused(wav(1, 65, 130, 16, &[], 0), "more than 64 channels");
    assert_refused(wav(1, 1, 1, 8, &[0; 9], 600_000_000), "more than 500 million samples");
    assert_refused(
        wav(3, 1, 4, 32, &f32::NAN.to_le_bytes(), 4),
        "sample 1 of “Channel 1” is not a finite number",
    );
}
