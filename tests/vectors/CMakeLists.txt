naskit_tests(vectors naskit::reflect naskit::check)
