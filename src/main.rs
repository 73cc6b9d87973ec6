fn main() -> std::process::ExitCode {
    ruslo::main()
}
