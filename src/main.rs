//! The `bta-studio` program.

fn main() -> std::process::ExitCode {
    bta_studio::__internal::main()
}
