# Defines flexvrp::zip and the like for the core's C libraries, here and in the installed package.
# Debian's CMake files for libzip need its tools too, and most of the others have none.
foreach(flexvrp_needs csv expat utf8proc xlsxwriter zip)
  if(NOT TARGET flexvrp::${flexvrp_needs})
    find_library(FLEXVRP_${flexvrp_needs}_LIBRARY ${flexvrp_needs} REQUIRED)
    find_path(FLEXVRP_${flexvrp_needs}_HEADERS ${flexvrp_needs}.h REQUIRED)
    add_library(flexvrp::${flexvrp_needs} UNKNOWN IMPORTED)
    set_target_properties(flexvrp::${flexvrp_needs} PROPERTIES
                          IMPORTED_LOCATION "${FLEXVRP_${flexvrp_needs}_LIBRARY}"
                          INTERFACE_INCLUDE_DIRECTORIES "${FLEXVRP_${flexvrp_needs}_HEADERS}")
  endif()
endforeach()
