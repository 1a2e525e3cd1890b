use super::{assert_refused, read, summary};

/// Makes a data set. The array holds the type of the values, their count, and whether they are evenly spaced.
fn data_set(
    opening: &str,
    function_type: u32,
    [value_type, count, spacing]: [u32; 3],
    values: &[u8],
) -> Vec<u8> {
    let axis = |kind: u32, unit: &str| format!("{kind:10}    0    0    0 {:20} {unit:20}\n", "NONE");
    let header = format!(
        "    -1\n    {opening}\nFz\nNONE\nNONE\nNONE\nNONE\n{function_type:5}         0    0         0\n\
         {value_type:10}{count:10}{spacing:10}  0.00000e+00  2.00000e-03  0.00000e+00\n{}{}{}{}",
        axis(17, "s"),
        axis(13, "kN"),
        axis(0, "NONE"),
        axis(0, "NONE")
    );
    [header.as_bytes(), values, b"    -1\n"].concat()
}

#[test]
fn values_are_read_from_text_and_from_either_byte_order() {
    let values = [1.5_f32, -2.5, 4.0];
    let with_times = [0.0, 1.5, 0.002, -2.5, 0.004, 4.0_f32];
    let binary = |order: u32, size: usize| {
        format!("58b     {order}     2          11{size:12}     0     0           0           0")
    };
    let files = [
        data_set("58", 1, [2, 3, 1], b" 1.50000E+00-2.50000E+00 4.00000E+00 0.00000E+00\n"),
        data_set("58", 0, [4, 3, 1], b" 1.5D+00\r\n-2.5D+00 4.0D+00\r\n"),
        data_set("58", 1, [2, 3, 0], b" 0.0E+00 1.5E+00 2.0E-03-2.5E+00 4.0E-03 4.0E+00\n"),
        data_set(&binary(1, 12), 1, [2, 3, 1], &values.map(f32::to_le_bytes).concat()),
        data_set(&binary(2, 24), 1, [4, 3, 1], &values.map(|value| f64::from(value).to_be_bytes()).concat()),
        data_set(&binary(1, 24), 1, [2, 3, 0], &with_times.map(f32::to_le_bytes).concat()),
    ];
    for file in files {
        let recording = read([&b"    -1\n   151\nA model\n    -1\n"[..], &file, &file].concat());
        assert_eq!(summary(&recording), "Fz kN 3 500; Fz kN 3 500");
        assert_eq!(recording.channels[1].values, values);
    }
}

#[test]
fn spectra_are_left_out_and_what_is_cut_or_too_much_is_refused() {
    let signal = data_set("58", 1, [2, 2, 1], b" 1.5E+00 2.5E+00\n");
    let response = data_set("58", 4, [5, 1, 1], b" 1.5E+00 2.5E+00\n");
    let both = read([&response[..], &signal].concat());
    assert_eq!(summary(&both), "Fz kN 2 500");
    assert!(both.warnings[0].contains("not a time signal"));
    assert_refused(response, "frequency");
    assert_refused(data_set("58", 1, [2, 999_999_999, 1], b" 1.5E+00\n"), "fewer than the 999999999 values");
    assert_refused(signal.repeat(65), "more than 64 channels");
    assert_eq!(summary(&read("-1\n58\n7\n")), "Column 1  3 -");
}
