//! `plot`, `report` and `optimize`.

use std::fs;
use std::ops::Range;
use std::process::Output;

use bta_studio::{Design, evaluate};
use resvg::tiny_skia::Pixmap;
use resvg::usvg::roxmltree;
use tempfile::TempDir;

use crate::{answer, assert_refused, json, program};

const AWKWARD_NAME: &str = "=1+1 <b>& Ωμέγα Сверло \u{1}]]>";

/// Runs the program in a folder of its own, on arguments that are separated by spaces.
fn run_in(folder: &TempDir, arguments: &str) -> Output {
    program()
        .current_dir(folder)
        .args(arguments.split(' '))
        .arg(format!("--set=name={AWKWARD_NAME}"))
        .output()
        .unwrap()
}

fn exported_bytes(arguments: &str, file: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    answer(run_in(&folder, &format!("{arguments} --out {file}")));
    fs::read(folder.path().join(file)).unwrap()
}

fn exported_text(arguments: &str, file: &str) -> String {
    String::from_utf8(exported_bytes(arguments, file)).unwrap()
}

#[test]
fn a_plot_can_be_in_inches() {
    let folder = tempfile::tempdir().unwrap();
    let [metric, inch] = ["metric", "inch"].map(|units| {
        let path = folder.path().join("hole.csv");
        answer(
            program()
                .args(["plot", "bta-17.75", "hole-diameter", "--units", units, "--out"])
                .arg(&path)
                .output()
                .unwrap(),
        );
        fs::read_to_string(path).unwrap()
    });
    assert!(inch.contains("(in)") && !inch.contains("mm"), "{inch:.200}");
    let numbers = |table: &str| -> Vec<f64> {
        table.lines().last().unwrap().split(',').filter_map(|cell| cell.parse().ok()).collect()
    };
    assert!(numbers(&inch).len() >= 2);
    for (inch, mm) in numbers(&inch).into_iter().zip(numbers(&metric)) {
        crate::assert_near(25.4 * inch, mm, 1e-6);
    }
}

#[test]
fn every_plot_is_valid_svg_and_a_csv_without_formulas() {
    let names = "hole-diameter plastic-deformation contact-angle campbell speed-map response response-over-depth convergence lobes \
        hole-wall roundness damper-reach lobe-gain lobes-by-pad roots rifling map sensitivity trade-off pad-pressure edge-forces";
    for name in names.split(' ') {
        let command = format!("plot bta-17.75 {name} --set tolerances.head.back_taper_deg=0.01");
        let svg = exported_text(&command, "plot.svg");
        let document = roxmltree::Document::parse(&svg).unwrap();
        assert!(
            document
                .descendants()
                .any(|node| node.text().is_some_and(|text| text.starts_with("=1+1 <b>& Ωμέγα Сверло"))),
            "{name}"
        );
        assert!(!svg.contains("\"NaN") && !svg.contains(",NaN"), "{name}");

        let table = exported_text(&command, "plot.csv");
        let rows: Vec<csv::StringRecord> =
            csv::Reader::from_reader(table.as_bytes()).into_records().map(Result::unwrap).collect();
        let is_formula = |cell: &str| cell.starts_with(['=', '+', '-', '@']) && cell.parse::<f64>().is_err();
        assert!(
            rows.len() >= 2 && !rows.iter().flatten().any(is_formula) && !table.contains("=1+1"),
            "{name}"
        );
    }
}

#[test]
fn csv_has_units_the_first_row_and_every_digit() {
    let table = exported_text("plot bta-17.75 plastic-deformation", "plot.csv");
    let mut lines = table.lines();
    assert_eq!(lines.next(), Some("\u{feff}Depth (mm),Total (µm),Pad 1 (µm),Pad 2 (µm)"));
    let first: Vec<f64> = lines.next().unwrap().split(',').map(|cell| cell.parse().unwrap()).collect();
    let mut design = Design::preset("bta-17.75").unwrap();
    design.process.depth_mm = 0.0;
    assert_eq!(first[..2], [0.0, evaluate(&design).unwrap().hole.unwrap().plastic_um]);
    assert!(lines.last().unwrap().starts_with("1000,"));

    let european = exported_text("plot bta-17.75 plastic-deformation --decimal-comma", "plot.csv");
    assert_eq!(european, table.replace(',', ";").replace('.', ","));
}

/// The share of dark pixels in a rectangle of a picture.
fn dark_share(picture: &Pixmap, columns: Range<u32>, rows: Range<u32>) -> f64 {
    let mut dark_count = 0;
    for y in rows.clone() {
        dark_count += columns.clone().filter(|x| picture.pixel(*x, y).unwrap().red() < 128).count();
    }
    dark_count as f64 / (columns.len() * rows.len()) as f64
}

#[test]
fn a_png_has_its_lettering() {
    let picture = Pixmap::decode_png(&exported_bytes("plot long-bar campbell", "plot.PNG")).unwrap();
    assert_eq!((picture.width(), picture.height()), (1920, 1260));

    // Nothing but text is drawn in these rectangles, so they are blank if the fonts are missing.
    for (name, columns, rows) in [("title", 42..400, 36..84), ("x axis's label", 900..1100, 1188..1230)] {
        let share = dark_share(&picture, columns, rows);
        assert!((0.04..0.5).contains(&share), "{share} of the {name} is dark");
    }
    assert!(dark_share(&picture, 230..1760, 170..1110) > 0.002, "the curves are missing");
}

#[test]
fn a_pdf_keeps_its_text_as_text_in_an_embedded_font() {
    let sheet = String::from_utf8_lossy(&exported_bytes(
        "report gun-drill --set head.pads.1.angle_deg=130",
        "sheet.pdf",
    ))
    .into_owned();
    assert!(
        sheet.starts_with("%PDF-")
            && sheet.contains("Inter")
            && sheet.contains("/ToUnicode")
            && sheet.trim_end().ends_with("%%EOF")
    );
}

#[test]
fn a_failed_export_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    assert_refused(&run_in(&folder, "plot bta-17.75 campbell --out plot.jpg"), &[".svg, .png or .csv"]);
    assert_refused(
        &run_in(&folder, "plot bta-17.75 map --result oversize --out plot.png"),
        &["did you mean"],
    );
    assert_refused(
        &run_in(&folder, "plot bta-17.75 roots --against process.depth_mm --out plot.png"),
        &["--against"],
    );
    assert_refused(&run_in(&folder, "report bta-17.75 --out sheet.doc"), &[".pdf"]);
    assert_refused(
        &run_in(&folder, "optimize bta-17.75 --vary head.pads.1.angle_deg=1:900 --out best.ron"),
        &["out of range"],
    );
    for (arguments, cause) in [
        ("report bta-17.75 --out missing/sheet.pdf", "folder does not exist"),
        ("optimize bta-17.75 --min-margin-deg 80 --out best.ron", "margin cannot be kept"),
    ] {
        let output = run_in(&folder, arguments);
        assert!(output.status.code() == Some(1) && String::from_utf8_lossy(&output.stderr).contains(cause));
    }
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 0);
}

#[test]
fn optimize_writes_a_design_that_differs_only_in_its_pads() {
    let folder = tempfile::tempdir().unwrap();
    let report = json(run_in(&folder, "optimize bta-17.75 --json --out best.ron"));
    let best = Design::load(folder.path().join("best.ron")).unwrap();
    assert_eq!(report["values"]["head.pads.1.angle_deg"], best.head.pads[0].angle_deg);
    assert!(evaluate(&best).unwrap().support_margin_deg.unwrap() >= 15.0);

    let mut start = Design::preset("bta-17.75").unwrap();
    start.name = AWKWARD_NAME.to_owned();
    start.head.pads = best.head.pads.clone();
    assert_eq!(start, best);
}

#[test]
fn optimize_limits_lobe_gain_unless_told_not_to_and_then_says_the_cost() {
    let folder = tempfile::tempdir().unwrap();
    let limited = json(run_in(&folder, "optimize bta-17.75 --json --out best.ron"));
    let gains = json(run_in(&folder, "lobes best.ron --json"))["gain"].as_array().unwrap().clone();
    assert!(gains.contains(&limited["lobe_gain"]) && limited["lobe_warning"].is_null());
    assert!(gains.iter().all(|gain| gain["log10"].as_f64().unwrap() <= 2.0));

    let free = answer(run_in(&folder, "optimize bta-17.75 --allow-lobes --out best.ron"));
    assert!(
        free.contains("This saves 4.6 µm of oversize, but") && free.contains("warning [lobes_grow]"),
        "{free}"
    );
    assert!(free.contains("lobes grow without limit") && limited["new_alerts"] == serde_json::json!([]));
    assert_refused(
        &run_in(&folder, "optimize bta-17.75 --allow-lobes --no-lobes --out best.ron"),
        &["--no-lobes"],
    );
}
