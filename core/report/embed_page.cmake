# Appends a module to `script` after those that it imports, each once. The result is one module,
# so top-level names must be unique within a page.
function(flexvrp_join_module file)
  cmake_path(NORMAL_PATH file)
  if(file IN_LIST sources)
    return()
  endif()
  list(APPEND sources "${file}")
  cmake_path(GET file PARENT_PATH directory)
  file(READ "${file}" text)
  string(REGEX MATCHALL "} from \"[^\"]+\"" imports "${text}")
  foreach(import IN LISTS imports)
    string(REGEX REPLACE ".*\"(.+)\"" "\\1" imported "${import}")
    flexvrp_join_module("${directory}/${imported}")
  endforeach()
  string(REGEX REPLACE "import {[^}]+} from \"[^\"]+\";\n" "" text "${text}")
  set(script "${script}${text}" PARENT_SCOPE)
  set(sources "${sources}" PARENT_SCOPE)
endfunction()

# flexvrp_embed_page(TARGET NAME FILE)
# Defines `std::string_view flexvrp::NAME()` in the target: the HTML file, with its style sheets
# and its module inside it.
function(flexvrp_embed_page target name file)
  cmake_path(ABSOLUTE_PATH file)
  cmake_path(GET file PARENT_PATH directory)
  file(READ "${file}" page)
  set(sources "${file}")

  while(page MATCHES "<link rel=\"stylesheet\" href=\"([^\"]+)\">")
    cmake_path(SET sheet NORMALIZE "${directory}/${CMAKE_MATCH_1}")
    list(APPEND sources "${sheet}")
    file(READ "${sheet}" style)
    string(REPLACE "${CMAKE_MATCH_0}" "<style>\n${style}</style>" page "${page}")
  endwhile()

  string(REGEX MATCH "<script type=\"module\" src=\"([^\"]+)\">" tag "${page}")
  set(script "")
  flexvrp_join_module("${directory}/${CMAKE_MATCH_1}")
  string(REPLACE "${tag}" "<script type=\"module\">\n${script}" page "${page}")

  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources})
  file(CONFIGURE OUTPUT ${name}.cpp @ONLY CONTENT [[
#include <string_view>
#pragma GCC diagnostic ignored "-Woverlength-strings"
namespace flexvrp {
std::string_view @name@() { return R"page(@page@)page"; }
}
]])
  target_sources(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp)
endfunction()
