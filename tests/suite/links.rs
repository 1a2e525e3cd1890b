//! `link`, and a link in place of a design.

use crate::{answer, assert_refused, data, json, run};

#[test]
fn a_link_serves_as_the_design_that_it_was_made_from() {
    let design = "long-bar --set head.pads.2.angle_deg=190.123456789 --set name==1+1<b>Ωμέγα";
    let fragment = answer(run(&format!("link {design}")));
    let fragment = fragment.trim_end();
    let expected = json(run(&format!("eval --json {design}")));
    for link in
        [fragment.to_owned(), fragment[1..].to_owned(), format!("https://example.org/studio/{fragment}")]
    {
        assert_eq!(json(run(&format!("eval --json {link}"))), expected);
    }
    assert_eq!(json(run(&format!("link --json {fragment}")))["fragment"], fragment);

    assert_refused(&run(&format!("eval {}", &fragment[..400])), &["cut off"]);
    assert_refused(&run(&format!("eval {}{}", &fragment[..400], &fragment[401..])), &["altered"]);
    let impossible = run(&format!("eval {fragment} --set tube.inner_diameter_mm=900"));
    assert_refused(&impossible, &["tube.inner_diameter_mm"]);
    assert!(impossible.stderr.len() < 500);
}

#[test]
fn stored_links_of_version_1_open() {
    let design = |name: &str| {
        let link = std::fs::read_to_string(data("link-1").join(name)).unwrap();
        json(run(&format!("eval --json {}", link.trim())))["design"].clone()
    };
    assert_eq!(design("design.txt")["process"]["feed_mm_per_rev"], 0.11);
    assert_eq!(design("lesson.txt")["material"]["yield_mpa"], 450.0);
}
