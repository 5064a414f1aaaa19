naskit_tests(oracle naskit::mutator naskit::capture absl::str_format)
