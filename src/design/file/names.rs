//! File names that every system accepts.

use crate::platform::is_reserved_on_windows;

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
