# cpack makes two Debian packages, so that the program's users need no -dev packages.

# These places are Debian's alone; cmake --install leaves them out.
install(FILES systemd/settings DESTINATION /etc/default RENAME flexvrp
        COMPONENT debian EXCLUDE_FROM_ALL)
install(FILES ${generated}/_flexvrp DESTINATION ${share}/zsh/vendor-completions
        COMPONENT debian EXCLUDE_FROM_ALL)

set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_PACKAGE_CONTACT "The flexvrp authors")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE
    GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_COMPONENTS_ALL program debian library)
set(CPACK_COMPONENT_PROGRAM_GROUP main)
set(CPACK_COMPONENT_DEBIAN_GROUP main)

set(CPACK_DEBIAN_MAIN_PACKAGE_NAME flexvrp)
set(CPACK_DEBIAN_MAIN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_MAIN_DESCRIPTION
    "Plans routes and times together, on one machine or on a cluster with a job queue.
The cluster's services are installed, but neither enabled nor started.")
# dpkg-shlibdeps adds the libraries that the program really loads. postinst calls useradd.
set(CPACK_DEBIAN_MAIN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_MAIN_PACKAGE_DEPENDS passwd)
set(CPACK_DEBIAN_MAIN_PACKAGE_RECOMMENDS ca-certificates) # For a road server with https.
set(CPACK_DEBIAN_MAIN_PACKAGE_SUGGESTS "redis-server (>= 5:7), bash-completion")
set(CPACK_DEBIAN_MAIN_PACKAGE_CONTROL_EXTRA conffiles postinst prerm postrm)
list(TRANSFORM CPACK_DEBIAN_MAIN_PACKAGE_CONTROL_EXTRA PREPEND ${CMAKE_CURRENT_LIST_DIR}/)

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libflexvrp-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION
    "The solver as a static C++20 library, flexvrp::core, with its headers and CMake files.")
set(CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS
    "libcsv-dev, libexpat1-dev, libfmt-dev, libhwy-dev, libtbb-dev, libutf8proc-dev, \
libxlsxwriter-dev, libzip-dev")

include(CPack)
