naskit_tests(capture naskit::capture)
