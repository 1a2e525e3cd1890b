use super::{assert_refused, lines, read, summary};

fn file(segments: &[String]) -> String {
    format!("LabVIEW Measurement\t\nSeparator\tTab\n***End_of_Header***\t\n\t\n{}", segments.concat())
}

/// A segment of ten rows. With `has_times`, they count from `start_s`.
fn segment(name: &str, dimension: &str, start_s: f64, has_times: bool) -> String {
    let time =
        |row: usize| if has_times { format!("{:.6}", start_s + 0.01 * row as f64) } else { String::new() };
    format!(
        "Channels\t1\t\nY_Unit_Label\tN\t\nX_Dimension\t{dimension}\t\nX0\t{start_s}\t\nDelta_X\t0.01\t\n***End_of_Header***\t\nX_Value\t{name}\tComment\n{}\t\n",
        lines(10, |row| format!("{}\t{row}.5", time(row)))
    )
}

#[test]
fn segments_join_only_where_their_headers_agree() {
    for has_times in [false, true] {
        let part = |name, start_s| segment(name, "Time", start_s, has_times);
        let recording = read(file(&[part("Fz", 0.0), part("Fx", 0.0), part("Fz", 0.1)]));
        assert_eq!(summary(&recording), "Fz N 20 100; Fx N 10 100");
        assert!(recording.warnings.is_empty());

        let restarted = read(file(&[part("Fz", 0.0), part("Fz", 0.0)]));
        assert_eq!(summary(&restarted), "Fz N 20 100");
        assert!(restarted.warnings[0].contains("joined end to end"));
    }
}

#[test]
fn a_spectrum_beside_a_signal_is_left_out_and_alone_is_refused() {
    let spectrum = segment("Level", "Frequency", 0.0, true);
    let special = "***Start_Special***\n7\t8\n***End_Special***\n".to_owned();
    let recording = read(file(&[segment("Fz", "Time", 0.0, true), special, spectrum.clone()]));
    assert_eq!(summary(&recording), "Fz N 10 100");
    assert!(recording.warnings[0].contains("“Level” is not a time signal"));
    assert_refused(file(&[spectrum]), "frequency");
}

#[test]
fn each_column_of_times_serves_its_own_channel_whatever_the_separator() {
    let rows = lines(10, |row| format!("0.{row}\t1.5\t0.0{row}\t2.5"));
    let text = file(&[format!("Delta_X\t1\t\t1\nX_Value\ta\tX_Value\tb\tComment\n{rows}")]);
    for text in [text.replace('\t', ","), text.replace('.', ","), text.replace('\t', ";"), text] {
        assert_eq!(summary(&read(text)), "a  10 10; b  10 100");
    }
    assert_refused(file(&[segment("Fz", "Time", 0.0, false).replace("4.5", "NaN")]), "line 16: column 2");
}
