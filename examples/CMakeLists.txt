# Builds the examples against an installed libsfem: cmake -S examples -B out -DCMAKE_PREFIX_PATH=PREFIX
cmake_minimum_required(VERSION 3.16)
project(sfem_examples C CXX)
set(CMAKE_C_STANDARD 11)
set(CMAKE_CXX_STANDARD 17)

find_package(sfem 0.1 REQUIRED OPTIONAL_COMPONENTS static)
find_package(Threads REQUIRED)

foreach(name cantilever measures)
  add_executable(${name} ${name}.c)
  target_link_libraries(${name} sfem::sfem)
endforeach()

if(sfem_static_FOUND)
  add_executable(cantilever-static cantilever.c)
  target_link_libraries(cantilever-static sfem::static)
endif()

file(GLOB hosts host/*.c host/*.cpp)
foreach(source ${hosts})
  get_filename_component(name ${source} NAME_WE)
  add_executable(host-${name} ${source})
  target_link_libraries(host-${name} sfem::sfem m)
endforeach()

add_library(plot STATIC plot/plot.c)
target_include_directories(plot PUBLIC plot)
foreach(name panel timber bridge)
  file(GLOB sources ${name}*/*.c)
  add_executable(${name}-study ${sources})
  target_link_libraries(${name}-study sfem::sfem plot m Threads::Threads)
endforeach()
target_compile_definitions(bridge-study PRIVATE BRIDGE_DATA="${CMAKE_CURRENT_SOURCE_DIR}/bridges/data")
