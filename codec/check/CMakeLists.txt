naskit_library(check)
target_link_libraries(naskit_check PUBLIC naskit::reflect PRIVATE absl::function_ref absl::str_format absl::strings)
