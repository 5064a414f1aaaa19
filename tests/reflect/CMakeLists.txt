naskit_tests(reflect naskit::reflect)
