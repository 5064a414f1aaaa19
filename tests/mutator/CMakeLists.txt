naskit_tests(mutator naskit::mutator naskit::check naskit_fuzz_targets)
add_dependencies(mutator_tests naskit)
