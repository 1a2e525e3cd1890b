//! Reads arbitrary bytes as a table of holes.
#![no_main]

use std::sync::LazyLock;

use bta_studio::Design;

static DESIGN: LazyLock<Design> = LazyLock::new(|| Design::preset("bta-17.75").expect("it is built in"));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| bta_studio::__internal::fuzz_holes(bytes, &DESIGN));
