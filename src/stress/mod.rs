//! Numbered random cases that look for panics and numbers that are not finite. `.ci/stress` runs many.

mod designs;
mod mutation;
mod readers;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;

use self::mutation::mutated;
pub use self::readers::{fuzz, stored};
use crate::design::arbitrary::scaled;

/// Runs the cases on all cores, and names every one that fails. `BTA_STUDIO_TEST_CASE` picks one.
pub fn run_cases(count: u32, case: impl Fn(u64) + Sync) {
    let numbers = match std::env::var("BTA_STUDIO_TEST_CASE") {
        Ok(text) => {
            let number: u64 = text.parse().unwrap();
            number..number + 1
        }
        Err(_) => 0..scaled(count).into(),
    };
    let queue = Mutex::new(numbers);
    let failed = Mutex::new(Vec::new());
    let next_number = || queue.lock().unwrap().next();
    let work = || {
        while let Some(number) = next_number() {
            if catch_unwind(AssertUnwindSafe(|| case(number))).is_err() {
                eprintln!("case {number} failed");
                failed.lock().unwrap().push(number);
            }
        }
    };

    // The cases do not run on rayon's threads, because the code under test waits for those.
    std::thread::scope(|scope| {
        for _ in 0..rayon::current_num_threads() {
            std::thread::Builder::new().name("case".to_owned()).spawn_scoped(scope, work).unwrap();
        }
    });
    assert_eq!(failed.into_inner().unwrap(), [0; 0], "these cases failed");
}

/// Whether text for people, or a value's debug form, has a number that is not finite.
pub fn contains_non_finite(text: &str) -> bool {
    text.split(|letter: char| !letter.is_alphabetic()).any(|word| word == "NaN" || word == "inf")
}

#[track_caller]
fn assert_finite(value: impl std::fmt::Debug) {
    let text = format!("{value:?}");
    assert!(!contains_non_finite(&text), "{text}");
}

#[test]
fn a_number_that_is_not_finite_is_noticed() {
    for value in [f64::NAN, f64::INFINITY, f64::NEG_INFINITY] {
        assert!(contains_non_finite(&format!("{:?}", Some([1.0, value]))));
        assert!(contains_non_finite(&format!("at {value}°")));
    }
    assert!(!contains_non_finite("info: 1e308"));
}
