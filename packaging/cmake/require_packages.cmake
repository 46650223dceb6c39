# pip cannot install Debian's packages, so it names those that are missing. This runs before
# project(), which would fail first if the compiler is among them.
function(flexvrp_require_packages)
  find_program(dpkg_query dpkg-query)
  if(NOT dpkg_query)
    return() # On other systems, find_package names what it lacks.
  endif()
  file(READ ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/../../scripts/install script)
  string(REGEX MATCH "\\[build\\]=\"([^\"]*)\"" match "${script}")
  separate_arguments(wanted UNIX_COMMAND "${CMAKE_MATCH_1}")
  set(missing "")
  foreach(package IN LISTS wanted)
    execute_process(COMMAND ${dpkg_query} --show "--showformat=\${db:Status-Status}" ${package}
                    OUTPUT_VARIABLE status ERROR_QUIET)
    if(NOT status MATCHES "^installed")
      string(APPEND missing " ${package}")
    endif()
  endforeach()
  if(NOT EXISTS ${Python_INCLUDE_DIR}/Python.h)
    string(APPEND missing " python3-dev")
  endif()
  if(missing)
    # CMake leaves an indented line whole.
    message(FATAL_ERROR "Building flexvrp needs packages that are missing. As root, run:\n"
                        "  apt-get update && apt-get install${missing}\n"
                        "If you have them from elsewhere, give pip "
                        "-Ccmake.define.FLEXVRP_REQUIRE_PACKAGES=OFF")
  endif()
endfunction()

option(FLEXVRP_REQUIRE_PACKAGES "Under pip, name the Debian packages that are missing" ON)
if(SKBUILD AND FLEXVRP_REQUIRE_PACKAGES)
  flexvrp_require_packages()
endif()
