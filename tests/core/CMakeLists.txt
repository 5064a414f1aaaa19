naskit_tests(core naskit_test_values naskit::reflect)
