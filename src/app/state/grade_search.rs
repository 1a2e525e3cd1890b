//! What the library has for a grade of material that is being typed.

use super::Cached;
use crate::design::library::{Library, LibraryEntry, MaterialCard};
use crate::platform::Shared;

#[derive(Debug)]
pub struct GradeMatches {
    /// The material that the text names.
    pub named: Option<MaterialCard>,
    /// The materials whose name or grades hold the text.
    pub fitting: Vec<LibraryEntry<MaterialCard>>,
    /// Those that are nearest in spelling.
    pub nearest: Vec<LibraryEntry<MaterialCard>>,
}

#[derive(Debug, Default)]
pub struct GradeSearch(Cached<(String, Shared<Library>), GradeMatches>);

impl GradeSearch {
    pub fn matches(&mut self, typed: &str, library: &Shared<Library>) -> &GradeMatches {
        self.0.value((typed.to_owned(), library.clone()), |_| GradeMatches {
            named: library.find_material(typed).ok().map(|found| found.card.clone()),
            fitting: library
                .materials
                .iter()
                .filter(|entry| entry.item.fits_search(typed))
                .cloned()
                .collect(),
            nearest: library.nearest_materials(typed).into_iter().cloned().collect(),
        })
    }
}
