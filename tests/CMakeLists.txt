find_package(GTest REQUIRED)
include(GoogleTest)

add_library(tannery_reference STATIC)
tannery_add_sources(tannery_reference reference/*.cpp)
target_include_directories(tannery_reference PUBLIC .)
target_link_libraries(tannery_reference PUBLIC tannery_internals)
target_compile_options(tannery_reference PRIVATE $<${sanitized}:-fno-sanitize=all -U_GLIBCXX_ASSERTIONS -O2>)

add_library(tannery_fuzz_targets STATIC)
tannery_add_sources(tannery_fuzz_targets fuzz/targets.cpp fuzz/*_target.cpp)
target_include_directories(tannery_fuzz_targets PUBLIC .)
target_link_libraries(tannery_fuzz_targets PUBLIC tannery_commands)
target_compile_options(tannery_fuzz_targets PRIVATE -O1)
if(TANNERY_BUILD_FUZZERS)
  add_executable(tannery_fuzz fuzz/main.cpp)
  target_link_libraries(tannery_fuzz PRIVATE tannery_fuzz_targets -fsanitize=fuzzer)
endif()

add_executable(tannery_tests)
tannery_add_sources(tannery_tests */*_test.cpp support/*.cpp)
if(sanitized) # it replaces new and delete, as AddressSanitizer does
  set_source_files_properties(engine/allocation_test.cpp PROPERTIES HEADER_FILE_ONLY ON)
endif()
target_compile_definitions(tannery_tests PRIVATE
  TANNERY_SOURCE_DIR="${PROJECT_SOURCE_DIR}" TANNERY_BINARY_DIR="${PROJECT_BINARY_DIR}"
  TANNERY_SANITIZE="${TANNERY_SANITIZE}")
# They take longer to compile than to run.
target_compile_options(tannery_tests PRIVATE -O1 $<${sanitized}:-fno-sanitize=undefined>)
target_link_libraries(tannery_tests PRIVATE tannery_reference tannery_fuzz_targets GTest::gtest_main)
add_dependencies(tannery_tests tannery_cli)
set_target_properties(tannery_reference tannery_fuzz_targets tannery_tests PROPERTIES TANNERY_IS_TEST ON)
gtest_discover_tests(tannery_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 PROPERTIES TIMEOUT 120)

foreach(isa IN LISTS TANNERY_KERNELS)
  add_test(NAME Kernels.SymbolsStayInTheirNamespace/${isa}
    COMMAND ${CMAKE_COMMAND} -DNM=${CMAKE_NM} -DISA=${isa} "-DOBJECT=$<TARGET_OBJECTS:tannery_kernels_${isa}>"
      -P ${CMAKE_CURRENT_SOURCE_DIR}/kernel_symbols.cmake)
endforeach()

if(TANNERY_INSTALL)
  add_test(NAME Installed.WorksFromOutside
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/installed.sh ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR})
endif()

find_program(QEMU_X86_64 qemu-x86_64)
if(QEMU_X86_64 AND "avx2" IN_LIST TANNERY_KERNELS)
  add_test(NAME OtherCpus.GiveTheSameResults COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/other_cpus.sh $<TARGET_FILE:tannery_cli>)
endif()

if(TANNERY_BUILD_PYTHON)
  add_test(NAME Python.Package COMMAND ${TANNERY_PYTHON} -B -m pytest -q -p no:cacheprovider ${CMAKE_CURRENT_SOURCE_DIR}/python)
  set_tests_properties(Python.Package PROPERTIES COST 100
    ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python;TANNERY_PROGRAM=$<TARGET_FILE:tannery_cli>")
endif()
