add_library(tannery_objects OBJECT)
foreach(folder analysis base batch code container decode encode engine fronts io paper rules simulate)
  tannery_add_sources(tannery_objects ${folder}/*.cpp ${folder}/*/*.cpp)
endforeach()
target_compile_definitions(tannery_objects PRIVATE TANNERY_VERSION="${PROJECT_VERSION}")
target_include_directories(tannery_objects PRIVATE include . ${PROJECT_SOURCE_DIR})
target_include_directories(tannery_objects SYSTEM PRIVATE ${SPECTRA_INCLUDE_DIR} ${XXHASH_INCLUDE_DIR})
target_link_libraries(tannery_objects PRIVATE tannery_options fmt::fmt nlohmann_json::nlohmann_json TBB::tbb Eigen3::Eigen
  ZLIB::ZLIB)
target_compile_options(tannery_objects PRIVATE -ffunction-sections -fdata-sections)
# Eigen is slow to compile, and much slower with sanitizers.
set_source_files_properties(analysis/spectrum.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_OPTIONS $<IF:${sanitized},-O0,-O2>)
set(objects $<TARGET_OBJECTS:tannery_objects>)
foreach(isa IN LISTS TANNERY_KERNELS)
  list(APPEND objects $<TARGET_OBJECTS:tannery_kernels_${isa}>)
  target_compile_definitions(tannery_objects PRIVATE TANNERY_HAS_${isa})
endforeach()

# The library for users, which exports the public API and nothing else. Its soname stays that of the first
# release, so that C programs keep running. A C++ struct that grows gets an ABI tag instead.
add_library(tannery SHARED ${objects})
add_library(tannery::tannery ALIAS tannery)
target_compile_features(tannery INTERFACE cxx_std_20)
target_include_directories(tannery INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
target_link_libraries(tannery PRIVATE $<BUILD_INTERFACE:fmt::fmt> $<BUILD_INTERFACE:TBB::tbb>
  $<BUILD_INTERFACE:ZLIB::ZLIB>)
target_link_options(tannery PRIVATE LINKER:--gc-sections LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
set_target_properties(tannery PROPERTIES LINKER_LANGUAGE CXX LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
  VERSION ${PROJECT_VERSION} SOVERSION 0.1)

# The same with its private headers, for the program, the Python package, the tests and the benchmarks.
add_library(tannery_internals STATIC EXCLUDE_FROM_ALL ${objects})
set_target_properties(tannery_internals PROPERTIES LINKER_LANGUAGE CXX)
target_include_directories(tannery_internals INTERFACE include . ${PROJECT_SOURCE_DIR})
target_link_libraries(tannery_internals INTERFACE tannery_options fmt::fmt nlohmann_json::nlohmann_json TBB::tbb ZLIB::ZLIB)
