//! Reads arbitrary bytes as a recording. The corpus decides which format's reader is reached.
#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The last byte stands for the user's settings, so that the first ones can keep a format's signature.
    bta_studio::__internal::fuzz_recording(bytes, bytes.last().copied().unwrap_or(0));
});
