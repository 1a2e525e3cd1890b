//! Every relative link in the README and the manual leads somewhere.

use std::fs;
use std::path::{Path, PathBuf};

fn pages_under(path: &Path) -> Vec<PathBuf> {
    if path.is_dir() {
        fs::read_dir(path).unwrap().flat_map(|entry| pages_under(&entry.unwrap().path())).collect()
    } else if path.extension().is_some_and(|extension| extension == "md") {
        vec![path.to_owned()]
    } else {
        Vec::new()
    }
}

/// The text of a page without its fenced blocks of code.
fn prose(page: &Path) -> String {
    fs::read_to_string(page).unwrap().split("```").step_by(2).collect()
}

/// The target of each link and picture, leaving out what only looks like one in a span of code.
fn targets(prose: &str) -> Vec<String> {
    let text: String = prose.split('`').step_by(2).collect();
    text.split("](").skip(1).map(|rest| rest.split_once(')').unwrap().0.to_owned()).collect()
}

/// The anchor that GitHub gives to each heading.
fn anchors(prose: &str) -> Vec<String> {
    let anchor = |line: &str| {
        let title = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        title.replace(|letter: char| !letter.is_alphanumeric() && letter != '-' && letter != '_', "")
    };
    prose.lines().filter(|line| line.starts_with('#')).map(anchor).collect()
}

fn resolves(page: &Path, target: &str) -> bool {
    let (path, anchor) = target.split_once('#').unwrap_or((target, ""));
    let file = if path.is_empty() { page.to_owned() } else { page.parent().unwrap().join(path) };
    file.exists() && (anchor.is_empty() || anchors(&prose(&file)).iter().any(|known| known == anchor))
}

#[test]
fn every_relative_link_and_anchor_resolves() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let readme = root.join("README.md");
    assert!(!targets(&prose(&readme)).is_empty());
    assert!(!resolves(&readme, "docs/no-such-page.md") && !resolves(&readme, "#no-such-heading"));

    let mut pages = pages_under(&root.join("docs"));
    pages.push(readme);
    let mut broken = Vec::new();
    for page in &pages {
        for target in targets(&prose(page)) {
            if !target.contains("://") && !resolves(page, &target) {
                broken.push(format!("{}: {target}", page.display()));
            }
        }
    }
    assert!(broken.is_empty(), "broken links:\n{}", broken.join("\n"));
}
