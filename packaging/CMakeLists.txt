include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# What must be built before cmake --install or cpack.
add_custom_target(installable ALL)

set(config_directory ${CMAKE_INSTALL_LIBDIR}/cmake/flexvrp)
add_dependencies(installable flexvrp_core)
install(TARGETS flexvrp_core EXPORT flexvrp-targets
        ARCHIVE COMPONENT library FILE_SET HEADERS COMPONENT library)
install(EXPORT flexvrp-targets NAMESPACE flexvrp:: DESTINATION ${config_directory} COMPONENT library)
write_basic_package_version_file(flexvrp-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES flexvrp-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/flexvrp-config-version.cmake
              ${PROJECT_SOURCE_DIR}/packaging/cmake/c_libraries.cmake
        DESTINATION ${config_directory} COMPONENT library)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/examples/library
        DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/flexvrp/examples COMPONENT library)
install(FILES ${PROJECT_SOURCE_DIR}/LICENSE RENAME copyright
        DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/doc/libflexvrp-dev COMPONENT library)

if(FLEXVRP_PROGRAM)
  include(program.cmake)
  if(PROJECT_IS_TOP_LEVEL)
    include(debian/packages.cmake)
  endif()
endif()
