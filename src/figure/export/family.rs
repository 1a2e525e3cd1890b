//! All the files of a family, and the archive that holds them.

use std::io::{Cursor, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

use rayon::prelude::*;
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use super::{CadFormat, ExportError, preset_list, sheet_file};
use crate::analysis::family::AnalysedMember;
use crate::design::file;

/// Judging the members takes about this share of an export's time, and making their files the rest.
pub const JUDGING_SHARE: f64 = 0.3;
const TOOL_LIST_NAME: &str = "family.csv";

pub struct NamedFile {
    pub name: String,
    pub contents: Vec<u8>,
}

/// The tool list, and then the preset, the DXF and the sheet of each member that can be made.
///
/// `progress` is told the share that is done.
pub fn family_files(
    members: &[AnalysedMember],
    decimal_comma: bool,
    progress: &(dyn Fn(f64) + Sync),
) -> Result<Vec<NamedFile>, ExportError> {
    let tool_list =
        preset_list::family_records(members).into_file(decimal_comma).map_err(ExportError::render)?;
    let done = AtomicUsize::new(0);
    let files_of = |member: &AnalysedMember| {
        let files = member_files(member);
        progress((done.fetch_add(1, Ordering::Relaxed) + 1) as f64 / members.len() as f64);
        files
    };
    let by_member: Vec<Vec<NamedFile>> = members.par_iter().map(files_of).collect::<Result<_, _>>()?;
    let mut files = vec![NamedFile { name: TOOL_LIST_NAME.to_owned(), contents: tool_list }];
    files.extend(by_member.into_iter().flatten());
    Ok(files)
}

fn member_files(AnalysedMember { member, analysis }: &AnalysedMember) -> Result<Vec<NamedFile>, ExportError> {
    let Some(analysis) = analysis else { return Ok(Vec::new()) };
    let design = analysis.design();
    let stem = member.file_stem(analysis.units());
    let named =
        |extension: &str, contents: Vec<u8>| NamedFile { name: format!("{stem}.{extension}"), contents };
    Ok(vec![
        named("ron", file::to_text(design).map_err(ExportError::render)?.into_bytes()),
        named("dxf", design.cad_file(CadFormat::Dxf)?),
        named("pdf", sheet_file(analysis, &|_| {})?),
    ])
}

/// The contents of a ZIP archive of these files.
pub fn zip_file(files: &[NamedFile]) -> Result<Vec<u8>, ExportError> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for file in files {
        archive.start_file(&file.name, SimpleFileOptions::default()).map_err(ExportError::render)?;
        archive.write_all(&file.contents).map_err(ExportError::render)?;
    }
    Ok(archive.finish().map_err(ExportError::render)?.into_inner())
}
