find_package(benchmark REQUIRED)

add_executable(tannery_bench decoding.cpp main.cpp moving.cpp workload.cpp)
target_link_libraries(tannery_bench PRIVATE tannery_reference benchmark::benchmark)
set_target_properties(tannery_bench PROPERTIES OUTPUT_NAME tannery-bench RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# One iteration of each kind, to see that it runs and that its output is right. Nothing is timed.
add_test(NAME Benchmarks.Run
  COMMAND tannery_bench --benchmark_min_time=0 "--benchmark_filter=ldpc-2048/(portable|auto|real_time)")
set_tests_properties(Benchmarks.Run PROPERTIES PASS_REGULAR_EXPRESSION "one-word.*wrong=" FAIL_REGULAR_EXPRESSION "ERROR")

add_executable(tannery_time time_file.cpp)
target_link_libraries(tannery_time PRIVATE tannery_reference)
set_target_properties(tannery_time PROPERTIES OUTPUT_NAME tannery-time RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

find_library(ITPP_LIBRARY itpp)
find_path(ITPP_INCLUDE_DIR itpp/comm/ldpc.h)
if(ITPP_LIBRARY AND ITPP_INCLUDE_DIR)
  add_executable(tannery_itpp itpp_peer.cpp)
  target_include_directories(tannery_itpp SYSTEM PRIVATE ${ITPP_INCLUDE_DIR})
  target_link_libraries(tannery_itpp PRIVATE tannery_internals ${ITPP_LIBRARY})
  set_target_properties(tannery_itpp PROPERTIES OUTPUT_NAME tannery-itpp RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endif()
