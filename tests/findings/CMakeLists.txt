naskit_tests(findings naskit::check naskit_test_values absl::str_format)
add_dependencies(findings_tests naskit)
