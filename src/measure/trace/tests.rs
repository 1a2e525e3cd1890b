use fastrand::Rng;

use super::*;
use crate::measure::read::parse_grids;

fn parse(text: &str) -> Result<TraceFile, DataError> {
    let options = ReadOptions::default();
    TraceFile::from_grids(&parse_grids(text.as_bytes(), &options, MAX_LINES)?, &options, "trace")
}

/// 4 µm of 3 lobes and 9 µm of 5, 30 µm off centre.
fn deviation_um(angle_rad: f64) -> f64 {
    4.0 * (3.0 * angle_rad).cos() + 9.0 * (5.0 * angle_rad).cos() + 30.0 * (angle_rad + 1.0).cos()
}

/// `row` is given the angle in degrees, the deviation in µm, and the point in mm.
fn text_at(
    header: &str,
    angles_deg: impl Iterator<Item = f64>,
    row: impl Fn(f64, f64, [f64; 2]) -> String,
) -> String {
    let line = |angle_deg: f64| {
        let off_um = deviation_um(angle_deg.to_radians());
        let (sin, cos) = angle_deg.to_radians().sin_cos();
        let radius_mm = 19.0 + 1e-3 * off_um;
        row(angle_deg, off_um, [120.0 + radius_mm * cos, -45.0 + radius_mm * sin]) + "\n"
    };
    header.to_owned() + &angles_deg.map(line).collect::<String>()
}

fn degrees() -> impl Iterator<Item = f64> {
    (0..360).map(f64::from)
}

/// A row for each whole degree.
fn text_of(header: &str, row: impl Fn(f64, f64, [f64; 2]) -> String) -> String {
    text_at(header, degrees(), row)
}

#[test]
fn every_way_of_writing_a_trace_gives_its_lobes() {
    let mut rng = Rng::with_seed(5);
    let uneven: Vec<f64> = degrees().map(|deg| deg + 0.9 * rng.f64()).collect();
    let without_size = [
        text_of("Angle (deg),Deviation (um)\n", |deg, um, _| format!("{deg},{um:.3}")),
        text_of("Bohrung 1\n\nWinkel;Abweichung\n°;mm\n", |deg, um, _| {
            format!("{deg:.1};{:.6}", um / 1e3).replace('.', ",")
        }),
        text_at("", (0..=720).map(|half| f64::from(half) / 2.0), |deg, um, _| format!("{deg} {um:.3}")),
        text_of("", |_, um, _| format!("{um:.3}").replace('.', ",")),
        text_at("No,Angle,Probe [µin]\n", uneven.into_iter(), |deg, um, _| {
            format!("{},{deg},{:.1}", deg as u32, um / 0.0254)
        }),
        text_of("X,Y,Dev\n", |deg, um, _| {
            format!("{},{},{}", deg.to_radians().cos(), deg.to_radians().sin(), um / 1e3)
        }),
        text_of("Units: inch\nTime (s),Angle,Height\n", |deg, um, _| {
            format!("{deg},{deg},{:.8}", um / 25.4e3)
        }),
        text_at("", (37..397).map(f64::from), |deg, um, _| format!("{} {um:.3}", deg % 360.0)),
        text_of("360\n", |_, um, _| format!("{um:.3}")),
    ];
    let with_size = [
        text_of("angle_rad\tradius_mm\n", |deg, um, _| {
            format!("{:.6}\t{:.6}", deg.to_radians(), 19.0 + um / 1e3)
        }),
        text_of("X (in),Y (in)\n", |_, _, [x, y]| format!("{:.8},{:.8}", x / 25.4, y / 25.4)),
        text_of("360\n", |_, _, [x, y]| format!("{y:.6}\t7.5\t{x:.6}")),
        text_of("Winkel [°];Soll-Radius [mm];Ist-Radius [mm]\n", |deg, um, _| {
            format!("{deg};19;{:.6}", 19.0 + um / 1e3)
        }),
        text_of("Angle,Radius (mm),Deviation (µm)\n", |deg, um, _| {
            format!("{deg},{:.2},{um:.3}", 19.0 + um / 1e3)
        }),
        text_of("R,A,Z\n", |deg, um, _| format!("{:.6},{deg},10", 19.0 + um / 1e3)),
        text_of("", |deg, um, _| format!("{:.6} {deg:.1}", 19.0 + um / 1e3)),
        text_of("", |deg, _, [x, y]| format!("{x:.6} {y:.6} {:.4}", deg / 120.0)),
    ];
    for text in without_size.iter().chain(&with_size) {
        let has_size = with_size.contains(text);
        let [trace] = &parse(text).unwrap().traces[..] else { panic!("{}", &text[..60]) };
        let amplitudes_um = [3, 5, 7].map(|count| trace.lobes[count - 2].amplitude_um);
        let figures = [trace.roundness_um, amplitudes_um[0], amplitudes_um[1], amplitudes_um[2]];
        for (figure, expected) in figures.into_iter().zip([26.0, 4.0, 9.0, 0.0]) {
            assert!((figure - expected).abs() < 0.06, "{figures:?} for {}", &text[..60]);
        }
        assert_eq!(trace.diameter_mm.map(|mm| (1e3 * mm).round()), has_size.then_some(38_000.0));
    }
}

#[test]
fn an_arc_gets_the_circle_that_no_small_move_improves_and_no_lobes() {
    let arc = || (300..400).map(f64::from);
    let text = text_at("X,Y\n", arc(), |_, _, [x, y]| format!("{x},{y}"));
    let trace = &parse(&text).unwrap().traces[0];
    assert!(trace.is_arc && trace.lobes.is_empty() && trace.profile.is_sorted_by_key(|[angle, _]| *angle));

    let points: Vec<Vec<f64>> = text
        .lines()
        .skip(1)
        .map(|line| line.split(',').map(|cell| cell.parse().unwrap()).collect())
        .collect();
    let cost = |[x, y, radius]: [f64; 3]| -> f64 {
        points.iter().map(|at| ((at[0] - x).hypot(at[1] - y) - radius).powi(2)).sum()
    };
    let [x, y, _] = trace.centre_mm.unwrap();
    let best = [x, y, trace.diameter_mm.unwrap() / 2.0];
    for (axis, step_mm) in (0..3).flat_map(|axis| [(axis, 1e-6), (axis, -1e-6)]) {
        let mut moved = best;
        moved[axis] += step_mm;
        assert!(cost(moved) > cost(best));
    }
}

#[test]
fn a_scan_of_several_depths_gives_a_trace_for_each() {
    let level = |z_mm: f64| text_of("", |_, _, [x, y]| format!("{x:.5} {y:.5} {z_mm}"));
    let file = parse(&(level(-200.0) + &level(-600.0))).unwrap();
    assert_eq!(
        file.traces.iter().map(|trace| trace.depth_mm).collect::<Vec<_>>(),
        [Some(200.0), Some(600.0)]
    );
}

#[test]
fn traces_are_never_merged_and_nothing_odd_goes_unsaid() {
    let plane = |number: u32| text_of("", |deg, um, _| format!("{number},{deg},{um:.3}"));
    let along_x = |x_mm: f64| text_of("", |_, _, [y, z]| format!("{x_mm} {y:.5} {z:.5}"));
    for text in [format!("Plane,Angle,Probe\n{}{}", plane(1), plane(2)), along_x(100.0) + &along_x(400.0)] {
        let traces = parse(&text).unwrap().traces;
        assert!(traces.len() == 2 && traces.iter().all(|trace| (trace.roundness_um - 26.0).abs() < 0.1));
    }
    let two_columns =
        text_of("Angle,Top (µm),Bottom (µm)\n", |deg, um, _| format!("{deg},{um:.2},{um:.2}"));
    let spike = text_of("Angle,Probe (µm)\n", |deg, um, _| {
        format!("{deg},{:.2}", if deg == 9.0 { -9999.0 } else { um })
    });
    for (text, words) in [(two_columns, "“Bottom” is left out"), (spike, "far from all the others")] {
        assert!(parse(&text).unwrap().warnings.concat().contains(words), "{words}");
    }
}

#[test]
fn what_is_no_trace_is_refused_with_its_cause() {
    let good = text_of("Angle,Deviation (µm)\n", |deg, um, _| format!("{deg},{um:.2}"));
    for (text, words) in [
        (String::new(), "rows of numbers"),
        ("X,Y\n1,1\n2,2\n3,3\n4,4\n5,5\n".to_owned(), "no circle"),
        (good.replace("\n17,", "\n17x,"), "line 19"),
        (good.replace("\n0,", "\nn/a,"), "line 2"),
        (text_of("X (in)\n", |_, _, [x, _]| x.to_string()), "only one coordinate"),
        (good.replace("µm", "V"), "is in “V”"),
    ] {
        let DataError(why) = parse(&text).unwrap_err();
        assert!(why.contains(words), "{why}");
    }
}
