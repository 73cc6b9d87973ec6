#[global_allocator]
static HEAP: ruslo::MeteredHeap = ruslo::MeteredHeap;

fn main() -> std::process::ExitCode {
    ruslo::main()
}
