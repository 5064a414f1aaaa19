naskit_library(mutator)
target_link_libraries(naskit_mutator PUBLIC naskit::reflect PRIVATE naskit::check absl::strings)
