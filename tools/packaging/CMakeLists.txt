# `cmake --install` and CPack. Nothing installed names the prefix, so the tree can be moved.
include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/tannery)
install(TARGETS tannery EXPORT tannery)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/src/include/ TYPE INCLUDE)
install(EXPORT tannery NAMESPACE tannery:: FILE tannery-config.cmake DESTINATION ${package_dir})
write_basic_package_version_file(tannery-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/tannery-config-version.cmake DESTINATION ${package_dir})

file(RELATIVE_PATH lib_to_include ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(tannery.pc.in tannery.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/tannery.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

if(TANNERY_BUILD_PROGRAM)
  install(TARGETS tannery_cli)
  install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME tannery)
  if(NOT CMAKE_CROSSCOMPILING)
    add_custom_command(OUTPUT tannery.1 DEPENDS tannery_cli manual.cmake
      COMMAND ${CMAKE_COMMAND} -DPROGRAM=$<TARGET_FILE:tannery_cli> -DVERSION=${PROJECT_VERSION}
        -P ${CMAKE_CURRENT_SOURCE_DIR}/manual.cmake)
    add_custom_target(tannery_manual ALL DEPENDS tannery.1)
    install(FILES ${CMAKE_CURRENT_BINARY_DIR}/tannery.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  endif()
  if(TARGET tannery_mpi)
    install(TARGETS tannery_mpi COMPONENT mpi EXCLUDE_FROM_ALL) # so that the package does not pull in MPI
  endif()
endif()
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ TYPE DOC)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The Tannery developers")
  set(CPACK_PACKAGE_DESCRIPTION "A program and a library for C++ and C that decode many words at once.")
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
  set(CPACK_STRIP_FILES ON)
  include(CPack)
endif()
