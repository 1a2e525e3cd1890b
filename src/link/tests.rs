use super::packing::pack;
use super::*;

fn link() -> Link {
    let mut design = Design::default_preset();
    design.name = "<script>=1+1 “Ωμέγα” \"\\ #v1.".to_owned();
    design.notes = "two\nlines".to_owned();
    design.process.feed_mm_per_rev = 0.1 + 0.2;
    Link::new(design, "Dynamics", None)
}

#[test]
fn a_link_opens_as_people_pass_it_on() {
    let fragment = link().fragment().unwrap();
    assert!(fragment[1..].chars().all(|letter| letter.is_ascii_alphanumeric() || "-_.".contains(letter)));
    let (start, end) = fragment.split_at(70);
    for text in [
        fragment.clone(),
        fragment[1..].to_owned(),
        format!("https://example.org/course/studio/?week=3{fragment}"),
        format!("<https://example.org/{start}\r\n {end}>.\n"),
        format!("https://example.org/%23{}", &fragment[1..]),
    ] {
        assert!(looks_like_link(&text));
        assert_eq!(Link::parse(&text).unwrap(), link());
    }
    assert!(!["v1.ron", "bta-17.75", "head#v2.ron", "# depth\n50\t17.76"].into_iter().any(looks_like_link));
}

#[test]
fn every_cut_and_every_changed_letter_is_refused() {
    let fragment = link().fragment().unwrap();
    for length in 2..fragment.len() {
        assert!(matches!(Link::parse(&fragment[..length]), Err(LinkError::CutOff)), "{length}");
    }
    for index in "#v1.".len()..fragment.len() {
        let mut altered = fragment.clone();
        altered.replace_range(index..=index, if &fragment[index..=index] == "a" { "b" } else { "a" });
        assert!(matches!(Link::parse(&altered), Err(LinkError::Altered | LinkError::CutOff)), "{index}");
    }
    assert!(matches!(Link::parse(&fragment.replacen("v1", "v2", 1)), Err(LinkError::Newer(2))));
    assert!(matches!(Link::parse("https://example.org/#top"), Err(LinkError::NotALink)));
}

#[test]
fn a_small_link_cannot_unpack_past_the_limit_or_hold_an_impossible_value() {
    let bomb = pack(&" ".repeat(20 * file::MAX_FILE_BYTES)).unwrap();
    assert!(bomb.len() < 100_000 && matches!(Link::parse(&bomb), Err(LinkError::TooLarge)));

    let text = ron::to_string(&link()).unwrap();
    let error = Link::parse(&pack(&text.replace("speed_rpm:1200.0", "speed_rpm:-5.0")).unwrap()).unwrap_err();
    assert!(error.to_string().contains("process.speed_rpm"), "{error}");
    let error = Link::parse(&pack(&text.replace("format:3", "format:99")).unwrap()).unwrap_err();
    assert!(error.to_string().contains("update BTA Studio"), "{error}");
}

#[test]
fn a_link_opens_from_inside_the_address_of_a_mail_filter() {
    let link = Link::new(Design::default_preset(), "Design", None);
    let packed = link.fragment().unwrap().replace('#', "");
    let hyphen_escaped = packed.replace('-', "-2D").replace('_', "-5F");
    for wrapped in [
        format!(
            "https://filter.example/?url=https%3A%2F%2Fstudio.example%2F%23{packed}&data=05%7C02&reserved=0"
        ),
        format!("https://a.example/?q=https%3A%2F%2Fb.example%2F%3Furl%3Dx%2523{packed}%26data%3D1&sa=D"),
        format!("https://urldefense.example/v3/__https://studio.example/*{packed}__;Iw!!a$"),
        format!("https://urldefense.example/v2/url?u=https-3A__studio.example_-23{hyphen_escaped}&d=D"),
    ] {
        assert!(looks_like_link(&wrapped));
        assert_eq!(Link::parse(&wrapped).unwrap(), link);
    }
    let cut_off = format!("https://filter.example/?url=x%23{}&data=05.1", &packed[..200]);
    assert!(matches!(Link::parse(&cut_off), Err(LinkError::CutOff)));
}
