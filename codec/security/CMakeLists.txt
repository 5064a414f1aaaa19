option(NASKIT_WITH_IPSEC_MB "Take SNOW 3G and ZUC from Intel's ipsec-mb, if it is installed" ON)

find_package(OpenSSL 3 REQUIRED COMPONENTS Crypto)

naskit_library(security)
target_link_libraries(naskit_security
  PUBLIC naskit::reflect absl::statusor
  PRIVATE absl::flat_hash_map absl::strings OpenSSL::Crypto)
set_source_files_properties(ipsec_mb.cc PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(NASKIT_WITH_IPSEC_MB)
  find_path(IPSEC_MB_INCLUDE_DIR intel-ipsec-mb.h)
  find_library(IPSEC_MB_LIBRARY IPSec_MB)
endif()
if(NASKIT_WITH_IPSEC_MB AND IPSEC_MB_INCLUDE_DIR AND IPSEC_MB_LIBRARY)
  set_source_files_properties(ipsec_mb.cc PROPERTIES COMPILE_DEFINITIONS NASKIT_HAVE_IPSEC_MB)
  target_include_directories(naskit_security SYSTEM PRIVATE ${IPSEC_MB_INCLUDE_DIR})
  target_link_libraries(naskit_security PRIVATE ${IPSEC_MB_LIBRARY})
else()
  message(STATUS "Building without ipsec-mb: SNOW 3G and ZUC will give an error")
endif()
