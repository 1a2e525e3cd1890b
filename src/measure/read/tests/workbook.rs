use std::io::{Cursor, Write};

use rust_xlsxwriter::{Format, Workbook, Worksheet};

use super::{assert_refused, read, read_with, summary};
use crate::measure::read::ReadOptions;

/// A sheet with a title, whose table starts at B3.
fn add_sheet<'a>(workbook: &'a mut Workbook, name: &str, channel: &str, rows: u32) -> &'a mut Worksheet {
    let sheet = workbook.add_worksheet().set_name(name).unwrap();
    sheet.write(0, 0, "Trial 7").unwrap().write_row(2, 1, ["Time [s]", channel]).unwrap();
    for row in 0..rows {
        sheet.write_row(3 + row, 1, [f64::from(row) * 0.002, 1.075 + f64::from(row % 3)]).unwrap();
    }
    sheet
}

#[test]
fn the_longest_sheet_is_read_unless_another_is_named() {
    let mut workbook = Workbook::new();
    workbook.add_worksheet().write(0, 0, "A cover with no numbers").unwrap();
    add_sheet(&mut workbook, "Idle", "Noise [N]", 20);
    add_sheet(&mut workbook, "Cut", "Fz\n[N]", 60).write(4, 2, "2,5").unwrap();
    let bytes = workbook.save_to_buffer().unwrap();
    let recording = read(&bytes);
    assert_eq!(summary(&recording), "Fz N 60 500");
    assert_eq!(recording.channels[0].values[..2], [1.075, 2.5]);
    assert!(recording.warnings[0].contains("“Cut”"));
    let sheet = |name: &str| {
        read_with(&bytes, &ReadOptions { sheet: Some(name.to_owned()), ..ReadOptions::default() })
    };
    assert_eq!([summary(&sheet("idle").unwrap()), summary(&sheet("2").unwrap())], ["Noise N 20 500"; 2]);
    assert!(sheet("Other").unwrap_err().to_string().contains("only “Sheet1”, “Idle” and “Cut”"));
}

#[test]
fn numbers_that_are_stored_as_text_have_their_own_decimal_mark() {
    for text in ["1,154.68", "1.154,68"] {
        let mut workbook = Workbook::new();
        add_sheet(&mut workbook, "Cut", "Fz [N]", 3).write_column(3, 2, ["1075", text]).unwrap();
        assert_eq!(read(workbook.save_to_buffer().unwrap()).channels[0].values, [1075.0, 1154.68, 3.075]);
    }
}

#[test]
fn dates_are_times_and_a_broken_cell_names_its_sheet_and_row() {
    let mut workbook = Workbook::new();
    let sheet = add_sheet(&mut workbook, "Cut", "Fz [N]", 500);
    let date = Format::new().set_num_format("yyyy-mm-dd hh:mm:ss.000");
    for row in 0..500 {
        sheet
            .write_with_format(3 + row, 1, 45_415.999_99 + f64::from(row) * 0.004 / 86_400.0, &date)
            .unwrap();
    }
    assert_eq!(summary(&read(workbook.save_to_buffer().unwrap())), "Fz N 500 250");
    workbook.worksheet_from_index(0).unwrap().write(9, 2, "lost").unwrap();
    assert_refused(workbook.save_to_buffer().unwrap(), "sheet “Cut”, row 10: column 3: “lost”");
}

#[test]
fn an_archive_is_held_to_the_limit_whatever_size_it_states() {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    archive.start_file("xl/sharedStrings.xml", zip::write::SimpleFileOptions::default()).unwrap();
    archive.write_all(&[b' '; 100_000]).unwrap();
    let original = archive.finish().unwrap().into_inner();
    assert_refused(&original, "ZIP archive that holds no sound workbook");
    // In the central directory, the unpacked size stands 24 bytes after the signature.
    let offset = original.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap() + 24;
    let with_stated_size =
        |size: u32| [&original[..offset], &size.to_le_bytes(), &original[offset + 4..]].concat();
    assert_refused(with_stated_size(3_000_000_000), "unpacks to more than the limit of 2 GB");
    assert_refused(with_stated_size(10), "a workbook that cannot be read");
}
