//! Messages start with the path of a value, which suits the command line. The window says its title instead.

use super::{Choice, Equivalent, List, Parameter};

/// Replaces each path that stands before a colon by what the window calls that value.
pub fn with_titles_for_paths(message: &str) -> String {
    let mut text = String::new();
    for piece in message.split_inclusive(':') {
        let Some(before_colon) = piece.strip_suffix(':') else { return text + piece };
        let lead =
            before_colon.trim_end_matches(|c: char| c.is_ascii_alphanumeric() || matches!(c, '.' | '_'));
        match title(&before_colon[lead.len()..]) {
            Some(title) => text += &format!("{lead}{title}:"),
            None => text += piece,
        }
    }
    text
}

fn title(path: &str) -> Option<String> {
    // A path with no dot, such as `material`, is a plain word already.
    if !path.contains(['.', '_']) {
        return None;
    }
    if let Some(parameter_path) = path.strip_prefix("tolerances.") {
        return Some(format!("{}, tolerance", title(parameter_path)?));
    }
    if path.starts_with("measured_holes") {
        return Some("Measured holes".to_owned());
    }
    if let Some(list) = List::all().find(|list| list.path == path) {
        return Some(format!("{} count", list.item_name));
    }
    let label = Choice::from_path(path).map(|choice| choice.label.to_owned());
    let label = label.or_else(|| Equivalent::from_path(path).map(Equivalent::title));
    label.or_else(|| Parameter::from_path(path).map(Parameter::title))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::design::Design;

    #[test]
    fn every_path_of_a_problem_becomes_a_title() {
        let mut design = Design::default_preset();
        design.head.pads[1].angle_deg = 90.0;
        design.tube.inner_diameter_mm = 99.0;
        let message = with_titles_for_paths(&format!("head.ron: {}", design.check().unwrap_err()));
        assert!(
            message.starts_with("head.ron: Pad 2 position angle: pads 1 and 2 overlap: they"),
            "{message}"
        );
        assert!(!message.contains('_'), "{message}");
    }
}
