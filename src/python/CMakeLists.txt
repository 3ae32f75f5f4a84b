find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir
  OUTPUT_VARIABLE nanobind_ROOT OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
set(CMAKE_UNITY_BUILD OFF)
find_package(nanobind CONFIG REQUIRED)
set(TANNERY_PYTHON ${Python_EXECUTABLE} PARENT_SCOPE)

nanobind_add_module(tannery_python NB_SUPPRESS_WARNINGS module.cpp)
target_link_libraries(tannery_python PRIVATE tannery_internals)
target_link_options(tannery_python PRIVATE LINKER:--exclude-libs,ALL)
target_compile_definitions(tannery_python PRIVATE TANNERY_VERSION="${PROJECT_VERSION}")
install(TARGETS tannery_python LIBRARY DESTINATION tannery COMPONENT python EXCLUDE_FROM_ALL)

# build/python holds the package as it would be installed, for the tests.
set(package ${PROJECT_BINARY_DIR}/python/tannery)
set_target_properties(tannery_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY ${package})
file(GLOB sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/tannery tannery/*.py)
foreach(source IN LISTS sources)
  configure_file(tannery/${source} ${package}/${source} COPYONLY)
endforeach()
