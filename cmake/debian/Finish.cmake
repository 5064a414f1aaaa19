# CPack runs this on the installed files, to give them the form that Debian's policy asks for.

set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
set(name ${CPACK_DEBIAN_PACKAGE_NAME})
set(doc ${share}/doc/${name})

if(EXISTS ${share}/zsh/site-functions)
  file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
endif()

file(WRITE ${doc}/copyright "Copyright: The naskit project\n")
if(name STREQUAL "naskit")
  # Their licences ask that the notices go with a program that has their code in it.
  foreach(package libabsl-dev libcli11-dev libsimdjson-dev)
    if(EXISTS /usr/share/doc/${package}/copyright)
      file(READ /usr/share/doc/${package}/copyright notice)
      file(APPEND ${doc}/copyright "\nnaskit is built with code from ${package}:\n\n${notice}")
    endif()
  endforeach()
  file(WRITE ${share}/lintian/overrides/${name}
       "# It starts several times as fast at a fixed address; see NASKIT_QUICK_START.\n"
       "${name}: hardening-no-pie [usr/bin/naskit]\n")
endif()

string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE ${doc}/changelog
     "${name} (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
     "  * Built from naskit ${CPACK_PACKAGE_VERSION}.\n\n -- ${CPACK_PACKAGE_CONTACT}  ${date}\n")

file(GLOB pages ${share}/man/man1/*.1)
execute_process(COMMAND gzip -9n ${doc}/changelog ${pages} COMMAND_ERROR_IS_FATAL ANY)
