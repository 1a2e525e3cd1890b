//! Sorts a module's functions by name, which makes its download smaller.
//!
//! The copies of a generic function differ in few bytes, but gzip finds a repeat only within 32 kB. wasm-bindgen
//! orders functions by size, which scatters the copies.

use std::collections::HashMap;
use std::convert::Infallible;

use anyhow::Result;
use wasm_encoder::reencode::{self, Reencode};
use wasm_encoder::{CodeSection, FunctionSection, Module};
use wasmparser::{
    CodeSectionReader, CustomSectionReader, FunctionBody, FunctionSectionReader, KnownCustom, Name, Parser,
    Payload, TypeRef,
};

/// Returns the module with its functions sorted, and without their names.
pub fn sort_functions(wasm: &[u8]) -> Result<Vec<u8>> {
    let mut sorted = Module::new();
    FunctionOrder::by_name(wasm)?.parse_core_module(&mut sorted, Parser::new(0), wasm)?;
    let sorted = sorted.finish();
    wasmparser::validate(&sorted)?;
    Ok(sorted)
}

/// A position counts only the module's own functions. An index counts the imported ones first.
struct FunctionOrder {
    old_positions: Vec<usize>,
    new_indices: HashMap<u32, u32>,
}

impl FunctionOrder {
    fn by_name(wasm: &[u8]) -> Result<Self> {
        let mut import_count: u32 = 0;
        let mut sizes_bytes: Vec<usize> = Vec::new();
        let mut names: HashMap<u32, &str> = HashMap::new();
        for payload in Parser::new(0).parse_all(wasm) {
            match payload? {
                Payload::ImportSection(section) => {
                    for import in section.into_imports() {
                        if let TypeRef::Func(_) = import?.ty {
                            import_count += 1;
                        }
                    }
                }
                Payload::CodeSectionEntry(body) => sizes_bytes.push(body.range().len()),
                Payload::CustomSection(section) => read_function_names(&section, &mut names)?,
                _ => {}
            }
        }

        let index_of = |position: usize| import_count + position as u32;
        let mut old_positions: Vec<usize> = (0..sizes_bytes.len()).collect();
        // Of the copies of one function, those of similar size are the most alike.
        old_positions.sort_by_key(|&position| (names.get(&index_of(position)), sizes_bytes[position]));
        let mut new_indices: HashMap<u32, u32> = HashMap::new();
        for (new_position, &old_position) in old_positions.iter().enumerate() {
            new_indices.insert(index_of(old_position), index_of(new_position));
        }
        Ok(Self { old_positions, new_indices })
    }
}

/// Adds each name that `section` has, without the hash that tells the copies of a function apart.
fn read_function_names<'a>(
    section: &CustomSectionReader<'a>,
    names: &mut HashMap<u32, &'a str>,
) -> Result<()> {
    let KnownCustom::Name(subsections) = section.as_known() else { return Ok(()) };
    for subsection in subsections {
        let Name::Function(functions) = subsection? else { continue };
        for function in functions {
            let function = function?;
            let name = function.name.rsplit_once("::h").map_or(function.name, |(name, _)| name);
            names.insert(function.index, name);
        }
    }
    Ok(())
}

impl Reencode for FunctionOrder {
    type Error = Infallible;

    fn function_index(&mut self, index: u32) -> Result<u32, reencode::Error> {
        Ok(self.new_indices.get(&index).copied().unwrap_or(index))
    }

    fn parse_function_section(
        &mut self,
        functions: &mut FunctionSection,
        section: FunctionSectionReader<'_>,
    ) -> Result<(), reencode::Error> {
        let types: Vec<u32> = section.into_iter().collect::<Result<_, _>>()?;
        for &position in &self.old_positions {
            functions.function(types[position]);
        }
        Ok(())
    }

    fn parse_code_section(
        &mut self,
        code: &mut CodeSection,
        section: CodeSectionReader<'_>,
    ) -> Result<(), reencode::Error> {
        let bodies: Vec<FunctionBody<'_>> = section.into_iter().collect::<Result<_, _>>()?;
        for position in self.old_positions.clone() {
            self.parse_function_body(code, bodies[position].clone())?;
        }
        Ok(())
    }

    /// Names and other notes are left out, because a browser needs none of them.
    fn parse_custom_section(
        &mut self,
        _: &mut Module,
        _: CustomSectionReader<'_>,
    ) -> Result<(), reencode::Error> {
        Ok(())
    }
}
