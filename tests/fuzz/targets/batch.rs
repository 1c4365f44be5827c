//! Any bytes get replies of one line each, and no request panics.

#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    for reply in collins_cli::replies(input, &["--max-memory", "2M", "--timeout", "0.05"]) {
        assert!(reply.starts_with('{') && !reply.contains('\n'));
    }
});
