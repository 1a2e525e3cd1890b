//! The source has the shape that `docs/architecture.md` describes.

use std::fs;
use std::path::Path;

const LAYERS: [&str; 8] = ["design", "model", "study", "measure", "figure", "learn", "app", "cli"];

fn assert_free_of(path: &Path, imports: &[String]) {
    if path.is_dir() {
        fs::read_dir(path).unwrap().for_each(|entry| assert_free_of(&entry.unwrap().path(), imports));
    } else {
        let source = fs::read_to_string(path).unwrap();
        assert_eq!(imports.iter().find(|import| source.contains(*import)), None, "in {}", path.display());
    }
}

#[test]
fn imports_run_one_way() {
    for (place, layer) in LAYERS.iter().enumerate() {
        let mut imports: Vec<String> =
            LAYERS[place + 1..].iter().map(|later| format!("crate::{later}")).collect();
        // Imports in one bracket would slip past this search.
        imports.push("crate::{".to_owned());
        imports.extend((*layer != "app").then(|| "egui".to_owned()));
        if *layer == "model" {
            imports.extend(["std::fs", "std::io", "std::thread", "rayon"].map(str::to_owned));
        }
        assert_free_of(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src").join(layer), &imports);
    }
}
