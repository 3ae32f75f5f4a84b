cmake_minimum_required(VERSION 3.22)
project(tannery_examples LANGUAGES C CXX)

find_package(tannery REQUIRED)

add_executable(decode_c decode.c)
target_link_libraries(decode_c PRIVATE tannery::tannery)

add_executable(protect_c protect.c)
target_link_libraries(protect_c PRIVATE tannery::tannery)

add_executable(stream_cpp stream.cpp)
target_link_libraries(stream_cpp PRIVATE tannery::tannery)
