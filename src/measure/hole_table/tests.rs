use super::HoleTable;
use crate::design::Design;
use crate::measure::read::ReadOptions;

fn parse(bytes: impl AsRef<[u8]>) -> Result<HoleTable, String> {
    HoleTable::parse(bytes.as_ref(), &ReadOptions::default(), &Design::default_preset())
        .map_err(|error| error.0)
}

fn numbers(table: &HoleTable) -> Vec<[f64; 3]> {
    table.holes.iter().map(|hole| [hole.depth_mm, hole.feed_mm_per_rev, hole.diameter_mm]).collect()
}

const HOLES: [[f64; 3]; 2] = [[50.0, 0.08, 17.768], [1200.0, 0.08, 17.78]];

#[test]
fn sheets_as_people_make_them_give_the_same_holes_and_say_what_was_assumed() {
    let cases = [
        ("Depth\tDiameter\r\n50\t17,768\r\n1.200\t17,780\r\n", "design's 0.08"),
        ("Depth,Diameter\n50,17.768\n\"1,200\",17.780\n", "design's 0.08"),
        ("Depth [mm] Diameter [mm]\n50 17.768\n1200 17.78\n", "design's 0.08"),
        ("\"Depth\n[m]\";\"Ø\n[mm]\"\n0,05;Ø17,768\n1,2;Ø17,78\n", "design's 0.08"),
        ("50, 17.768\n1200, 17.78\n", "with no header"),
        ("1\t50\t0.08\t17.768\n2\t1200\t0.08\t17.78\n", "column 3 as the feed"),
        ("Depth,50,1200\nDiameter,17.768,17.78\n", "design's 0.08"),
        (
            "Pos.;Tiefe;Soll;Ist;Temp [°C]\n1;50;17,75;17,768;18,1\n2;1200;17,75;17,78;18,0\n",
            "“Ist” is taken as the diameter",
        ),
        (
            "Depth,Min,Max,Actual\n50,17.75,17.793,17.768\n1200,17.75,17.793,17.78\n",
            "“Min” and “Max” are left out",
        ),
        (
            "Hole depth,1200,Diameter,17.75\nDepth,Diameter,\n,0°,90°\n50,17.767,17.769\n1200,-,17.78\n",
            "mean of",
        ),
        (
            "Depth,Dia (X),Dia (Y),Mean dia\nmm,mm,mm,mm\n50,17.767,17.769,17.8\n1200,17.779,17.781,17.9\n",
            "“Mean dia” is left out",
        ),
        ("Depth,Nominal,Deviation\n50,17.76,+0.008\n1200,17.76,+0.020\n", "added to “Nominal”"),
        ("Depth,Oversize\n50,18\n1200,30\n", "taken in µm"),
        (
            "No,Depth,Diameter\n1,50,17.768\n2,600,n/a\n3,1200,17.78\nAverage,625,17.774\n",
            "line 5: left out as a summary",
        ),
        ("Depth,Diameter\n50,17.768\n1200,17.78\n,17.774\nChecked on 2026-05-04\n", "lines 4 and 5"),
        ("Depth,Diameter\n50,17.768\n\nDepth,Diameter\n1200,17.78\n", "line 4"),
        ("Depth,Feed [mm/min],Diameter\n50,96,17.768\n1200,,17.78\n", "design's 1200 rpm"),
        ("Depth,Dia min,Dia max\n50,17.766,17.770\n1200,17.779,17.781\n", "mean of “Dia min” and “Dia max”"),
        ("Depth,Bore,Temp\n50,17.768,18.0\n1200,17.78,18.2\n", "“Temp” is left out"),
        (
            "Tiefe;Nenndurchmesser;oberes Abmaß;Abw.\n50;17,76;0,043;0,008\n1200;17,76;0,043;0,02\n",
            "“oberes Abmaß” is left out",
        ),
        ("Nominal: 17.76 mm\nDepth,Deviation [µm]\n50,8\n1200,20\n", "the 17.76 mm of line 1"),
        (
            "Hole depth,Position,Diameter (measured)\n1200,Z50,17.768*\n1200,Z1200,17.78\n1. At 20 °C\n",
            "“Position” is taken",
        ),
        ("Prüfer;Tiefe;Durchmesser;;\n;;1;2;3\nMax;50;17,767;17,768;17,769\nMax;1200;17,78;;\n", "mean of"),
        (
            "Depth,Speed (rpm),Feed (mm/min),Diameter\n50,900,72,17.768\n1200,500,40,17.78\n,,,17.774\n",
            "line 4",
        ),
        ("Depth,Diameter,,Depth,Diameter\n50,17.768,,60,17.77\n1200,17.78,,900,17.79\n", "are left out"),
        ("Part,50 mm,1200 mm\nA,17.767,17.78\nB,17.769,17.78\n", "mean of"),
    ];
    for (text, note) in cases {
        let table = parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(numbers(&table), HOLES, "{text}");
        assert!(table.warnings.iter().any(|warning| warning.contains(note)), "{text}{:?}", table.warnings);
    }
}

#[test]
fn a_stated_feed_merged_depths_and_inches_are_understood() {
    let table =
        parse("Feed:;0,06 mm/rev\nDepth;Direction;Diameter\n50;X;17,767\n;Y;17,769\n90;X;17,77\n;Y;17,772\n")
            .unwrap();
    assert_eq!(
        numbers(&table),
        [[50.0, 0.06, 17.767], [50.0, 0.06, 17.769], [90.0, 0.06, 17.77], [90.0, 0.06, 17.772]]
    );
    let blocks =
        parse("Speed 900 rpm Feed 0.06\nDepth,Diameter\n50,17.77\nFeed:,0.1 mm/rev\n50,17.78\n").unwrap();
    assert_eq!(numbers(&blocks), [[50.0, 0.06, 17.77], [50.0, 0.1, 17.78]]);
    let same_size =
        parse("Depth,Diameter,Temp,Axis deviation\n50,17.77,18.0,0.01\n90,17.77,18.2,0.04\n").unwrap();
    assert_eq!(numbers(&same_size), [[50.0, 0.08, 17.77], [90.0, 0.08, 17.77]]);
    assert_eq!(numbers(&parse("Depth,Diameter\n2,0.7\n").unwrap()), [[50.8, 0.08, 17.78]]);
}

#[test]
fn a_bare_column_of_an_inch_table_is_in_inches_unless_only_millimetres_make_sense() {
    let cases = [
        ("Depth,Diameter (in)\n2,0.7\n", [50.8, 0.08, 17.78], "“Depth” has no unit, and is taken in inches"),
        ("Depth,Diameter\n2,0.7 in\n", [50.8, 0.08, 17.78], "inches"),
        ("Depth,Diameter (in)\n950,0.7\n", [950.0, 0.08, 17.78], "taken in mm"),
        ("Depth (in),Feed,Diameter (in)\n2,0.003,0.7\n", [50.8, 0.0762, 17.78], "inches a revolution"),
        ("Depth (in),Feed,Diameter (in)\n2,0.06,0.7\n", [50.8, 0.06, 17.78], "mm/rev"),
        ("Feed 0.003\nDepth (in),Diameter\n2,0.7\n", [50.8, 0.0762, 17.78], "the feed stated there"),
        ("Depth,Nominal,Deviation\n2,0.699,0.001\n", [50.8, 0.08, 17.78], "“Nominal” has no unit"),
        ("Depth (in),Nominal (in),Deviation\n2,0.699,1.0\n", [50.8, 0.08, 17.78], "thou"),
        ("Nominal: 0.699 inch\nDepth,Deviation\n2,0.001\n", [50.8, 0.08, 17.78], "17.7546 mm of line 1"),
    ];
    for (text, hole, note) in cases {
        let table = parse(text).unwrap_or_else(|error| panic!("{error}\n{text}"));
        assert_eq!(numbers(&table), [hole], "{text}");
        assert!(table.warnings.iter().any(|warning| warning.contains(note)), "{text}{:?}", table.warnings);
    }
}

#[test]
fn what_a_workbook_hides_is_left_out_and_formulas_need_their_values() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    let sheet = workbook.add_worksheet().set_name("R&D").unwrap();
    sheet.write_row(0, 0, ["Depth", "Diameter", "Old diameter"]).unwrap();
    for (row, hole) in (1..).zip([[50.0, 17.768, 17.8], [500.0, 17.9, 17.8], [1200.0, 17.78, 17.81]]) {
        sheet.write_row(row, 0, hole).unwrap();
    }
    sheet.set_row_hidden(2).unwrap().set_column_hidden(2).unwrap();
    let table = parse(workbook.save_to_buffer().unwrap()).unwrap();
    assert_eq!(numbers(&table), HOLES);
    assert_eq!(table.warnings[..2], ["line 3: left out as a hidden row", "hidden columns are left out"]);

    for row in 1..=3 {
        workbook.worksheet_from_index(0).unwrap().write_formula(row, 1, "=17.75+0.02").unwrap();
    }
    assert!(
        parse(workbook.save_to_buffer().unwrap()).unwrap_err().contains("no stored values, as in cell B2")
    );
}

#[test]
fn a_workbook_is_searched_for_the_sheet_with_holes() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    workbook.add_worksheet().write(0, 0, "Inspection report").unwrap();
    let sheet = workbook.add_worksheet().write_row(3, 1, ["Depth", "Diameter"]).unwrap();
    sheet.write_row(4, 1, [50.0, 17.768]).unwrap().write(5, 1, 1200).unwrap().write(5, 2, "17,780").unwrap();
    assert_eq!(numbers(&parse(workbook.save_to_buffer().unwrap()).unwrap()), HOLES);
}

#[test]
fn a_typing_error_is_refused_with_its_line() {
    let cases = [
        ("Depth,Diameter\n50,17.768\n3OO,17.77\n", "line 3: “Depth”: “3OO” is not a number"),
        ("Depth,Diameter\n50,17.768\n300,17.7.7\n", "line 3: “Diameter”"),
        ("Depth,Diameter\n50,17,768\n", "line 2: it has more cells than the header"),
        ("Depth,Diameter [nm]\n50,17.768\n", "it is in “nm”"),
        ("Depth,Feed,Diameter\n50,,17.768\n90,0.08,17.77\n", "line 2: it has no feed"),
        ("50,17,768\n", "no header says"),
        ("Depth,Roundness\n50,0.004\n", "no header says"),
    ];
    for (text, message) in cases {
        let outcome = parse(text).map(|table| numbers(&table));
        assert!(outcome.as_ref().is_err_and(|error| error.contains(message)), "{text}{outcome:?}");
    }
}
