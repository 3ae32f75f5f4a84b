# One object library for each instruction set, from the same source. They are optimised in every build type:
# a shared inline function left out of line would be compiled with that unit's instructions, and the linker
# may keep that copy for everyone.
function(tannery_add_kernels isa arch)
  if(isa IN_LIST TANNERY_SKIP_ISAS)
    return()
  endif()
  set(target tannery_kernels_${isa})
  file(GLOB units CONFIGURE_DEPENDS *unit.cpp)
  add_library(${target} OBJECT ${units})
  set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_compile_definitions(${target} PRIVATE TANNERY_ISA=${isa} TANNERY_ISA_${isa} TANNERY_ISA_NAME="${isa}")
  if(arch)
    target_compile_definitions(${target} PRIVATE TANNERY_ARCH=${arch})
    target_link_libraries(${target} PRIVATE xsimd)
  endif()
  target_link_libraries(${target} PRIVATE tannery_options)
  target_compile_options(${target} PRIVATE -O3 ${ARGN})
  if(TANNERY_SANITIZE)
    # Checks on every unrolled operation are slow to compile. The units share their source, so one has them all.
    target_compile_options(${target} PRIVATE -O1 $<$<NOT:$<STREQUAL:${isa},portable>>:-fno-sanitize=undefined>)
    set_source_files_properties(inner_unit.cpp PROPERTIES COMPILE_OPTIONS -fno-sanitize=undefined) # but for the largest
  endif()
  # GCC leaves lambdas out of line, even in a flattened function, once its frame or its size has grown.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=large-function-growth=100000
    --param=large-stack-frame-growth=100000 --param=inline-unit-growth=1000 --param=max-inline-insns-single=2000>)
  # Otherwise it sinks each sum down to its use, and spills all the terms.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-tree-ter>)
  set(TANNERY_KERNELS ${TANNERY_KERNELS} ${isa} PARENT_SCOPE)
endfunction()

tannery_add_kernels(portable "")
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  tannery_add_kernels(sse2 sse2 -msse2)
  tannery_add_kernels(avx2 avx2 -mavx2 -mpopcnt -mbmi -mbmi2)
  # GCC 12 warns about the undefined registers in its own AVX-512 intrinsics.
  tannery_add_kernels(avx512 avx512bw -mavx512f -mavx512cd -mavx512dq -mavx512bw -mavx512vl -mpopcnt -mbmi -mbmi2
    $<$<CXX_COMPILER_ID:GNU>:-Wno-uninitialized> $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64)$")
  tannery_add_kernels(neon neon64)
endif()
set(TANNERY_KERNELS ${TANNERY_KERNELS} PARENT_SCOPE)
