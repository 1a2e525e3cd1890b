use super::{assert_refused, read, summary};

const METADATA: u32 = 0b110;
/// The segment has metadata, but keeps the list of objects.
const METADATA_UPDATE: u32 = 0b10;
const SAMPLES: u32 = 1 << 3;
const INTERLEAVED: u32 = 1 << 5;
const BIG_ENDIAN: u32 = 1 << 6;
const DAQMX: u32 = 1 << 7;

const I16: u32 = 2;
const F64: u32 = 10;
const TEXT: u32 = 0x20;
const TIMESTAMP: u32 = 0x44;

enum Field {
    U32(u32),
    U64(u64),
    F64(f64),
    I16(i16),
    Text(String),
}
use Field::{Text, U32, U64};

fn encoded(fields: &[Field], flags: u32) -> Vec<u8> {
    let ordered = |bytes: &[u8]| {
        if flags & BIG_ENDIAN == 0 { bytes.to_vec() } else { bytes.iter().rev().copied().collect() }
    };
    let field = |field: &Field| match field {
        U32(number) => ordered(&number.to_le_bytes()),
        U64(number) => ordered(&number.to_le_bytes()),
        Field::F64(number) => ordered(&number.to_le_bytes()),
        Field::I16(number) => ordered(&number.to_le_bytes()),
        Text(text) => [ordered(&(text.len() as u32).to_le_bytes()), text.as_bytes().to_vec()].concat(),
    };
    fields.iter().flat_map(field).collect()
}

fn segment(flags: u32, objects: Vec<Vec<Field>>, samples: &[Field]) -> Vec<u8> {
    let mut fields = vec![U32(objects.len() as u32)];
    fields.extend(objects.into_iter().flatten());
    let metadata = if flags & METADATA == 0 { Vec::new() } else { encoded(&fields, flags) };
    let samples = encoded(samples, flags);
    let sizes = [U32(4713), U64((metadata.len() + samples.len()) as u64), U64(metadata.len() as u64)];
    [b"TDSm", &flags.to_le_bytes()[..], &encoded(&sizes, flags), &metadata, &samples].concat()
}

fn plain_index(value_type: u32, count: u64) -> Vec<Field> {
    vec![U32(20), U32(value_type), U32(1), U64(count)]
}

/// Makes a channel's metadata. A property whose text is a number is written as one.
fn channel(name: &str, index: Vec<Field>, properties: &[(&str, &str)]) -> Vec<Field> {
    let mut fields = vec![Text(format!("/'Drill'/'{name}'"))];
    fields.extend(index);
    fields.push(U32(properties.len() as u32));
    for (key, value) in properties {
        fields.push(Text(key.to_string()));
        match value.parse() {
            Ok(number) => fields.extend([U32(F64), Field::F64(number)]),
            Err(_) => fields.extend([U32(TEXT), Text(value.to_string())]),
        }
    }
    fields
}

const WAVEFORM: [(&str, &str); 2] = [("wf_increment", "0.002"), ("unit_string", "N")];

#[test]
fn each_layout_and_byte_order_gives_the_same_samples() {
    let float = Field::F64;
    let int = Field::I16;
    for order in [0, BIG_ENDIAN] {
        let layouts = [
            (0, [float(1.5), float(2.5), int(-3), int(4)]),
            (INTERLEAVED, [float(1.5), int(-3), float(2.5), int(4)]),
        ];
        for (layout, chunk) in layouts {
            let objects = vec![
                channel("Fz", plain_index(F64, 2), &WAVEFORM),
                channel("it''s", plain_index(I16, 2), &[("wf_increment", "0.5")]),
            ];
            let flags = SAMPLES | order | layout;
            // The second segment has no metadata, and the third says that one channel has no samples.
            let paused = vec![channel("Fz", vec![U32(u32::MAX)], &[])];
            let file = [
                segment(flags | METADATA, objects, &chunk),
                segment(flags, vec![], &chunk),
                segment(flags | METADATA_UPDATE, paused, &[int(7), int(8), int(9), int(10)]),
            ];
            let recording = read(file.concat());
            assert_eq!(summary(&recording), "Fz N 4 500; it's  8 2");
            assert_eq!(recording.channels[0].values, [1.5, 2.5, 1.5, 2.5]);
            assert_eq!(recording.channels[1].values, [-3.0, 4.0, -3.0, 4.0, 7.0, 8.0, 9.0, 10.0]);
        }
    }
}

#[test]
fn raw_daqmx_counts_are_scaled() {
    let index = |offset: u32| {
        vec![
            U32(0x1269),
            U32(u32::MAX),
            U32(1),
            U64(2),
            U32(1),
            U32(3),
            U32(0),
            U32(offset),
            U32(0),
            U32(0),
            U32(1),
            U32(4),
        ]
    };
    let scales = [
        ("unit_string", "N"),
        ("NI_Scale[1]_Scale_Type", "Polynomial"),
        ("NI_Scale[1]_Polynomial_Coefficients[0]", "1"),
        ("NI_Scale[1]_Polynomial_Coefficients[1]", "0.5"),
        ("NI_Scale[1]_Polynomial_Input_Source", "0"),
        ("NI_Scale[2]_Scale_Type", "Linear"),
        ("NI_Scale[2]_Linear_Slope", "100"),
        ("NI_Scale[2]_Linear_Y_Intercept", "7"),
        ("NI_Scale[2]_Linear_Input_Source", "1"),
    ];
    let strain = [("unit_string", "strain"), ("NI_Scale[1]_Scale_Type", "Strain")];
    let objects = vec![channel("Fz", index(0), &scales), channel("Gauge", index(2), &strain)];
    let recording =
        read(segment(METADATA | SAMPLES | INTERLEAVED | DAQMX, objects, &[2, 30, -4, 40].map(Field::I16)));
    assert_eq!(summary(&recording), "Fz N 2 -; Gauge  2 -");
    assert_eq!(
        [&recording.channels[0].values[..], &recording.channels[1].values],
        [[207.0, -93.0], [30.0, 40.0]]
    );
    assert!(recording.warnings[0].contains("left raw"));
}

#[test]
fn a_channel_of_times_sets_the_rate_and_one_of_text_is_left_out() {
    let stamps = || (0..4).flat_map(|quarter| [U64(quarter << 62), U64(3_800_000_000)]);
    let seconds = || [0.0, 0.25, 0.5, 0.75].map(Field::F64);
    let clocks: [(_, _, Vec<Field>); 2] =
        [("Stamp", TIMESTAMP, stamps().collect()), ("Time", F64, seconds().into())];
    for (name, value_type, mut samples) in clocks {
        let text_index = vec![U32(28), U32(TEXT), U32(1), U64(1), U64(6)];
        let objects = vec![
            channel(name, plain_index(value_type, 4), &[]),
            channel("Note", text_index, &[]),
            channel("Fz", plain_index(F64, 4), &[]),
        ];
        samples.push(Text("ok".to_owned()));
        samples.extend(seconds());
        let recording = read(segment(METADATA | SAMPLES, objects, &samples));
        assert_eq!(summary(&recording), "Fz  4 4");
        assert_eq!(recording.channels[0].values[3], 0.75);
        assert!(recording.warnings[0].contains("“Note”"));
    }
}

#[test]
fn a_file_that_was_not_closed_keeps_its_samples_and_others_are_refused() {
    let file = |count: u64, properties: &[(&str, &str)]| {
        segment(
            METADATA | SAMPLES,
            vec![channel("Fz", plain_index(F64, count), properties)],
            &[1.5, 2.5, 3.5, 4.5].map(Field::F64),
        )
    };
    let mut unclosed = file(u64::MAX / 4, &WAVEFORM);
    unclosed[12..20].fill(0xff);
    let recording = read(&unclosed[..unclosed.len() - 3]);
    assert_eq!(summary(&recording), "Fz N 3 500");
    assert!(recording.warnings[0].contains("not closed"));
    assert_refused(file(4, &[("wf_xname", "Frequency")]), "frequency");
    assert_refused([file(4, &[]), vec![7; 40]].concat(), "lacks its tag");
    let many = (0..65).map(|number| channel(&number.to_string(), plain_index(I16, 1), &[])).collect();
    assert_refused(segment(METADATA | SAMPLES, many, &[0; 65].map(Field::I16)), "more than 64 channels");
}

#[test]
fn a_word_of_time_in_a_name_does_not_make_a_clock() {
    for (name, values) in [("Second Chan", [1, 2, 4]), ("Cycle time", [3, 1, 2])] {
        let rate = [("wf_increment", "0.5")];
        let objects =
            vec![channel("First", plain_index(I16, 3), &rate), channel(name, plain_index(I16, 3), &rate)];
        let samples: Vec<Field> = [7, 8, 9].into_iter().chain(values).map(Field::I16).collect();
        let recording = read(segment(METADATA | SAMPLES, objects, &samples));
        assert_eq!(summary(&recording), format!("First  3 2; {name}  3 2"));

        let [a, b, c] = values;
        assert_eq!(read(format!("First,{name}\n7.5,{a}\n9.5,{b}\n8.5,{c}\n")).channels.len(), 2);
    }
}
