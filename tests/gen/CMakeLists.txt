naskit_tests(gen naskit_generator)
