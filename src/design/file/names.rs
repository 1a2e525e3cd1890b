//! File names that every system accepts, and whether two paths are one file.

use std::path::Path;

const MAX_STEM_CHARS: usize = 60;

/// Reduces a name to lower-case words joined by hyphens, which every file system accepts.
pub fn file_stem_for(name: &str) -> String {
    let lower = name.to_lowercase();
    let words = lower.split(|c: char| !(c.is_alphanumeric() || c == '.')).map(|word| word.trim_matches('.'));
    let joined = words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-");
    let stem: String = joined.chars().take(MAX_STEM_CHARS).collect();

    if stem.is_empty() {
        "unnamed".to_owned()
    } else if is_reserved_on_windows(&stem) {
        // This applies on every system, because files are copied between systems.
        format!("my-{stem}")
    } else {
        stem
    }
}

/// Whether Windows treats this name as a device, which it does whatever extension follows.
pub fn is_reserved_on_windows(file_name: &str) -> bool {
    let first_word = file_name.split('.').next().unwrap_or_default().trim_end().to_lowercase();
    let port = first_word.strip_prefix("com").or_else(|| first_word.strip_prefix("lpt"));
    let is_port = port.is_some_and(|number| number.chars().count() == 1 && "0123456789¹²³".contains(number));
    is_port || ["con", "prn", "aux", "nul", "conin$", "conout$"].contains(&first_word.as_str())
}

/// Whether two paths lead to one file that exists, by whatever links or spelling.
pub fn is_same_file(first: &Path, second: &Path) -> bool {
    // The comparison opens both paths, and opening a pipe could block for ever.
    first.is_file() && second.is_file() && same_file::is_same_file(first, second).unwrap_or(false)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_name_becomes_a_device_on_windows() {
        for (name, stem) in
            [("CON", "my-con"), ("Aux.2", "my-aux.2"), ("com3", "my-com3"), ("LPT¹", "my-lpt¹")]
        {
            assert_eq!(file_stem_for(name), stem);
        }
        for name in ["console", "com10", "aux-head", "com"] {
            assert_eq!(file_stem_for(name), name);
        }
        assert!(is_reserved_on_windows("NUL .ron"));
    }
}
