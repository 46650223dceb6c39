# flexvrp::core, the library as other projects see it: one archive and one header to include.
find_package(hwy REQUIRED)
find_package(TBB REQUIRED)
include(${PROJECT_SOURCE_DIR}/packaging/cmake/c_libraries.cmake)

add_library(flexvrp_core STATIC flexvrp.cpp)
add_library(flexvrp::core ALIAS flexvrp_core)
set_target_properties(flexvrp_core PROPERTIES EXPORT_NAME core OUTPUT_NAME flexvrp)
foreach(part text model schedule rules check search strategy io)
  target_sources(flexvrp_core PRIVATE $<TARGET_OBJECTS:flexvrp_${part}>)
endforeach()
target_compile_features(flexvrp_core PUBLIC cxx_std_20)
target_include_directories(flexvrp_core PRIVATE ${PROJECT_SOURCE_DIR})
# packaging/ names these too, in flexvrp-config.cmake and debian/packages.cmake.
target_link_libraries(flexvrp_core PRIVATE fmt::fmt hwy::hwy TBB::tbb flexvrp::csv flexvrp::expat
                                           flexvrp::utf8proc flexvrp::xlsxwriter flexvrp::zip)

# The public headers are copied under flexvrp/, so that no other is within a user's reach and none
# clashes with a user's own core/. Whatever is listed here is a promise.
set(public_root ${CMAKE_CURRENT_BINARY_DIR}/include)
function(publish_header source name)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${source})
  file(READ ${source} text)
  string(REPLACE "#include \"core/" "#include \"flexvrp/" text "${text}")
  file(CONFIGURE OUTPUT ${public_root}/flexvrp/${name} @ONLY CONTENT "@text@")
  target_sources(flexvrp_core INTERFACE FILE_SET HEADERS BASE_DIRS ${public_root}
                 FILES ${public_root}/flexvrp/${name})
endfunction()

publish_header(${CMAKE_CURRENT_SOURCE_DIR}/flexvrp.h flexvrp.h)
foreach(name cost_function index input_error matrix plan problem routes)
  publish_header(${PROJECT_SOURCE_DIR}/core/model/${name}.h model/${name}.h)
endforeach()
