find_package(PkgConfig REQUIRED)
pkg_check_modules(hiredis REQUIRED IMPORTED_TARGET GLOBAL hiredis)
pkg_check_modules(sodium REQUIRED IMPORTED_TARGET GLOBAL libsodium)
pkg_check_modules(ssl REQUIRED IMPORTED_TARGET GLOBAL openssl>=3)

# Each lua/NAME.lua becomes the string flexvrp::lua::NAME in the header lua_sources.h.
file(GLOB scripts CONFIGURE_DEPENDS lua/*.lua)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${scripts})
set(constants "")
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  file(READ ${script} source)
  string(APPEND constants "inline constexpr std::string_view ${name} = R\"lua(${source})lua\";\n")
endforeach()
file(CONFIGURE OUTPUT lua_sources.h @ONLY CONTENT
     "#pragma once\n#include <string_view>\nnamespace flexvrp::lua {\n@constants@}\n")

flexvrp_library(store OPTIMISE 1 PUBLIC flexvrp_wire
                PRIVATE flexvrp_io flexvrp_strategy PkgConfig::hiredis PkgConfig::sodium
                        PkgConfig::ssl)
target_include_directories(flexvrp_store SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
