naskit_tests(vectors naskit::reflect)
